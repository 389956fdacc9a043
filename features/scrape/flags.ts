// The flags of `scrape run`. The daemon parses them too, since a run goes straight there.
import { type Command, InvalidArgumentError, Option } from "commander";
import { addVariable, count, wholeNumber } from "../../src/command-line/flag-values.ts";
import type { Values } from "./arguments.ts";
import { FORMATS, type Format } from "./output.ts";

export interface RunFlags {
  arg?: Values;
  format?: Format;
  exact?: boolean;
  output?: string;
  baseUrl?: string;
  maxPages?: number;
  partial?: boolean;
  delay?: number;
  timeout?: number;
  json?: boolean;
}

function origin(text: string): string {
  const url = /^https?:\/\/[^/?#@]+\/?$/.test(text) ? URL.parse(text) : null;
  if (!url) throw new InvalidArgumentError("Write it as http://localhost:3000, with no path.");
  return url.origin;
}

export const withSessionFlag = (command: Command): Command =>
  command.option("--session <name>", "use another browser session (or set BROWSE_SESSION)");

export function withRunFlags(command: Command): Command {
  return withSessionFlag(command)
    .argument("<name>", "the recipe")
    .option("--arg <name=value>", "set an argument; may be repeated", addVariable)
    .addOption(
      new Option("--format <format>", "default: as the output file ends, else json").choices(FORMATS),
    )
    .option("--exact", "CSV for a program: each value as it is, with no ' before it and no byte-order mark")
    .option("-o, --output <file>", "write the data to a file")
    .option("--base-url <url>", "run it on another copy of its site", origin)
    .option("--max-pages <n>", "stop after this many pages", wholeNumber)
    .option("--partial", "only warn if the list ends with fewer rows or pages than it claims")
    .option("--delay <ms>", "the pause between pages", count)
    .option("--timeout <ms>", "how long each step may wait; a page load gets 30 s at least", count)
    .addOption(new Option("--json", "print one JSON document, also for a failure").conflicts("format"));
}
