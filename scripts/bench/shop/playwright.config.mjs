import { defineConfig } from "playwright/test";

const {
  BENCH_PORT: port,
  BENCH_OUT: outputDir,
  BENCH_TRACE: mode,
  PROOFRUN_CHROMIUM: executablePath,
} = process.env;
const url = `http://127.0.0.1:${port}`;

export default defineConfig({
  outputDir,
  // Not named *.spec.mjs, which `bun test` would take for its own.
  testMatch: "steps.mjs",
  workers: 1,
  reporter: "dot",
  webServer: { command: `../../../bin/bun ../../../examples/shop/server.ts --port ${port}`, url },
  use: {
    baseURL: url,
    launchOptions: { executablePath },
    trace: { mode, screenshots: false, sources: false },
  },
});
