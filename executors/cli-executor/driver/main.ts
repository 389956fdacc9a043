import { runDriver } from "../../../src/driver/kit/main.ts";
import { inPack } from "../../../src/files/pack.ts";

await runDriver({
  name: "term",
  program: inPack("executors/cli-executor/bin/term"),
  load: async () => (await import("./driver.ts")).term,
});
