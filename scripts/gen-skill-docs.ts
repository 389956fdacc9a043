import { rmSync } from "node:fs";
import { join } from "node:path";
import { Command, Option } from "commander";
import { hostOption } from "../features/install/setup/host-option.ts";
import { renderSkills, type Skill, templatesFor } from "../features/install/skills/render.ts";
import { loadTemplates } from "../features/install/skills/templates.ts";
import { PLUGIN } from "../hosts/claude-plugin.ts";
import { HOSTS } from "../hosts/index.ts";
import { runProgram } from "../src/command-line/top-level.ts";
import { failed } from "../src/errors/failure.ts";
import { inPack } from "../src/files/pack.ts";
import { holds, writeAtomic } from "../src/files/write.ts";
import { committedFiles, filesUnder } from "./generate/committed.ts";
import { rerunOnChange } from "./generate/watch.ts";

interface Flags {
  host?: string[];
  check?: boolean;
  watch?: boolean;
}

function writeSkills(folder: string, skills: Skill[]): void {
  rmSync(inPack(folder), { recursive: true, force: true });
  for (const [path, text] of Object.entries(filesUnder(folder, skills))) writeAtomic(inPack(path), text);
  console.log(`Wrote ${folder}: ${skills.map(({ name }) => name).join(", ")}`);
}

function generate({ host: names = ["all"], check }: Flags): void {
  const templates = loadTemplates();
  for (const host of HOSTS.filter(({ name }) => names.includes(name) || names.includes("all"))) {
    const skills = renderSkills(templatesFor(host, templates), { host, pack: inPack(), prefix: "" });
    if (!check) writeSkills(join("dist/skills", host.name), skills);
  }

  const files = committedFiles(templates);
  const stale = Object.entries(files).filter(([path, text]) => !holds(inPack(path), text));
  const dropped = [...new Bun.Glob(`${PLUGIN.skillsFolder}/**`).scanSync(inPack())].filter(
    (path) => !(path in files),
  );
  if (check) {
    const paths = [...stale.map(([path]) => path), ...dropped];
    if (paths.length > 0) throw failed(`Out of date: ${paths.join(", ")}. Run: npm run gen:skill-docs`);
    console.log("The generated files are up to date.");
  }
  for (const [path, text] of stale) {
    writeAtomic(inPack(path), text);
    console.log(`Wrote ${path}`);
  }
  for (const path of dropped) {
    rmSync(inPack(path));
    console.log(`Removed ${path}`);
  }
}

const once = (): string[] => [
  inPack("bin/bun"),
  ...process.argv.slice(1).filter((word) => word !== "--watch"),
];

await runProgram(
  new Command("gen:skill-docs")
    .description("Generate each host's skills into dist/skills, the plugin, the references and the schemas.")
    .addOption(hostOption(["all"], "whose skills to generate (default: all)"))
    .option("--check", "write nothing, and fail if a committed file is out of date")
    .addOption(new Option("--watch", "generate again after each change").conflicts("check"))
    .option("--debug", "show the stack trace of an error")
    .action((flags: Flags) => (flags.watch ? rerunOnChange(once()) : generate(flags))),
);
