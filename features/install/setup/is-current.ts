// Exits 0 when node_modules holds what package-lock.json asks for. It runs before any dependency is there.
import { existsSync, readFileSync } from "node:fs";
import { inPack } from "../../../src/files/pack.ts";

interface Locked {
  version: string;
  optional?: boolean;
}

const readJson = (path: string) => JSON.parse(readFileSync(path, "utf8"));

function isInstalled([folder, { version, optional }]: [string, Locked]): boolean {
  const manifest = inPack(folder, "package.json");
  return existsSync(manifest) ? readJson(manifest).version === version : Boolean(optional);
}

const packages: Record<string, Locked> = readJson(inPack("package-lock.json")).packages;
const dependencies = Object.entries(packages).filter(([folder]) => folder !== "");
process.exit(dependencies.every(isInstalled) ? 0 : 1);
