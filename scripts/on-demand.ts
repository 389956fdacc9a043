import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { badEnvironment } from "../src/errors/failure.ts";
import { inPack } from "../src/files/pack.ts";

export const cacheFolder = (name: string): string => inPack(".cache", name);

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
  const { exitCode, stderr } = Bun.spawnSync(argv, { cwd: folder });
  if (exitCode !== 0) throw badEnvironment(`The install failed:\n${stderr.toString().trim().slice(-2000)}`);
  writeFileSync(done, manifest);
  return join(folder, "node_modules");
}
