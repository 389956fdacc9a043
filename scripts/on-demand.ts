import { existsSync, mkdirSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { badEnvironment } from "../src/errors/failure.ts";
import { inPack } from "../src/files/pack.ts";

export const cacheFolder = (name: string): string => inPack(".cache", name);

function install(argv: string[], cwd?: string): void {
  const { exitCode, stderr } = Bun.spawnSync(argv, { cwd });
  if (exitCode !== 0) throw badEnvironment(`The install failed:\n${stderr.toString().trim().slice(-2000)}`);
}

/**
 * Installs pinned packages that only tests and benchmarks use, and that are too large to be
 * dependencies, into `.cache/<name>`. Returns its `node_modules`.
 */
export function installOnDemand(
  name: string,
  dependencies: Record<string, string>,
  { runScripts = false } = {},
): string {
  const folder = cacheFolder(name);
  const done = join(folder, "installed.json");
  const manifest = JSON.stringify({
    private: true,
    dependencies,
    trustedDependencies: runScripts ? Object.keys(dependencies) : [],
  });
  if (existsSync(done) && readFileSync(done, "utf8") === manifest) return join(folder, "node_modules");

  console.error(`Installing ${Object.keys(dependencies).join(", ")} into ${folder}`);
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, "package.json"), manifest);
  const argv = Bun.which("npm")
    ? ["npm", "install", "--prefix", folder, "--no-audit", "--no-fund", `--ignore-scripts=${!runScripts}`]
    : [process.execPath, "install"];
  install(argv, folder);
  writeFileSync(done, manifest);
  return join(folder, "node_modules");
}

/**
 * Installs pinned programs from conda-forge into `.cache/<name>`, each given as `NAME=VERSION`.
 * Returns the folder of their executables.
 */
export function installFromCondaForge(name: string, packages: string[]): string {
  mkdirSync(cacheFolder(""), { recursive: true });
  // The prefix is written into the installed files, so it must not go through a link.
  const prefix = join(realpathSync(cacheFolder("")), name);
  const done = join(prefix, "installed.json");
  const manifest = JSON.stringify({ prefix, packages });
  if (existsSync(done) && readFileSync(done, "utf8") === manifest) return join(prefix, "bin");

  const wanted = packages.join(", ");
  if (!Bun.which("micromamba"))
    throw badEnvironment(
      `Installing ${wanted} from conda-forge takes micromamba, which is not on the PATH. Install micromamba, as with: brew install micromamba`,
    );
  console.error(`Installing ${wanted} into ${prefix}`);
  rmSync(prefix, { recursive: true, force: true });
  const channel = ["--override-channels", "--channel", "conda-forge"];
  install(["micromamba", "create", "--yes", "--quiet", "--prefix", prefix, ...channel, ...packages]);
  writeFileSync(done, manifest);
  return join(prefix, "bin");
}
