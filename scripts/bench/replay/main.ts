// Measures whether replay tells a regression from a redesign, and whether it is steady on a busy machine.
import { Command, Option } from "commander";
import { wholeNumber } from "../../../src/command-line/flag-values.ts";
import { runProgram } from "../../../src/command-line/top-level.ts";
import { badInput, failed } from "../../../src/errors/failure.ts";
import { scratchFolder } from "../../../src/files/scratch.ts";
import { quote } from "../../../src/text/display.ts";
import { measureAccuracy } from "./accuracy.ts";
import type { Case } from "./cases/case.ts";
import { BATCHES } from "./cases/index.ts";
import { countFlakes, STEADY_APPS } from "./flakes.ts";

interface Options {
  batch?: string;
  flakes?: number;
  app: string;
}

function choose(words: string[], batch: string | undefined): Case[] {
  const all = Object.entries(BATCHES).flatMap(([name, cases]) => ((batch ?? name) === name ? cases : []));
  const unknown = words.find((word) => !all.some(({ what }) => what.includes(word)));
  if (unknown !== undefined) throw badInput(`No case has ${quote(unknown)} in its description.`);
  return all.filter(({ what }) => words.length === 0 || words.some((word) => what.includes(word)));
}

async function main(words: string[], { batch, flakes, app }: Options): Promise<void> {
  using scratch = scratchFolder("bench-replay");
  const isMet =
    flakes === undefined
      ? await measureAccuracy(scratch.path, choose(words, batch))
      : (await countFlakes(scratch.path, app, flakes)) === 0;
  if (!isMet) throw failed("A target is missed.");
}

await runProgram(
  new Command("bench:replay")
    .argument("[words...]", "only the cases with one of these in their description")
    .addOption(new Option("--batch <name>", "only one batch of cases").choices(Object.keys(BATCHES)))
    .addOption(
      new Option("--flakes [rounds]", "replay an unchanged app with every core busy instead")
        .preset("50")
        .argParser(wholeNumber)
        .conflicts("batch"),
    )
    .addOption(new Option("--app <name>", "the app for --flakes").choices(STEADY_APPS).default("shop"))
    .action(main),
);
