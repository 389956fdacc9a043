import { afterAll, expect, test } from "bun:test";
import { copyFileSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, relative } from "node:path";
import { inPack } from "../src/files/pack.ts";
import { copyCheckout, runIn } from "../test/checkout.ts";
import { circlesIn, trespassesIn } from "./check/imports.ts";

const importsOf = (lines) => lines.map((line) => line.split(" ")).map(([from, to]) => ({ from, to }));

test.each([
  [
    "two folders, by different files",
    ["src/a/1.ts src/b/1.ts", "src/b/2.ts src/a/2.ts"],
    "src/b → src/a → src/b",
  ],
  ["their subfolders", ["src/a/x/1.ts src/b/y/1.ts", "src/b/z/2.ts src/a/2.ts"], "src/b → src/a → src/b"],
  ["a folder and its child", ["a/1.ts a/x/1.ts", "a/x/2.ts a/2.ts"], "a/x → a/* → a/x"],
  ["three folders", ["a/1.ts b/1.ts", "b/1.ts c/1.ts", "c/1.ts a/2.ts"], "c → a → b → c"],
])("a circle between %s is reported once, with its imports", (_, lines, way) => {
  const [circle, ...others] = circlesIn(importsOf(lines));
  expect([circle.split("\n")[0], others]).toEqual([`A circle between folders: ${way}`, []]);
  for (const line of lines) expect(circle).toContain(line.replace(" ", " imports "));
});

test("a diamond, and a circle within one folder, are no circle between folders", () => {
  const diamond = ["a/1.ts b/1.ts", "a/1.ts c/1.ts", "b/1.ts d/1.ts", "c/1.ts d/1.ts"];
  expect(circlesIn(importsOf([...diamond, "d/1.ts d/2.ts", "d/2.ts d/1.ts"]))).toEqual([]);
});

test.each([
  ["features/a/x/1.ts features/b/index.ts", 0],
  ["features/a/x/1.ts features/a/2.ts", 0],
  ["features/cli/program.ts features/b/cli/run.ts", 0],
  ["scripts/1.ts features/b/2.ts", 0],
  ["features/a/1.ts features/b/x/index.ts", 1],
  ["features/a/1.ts features/b/cli.ts", 1],
  ["features/cli/program.ts features/b/2.ts", 1],
])("of %s, %d go past a feature's entry", (line, count) => {
  expect(trespassesIn(importsOf([line]))).toHaveLength(count);
});

const pack = copyCheckout(mkdtempSync(join(tmpdir(), "proofrun-imports-")));
for (const file of ["biome.json", "tsconfig.json", ".gitignore"])
  copyFileSync(inPack(file), join(pack, file));
afterAll(() => rmSync(pack, { recursive: true }));

const run = (...argv) => runIn(pack, { PATH: process.env.PATH, HOME: pack }, argv);

function plant(from, to, code) {
  mkdirSync(dirname(join(pack, from)), { recursive: true });
  writeFileSync(join(pack, from), `${code.replace("PATH", JSON.stringify(relative(dirname(from), to)))}\n`);
}

test("the check of the real source finds a circle of types, and one that is loaded late", async () => {
  plant("src/text/late.ts", "src/scenario/steps.ts", "export const load = () => import(PATH);");
  plant("browse/tree/types.ts", "browse/session/tab.ts", "export type { Tab } from PATH;");
  const { code, stderr } = await run(join(pack, "bin/bun"), "scripts/lint-imports.ts");
  expect(code).toBe(1);
  expect(stderr).toContain("src/text/late.ts imports src/scenario/steps.ts");
  expect(stderr).toContain("browse/tree/types.ts imports browse/session/tab.ts");
});

test("Biome refuses an import that goes up, from every folder that has rules of its own", async () => {
  const floors = [
    ["scripts"],
    ["features/qa", "features/ui"],
    ["browse/call", "browse/client", "browse/page", "executors/cli-executor", "hosts"],
    ["src/new", "src/proof"],
  ];
  const pairs = floors.flatMap((folders, at) =>
    folders.flatMap((folder) => floors.slice(0, at).flatMap((above) => above.map((to) => [folder, to]))),
  );
  const files = pairs.map(([folder, to], at) => {
    plant(`${folder}/up-${at}.ts`, `${to}/any.ts`, "export type { Any } from PATH;");
    return `${folder}/up-${at}.ts`;
  });
  const biome = [inPack("node_modules/.bin/biome"), "lint", "--reporter=github", "--max-diagnostics=none"];
  const { code, stdout } = await run(...biome, ...files);
  const refused = [
    ...stdout.matchAll(/noRestrictedImports,file=(?:.*?proofrun-imports-\w+\/)?(.*?),.*goes down/g),
  ];
  expect([code, [...new Set(refused.map(([, file]) => file))].sort()]).toEqual([1, files.sort()]);
});
