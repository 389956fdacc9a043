import type { Command } from "commander";
import { addVariable, repeated } from "../../../src/command-line/flag-values.ts";
import { withJsonFlag } from "../../../src/command-line/terminal.ts";
import { inPack } from "../../../src/files/pack.ts";
import { withRunFlags, withSessionFlag } from "../flags.ts";

// Loaded only when used, since some bring in the command table and Playwright with it.
const loadRecipes = () => import("./recipes.ts");
const loadSave = () => import("./save.ts");
const loadNotes = () => import("./notes.ts");

/** bin/proofrun hands most runs to the compiled client itself. This is for `proofrun --debug scrape run`. */
function run(): void {
  const words = process.argv.slice(process.argv.indexOf("scrape"));
  const debug = process.argv.includes("--debug") ? ["--debug"] : [];
  const { exitCode } = Bun.spawnSync([inPack("bin/browse"), ...words, ...debug], {
    stdout: "inherit",
    stderr: "inherit",
  });
  process.exitCode = exitCode;
}

export function addScrape(program: Command): void {
  const scrape = program
    .command("scrape")
    .description("run and keep recipes that return a page's data, with no model");
  withJsonFlag(scrape.command("list"))
    .description("list the recipes in the order of look-up: project, user, bundled")
    .action(async (flags) => (await loadRecipes()).list(flags));
  withJsonFlag(scrape.command("show"))
    .description("print a recipe")
    .argument("<name>")
    .action(async (name, flags) => (await loadRecipes()).show(name, flags));
  withRunFlags(scrape.command("run"))
    .description("print a recipe's data; exits 1 if it is not of the expected shape")
    .action(run);
  withJsonFlag(withSessionFlag(scrape.command("test")))
    .description("check recipes against their saved pages, with no network")
    .argument("[names...]", "default: all")
    .option("--live", "run them on their sites too")
    .action(async (names, flags) => (await loadSave()).test(names, flags));
  withJsonFlag(withSessionFlag(scrape.command("save")))
    .description("make a recipe of the last browse extract and the way to it, try it twice, and keep it")
    .argument("<name>")
    .requiredOption("--description <text>", "what data it returns")
    .option("--trigger <words>", "a request that it answers; may be repeated", repeated)
    .option("--arg <name=value>", "make an argument of this value, which the scrape used", addVariable)
    .option("--optional <field>", "a field that may be missing from any row", repeated)
    .option("--varies <field>", "a field whose values change from one load to the next", repeated)
    .option("--host <host>", "another host that it may open, such as that of a redirect", repeated)
    .option("--user", "keep it for all your projects, and not in this one")
    .option("--force", "replace the recipe of that name")
    .option("--yes", "the user agrees, so do not ask")
    .action(async (name, flags) => (await loadSave()).save(name, flags));
  withJsonFlag(scrape.command("rm"))
    .description("remove a recipe, or bring it back")
    .argument("<name>")
    .option("--user", "the user's recipe, even if the project has one of that name")
    .option("--undo", "bring back the copy that was removed or replaced last")
    .option("--force", "with --undo, in place of the recipe that now has that name")
    .action(async (name, flags) => (await loadRecipes()).remove(name, flags));
  withJsonFlag(scrape.command("notes"))
    .description("read or keep this project's notes on a site")
    .argument("[site]", "a host or an address (default: all sites)")
    .option("--add <text>", "keep a note on the site")
    .option("--remove <id>", "drop a note that no longer holds")
    .action(async (site, flags) => (await loadNotes()).notes(site, flags));
}
