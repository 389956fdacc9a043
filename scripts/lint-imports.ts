import { dirname, join } from "node:path";
import { asCommand } from "../src/command-line/top-level.ts";
import { badEnvironment, failed } from "../src/errors/failure.ts";
import { inDependency, inPack } from "../src/files/pack.ts";
import { circlesIn, type Import, trespassesIn } from "./check/imports.ts";

const ON_A_FLOOR = /^(scripts|features|browse|executors|hosts|src)\//;

/** As the compiler sees them, so those of types and those that are loaded late count too. */
function sourceImports(): Import[] {
  const argv = [process.execPath, inDependency("typescript", "bin/tsc"), "--listFilesOnly", "--explainFiles"];
  const { stdout, stderr } = Bun.spawnSync(argv, { cwd: inPack() });
  const imports = [...stdout.toString().matchAll(/Imported via ["'](\..*?)["'] from file '(.*?)'/g)]
    .map(([, path = "", from = ""]) => ({ from, to: join(dirname(from), path) }))
    .filter(({ from, to }) => ON_A_FLOOR.test(from) && ON_A_FLOOR.test(to));
  if (imports.length === 0) throw badEnvironment(`tsc listed no import. ${stderr}`);
  return imports;
}

await asCommand(async () => {
  const imports = sourceImports();
  const problems = [...circlesIn(imports), ...trespassesIn(imports)];
  if (problems.length > 0) throw failed([...problems, "The rules are in docs/architecture.md."].join("\n"));
  console.log(`${imports.length} imports checked, with no circle between folders.`);
});
