import { writeFileSync } from "node:fs";
import { join } from "node:path";

/**
 * An export has a project for each suite, and Playwright starts a worker and a browser for each project.
 * This writes a config that runs the same `specs`, in their order, in one worker, and returns its path.
 */
export function oneWorkerConfig(folder: string, specs: string[], trace = "off"): string {
  writeFileSync(
    join(folder, "all.ts"),
    [
      'import { test } from "./helpers";',
      // A group for each, as its test.use() would otherwise hold for them all.
      ...specs.map((spec) => `test.describe(() => { require(${JSON.stringify(`./${spec}`)}); });`),
    ].join("\n"),
  );
  const path = join(folder, `trace-${trace}.config.ts`);
  const use = JSON.stringify({ trace: { mode: trace, screenshots: false, sources: false } });
  const projects = `[{ testMatch: "all.ts", use: ${use} }]`;
  writeFileSync(
    path,
    `import config from "./playwright.config";\nexport default { ...config, projects: ${projects} };\n`,
  );
  return path;
}
