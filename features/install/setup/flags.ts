import { Command, InvalidArgumentError, Option } from "commander";
import { DEFAULT_PREFIX } from "../skills/render.ts";
import { hostOption } from "./host-option.ts";

export interface SetupFlags {
  host?: string[];
  skills: boolean;
  local?: string;
  /** Undefined keeps the prefix of the skills that are installed. */
  prefix?: string | false;
  /** Undefined keeps what was chosen before. */
  allowOutsideSandbox?: boolean;
  list?: boolean;
  uninstall?: boolean;
  dryRun?: boolean;
  demo?: boolean;
  quiet?: boolean;
}

function asPrefix(text: string): string {
  if (/^[a-z0-9]{1,20}-?$/.test(text)) return text.replace(/-?$/, "-");
  throw new InvalidArgumentError("It must be up to 20 lowercase letters and digits.");
}

const CHOICES = ["prefix", "allowOutsideSandbox"];

const OPTIONS = (): Option[] => [
  hostOption(["auto", "all"], "whose skills to install; by default auto, the hosts found"),
  new Option("--local [dir]", "install into a project, to be committed with it").preset("."),
  new Option("--prefix [word]", "start the skills' names with a word, to avoid a clash")
    .preset(DEFAULT_PREFIX)
    .argParser(asPrefix),
  new Option("--no-prefix", "go back to the plain names"),
  new Option("--allow-outside-sandbox", "let the skills' commands run outside the host's sandbox, unasked"),
  new Option("--no-allow-outside-sandbox", "take that back"),
  new Option("--no-skills", "only build, and leave the home folder alone").conflicts([
    ...CHOICES,
    ...["host", "local", "list", "uninstall"],
  ]),
  new Option("--list", "show the hosts, and what is installed for each").conflicts([
    ...CHOICES,
    ...["uninstall", "demo"],
  ]),
  new Option("--uninstall", "remove what setup installed").conflicts([...CHOICES, "demo"]),
  new Option("--dry-run", "say what would change, and change nothing").conflicts("demo"),
  new Option("--demo", "end by replaying the demo shop's suites"),
  new Option("--quiet", "print only what needs your attention"),
  new Option("--debug", "show the stack trace of an error"),
];

export function setupProgram(): Command {
  const program = new Command("setup")
    .description("Get a browser, build browse, install the skills, and put proofrun on the PATH.")
    .exitOverride()
    .showHelpAfterError("Add --help to see what this command takes.");
  for (const option of OPTIONS()) program.addOption(option);
  return program;
}
