import { InvalidArgumentError, Option } from "commander";
import { HOSTS } from "../../../hosts/index.ts";
import { didYouMean } from "../../../src/errors/suggest.ts";

/** `--host`, which may be repeated. It takes a host's name, or one of `groups`, the words for several. */
export function hostOption(groups: string[], description: string): Option {
  const names = [...HOSTS.map(({ name }) => name), ...groups];
  return new Option("--host <name>", description)
    .choices(names)
    .argParser((name: string, earlier: string[] = []) => {
      if (names.includes(name)) return [...earlier, name];
      const hint = didYouMean(name, names) || ` The choices are: ${names.join(", ")}.`;
      throw new InvalidArgumentError(`There is no such host.${hint}`);
    });
}
