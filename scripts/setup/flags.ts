import { Command, InvalidArgumentError, Option } from "commander";
import { hostOption } from "../host-option.ts";
import { DEFAULT_PREFIX } from "../skills/render.ts";

export interface SetupFlags {
  host?: string[];
  skills: boolean;
  /** Undefined keeps the prefix of the skills that are installed. */
  prefix?: string | false;
  demo?: boolean;
  quiet?: boolean;
}

function asPrefix(text: string): string {
  if (/^[a-z0-9]{1,20}-?$/.test(text)) return text.replace(/-?$/, "-");
  throw new InvalidArgumentError("It must be up to 20 lowercase letters and digits.");
}

export function setupProgram(): Command {
  return new Command("setup")
    .description("Get a browser, build browse, install the skills, and put proofrun on the PATH.")
    .addOption(hostOption("auto", "whose skills to install (default: auto, the hosts found)"))
    .addOption(
      new Option("--no-skills", "only build, and leave the home folder alone").conflicts(["host", "prefix"]),
    )
    .addOption(
      new Option("--prefix [word]", "start the skills' names with a word, to avoid a clash")
        .preset(DEFAULT_PREFIX)
        .argParser(asPrefix),
    )
    .option("--no-prefix", "go back to the plain names")
    .option("--demo", "end by replaying the demo shop's suites")
    .option("--quiet", "print only what needs your attention")
    .option("--debug", "show the stack trace of an error")
    .exitOverride()
    .showHelpAfterError("Add --help to see what this command takes.");
}
