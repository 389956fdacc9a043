// Installs the real agent programs for these tests. They are too large to be dependencies.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { installOnDemand } from "../../scripts/on-demand.ts";
import { HOSTS_BIN, HOSTS_DIR, PINNED, programsPath } from "./programs.ts";

/** Asks the program itself: Claude Code's package is only a stub until its install script has run. */
function works({ program, version }: (typeof PINNED)[number]): boolean {
  const path = join(HOSTS_BIN, program);
  if (!existsSync(path)) return false;
  const { stdout } = Bun.spawnSync([path, "--version"], { env: { PATH: programsPath(), HOME: HOSTS_DIR } });
  return stdout.toString().split(/\s+/).includes(version);
}

installOnDemand("hosts", Object.fromEntries(PINNED.map(({ name, version }) => [name, version])), {
  runScripts: true,
});
for (const { name, version } of PINNED.filter((pinned) => !works(pinned))) {
  console.error(`${name}@${version} does not start. Delete ${HOSTS_DIR} and run: npm run test:hosts`);
  process.exitCode = 3;
}
