import { Command } from "commander";
import { runProgram } from "../src/command-line/top-level.ts";
import { failed } from "../src/errors/failure.ts";
import { plural } from "../src/text/display.ts";
import { allPages } from "./check/pages.ts";
import { problemsOf } from "./check/rules.ts";

function check(): void {
  const pages = allPages();
  const problems = pages.flatMap(problemsOf);
  if (problems.length > 0) throw failed([...problems, plural(problems.length, "problem")].join("\n"));
  console.log(`${plural(pages.length, "page")} checked, with no problem.`);
}

await runProgram(
  new Command("skill:check")
    .description("Check every skill and manual page: front matter, size, links, paths and commands.")
    .option("--debug", "show the stack trace of an error")
    .action(check),
);
