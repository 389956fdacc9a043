// Installs the real agent programs for these tests. They are too large to be dependencies.
import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { HOSTS_BIN, HOSTS_DIR, PINNED, programsPath } from "./programs.ts";

/** Asks the program itself: Claude Code's package is only a stub until its install script has run. */
function works({ program, version }: (typeof PINNED)[number]): boolean {
  const path = join(HOSTS_BIN, program);
  if (!existsSync(path)) return false;
  const { stdout } = Bun.spawnSync([path, "--version"], { env: { PATH: programsPath(), HOME: HOSTS_DIR } });
  return stdout.toString().split(/\s+/).includes(version);
}

function install(): void {
  mkdirSync(HOSTS_DIR, { recursive: true });
  const manifest = {
    private: true,
    dependencies: Object.fromEntries(PINNED.map(({ name, version }) => [name, version])),
    trustedDependencies: PINNED.map(({ name }) => name),
  };
  writeFileSync(join(HOSTS_DIR, "package.json"), JSON.stringify(manifest, null, 2));
  const argv = Bun.which("npm")
    ? ["npm", "install", "--prefix", HOSTS_DIR, "--no-audit", "--no-fund", "--ignore-scripts=false"]
    : [process.execPath, "install"];
  Bun.spawnSync(argv, { cwd: HOSTS_DIR, stdout: "inherit", stderr: "inherit" });
}

if (!PINNED.every(works)) {
  console.error(
    `Installing ${PINNED.map(({ name }) => name).join(" and ")} (about 700 MB) into ${HOSTS_DIR}`,
  );
  install();
  for (const { name, version } of PINNED.filter((pinned) => !works(pinned))) {
    console.error(`${name}@${version} does not start. Delete ${HOSTS_DIR} and run: npm run test:hosts`);
    process.exitCode = 3;
  }
}
