import { existsSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { Command } from "commander";
import { HOSTS } from "../hosts/index.ts";
import { asCommand } from "../src/cli/top-level.ts";
import { failed } from "../src/errors/failure.ts";
import { inPack } from "../src/files/pack.ts";
import { writeAtomic } from "../src/files/write.ts";
import { hostOption } from "./host-option.ts";
import { SCHEMA_FILES } from "./schemas.ts";
import { setupProgram } from "./setup/flags.ts";
import { browseReference } from "./skills/browse-reference.ts";
import { flowReference } from "./skills/flow-reference.ts";
import { renderSkills, type Skill } from "./skills/render.ts";
import { loadTemplates } from "./skills/templates.ts";

/** The generated files that are committed. Skills are not: they hold this machine's paths. */
const COMMITTED: Record<string, () => string> = {
  "docs/browse-commands.md": browseReference,
  "docs/flow-actions.md": flowReference,
  ...SCHEMA_FILES,
  "scripts/setup/usage.txt": () => setupProgram().configureHelp({ helpWidth: 100 }).helpInformation(),
};

const holds = (path: string, text: string): boolean =>
  existsSync(inPack(path)) && readFileSync(inPack(path), "utf8") === text;

function writeSkills(folder: string, skills: Skill[]): void {
  rmSync(inPack(folder), { recursive: true, force: true });
  for (const { name, files } of skills) {
    for (const [path, text] of Object.entries(files)) writeAtomic(inPack(folder, name, path), text);
  }
  console.log(`Wrote ${folder}: ${skills.map(({ name }) => name).join(", ")}`);
}

function generate({ host: names = ["all"], check }: { host?: string[]; check?: boolean }): void {
  const templates = loadTemplates();
  for (const host of HOSTS.filter(({ name }) => names.includes(name) || names.includes("all"))) {
    const skills = renderSkills(templates, { host, pack: inPack(), prefix: "" });
    if (!check) writeSkills(join("dist/skills", host.name), skills);
  }

  const stale = Object.entries(COMMITTED).filter(([path, make]) => !holds(path, make()));
  if (check && stale.length > 0) {
    throw failed(`Out of date: ${stale.map(([path]) => path).join(", ")}. Run: npm run gen:skill-docs`);
  }
  if (check) console.log("The generated files are up to date.");
  for (const [path, make] of stale) {
    writeAtomic(inPack(path), make());
    console.log(`Wrote ${path}`);
  }
}

await asCommand(() =>
  new Command("gen:skill-docs")
    .description(
      "Generate each host's skills into dist/skills, the references into docs, and the JSON Schemas.",
    )
    .addOption(hostOption("all", "whose skills to generate (default: all)"))
    .option("--check", "write nothing, and fail if a committed file is out of date")
    .option("--debug", "show the stack trace of an error")
    .exitOverride()
    .action(generate)
    .parseAsync(),
);
