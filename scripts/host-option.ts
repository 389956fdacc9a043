import { InvalidArgumentError, Option } from "commander";
import { HOSTS } from "../hosts/index.ts";
import { didYouMean } from "../src/errors/suggest.ts";

/** `--host`, which may be repeated. It takes a host's name, or `group`, the word for several of them. */
export function hostOption(group: string, description: string): Option {
  const names = [...HOSTS.map(({ name }) => name), group];
  return new Option(`--host <${names.join("|")}>`, description).argParser(
    (name: string, earlier: string[] = []) => {
      if (names.includes(name)) return [...earlier, name];
      throw new InvalidArgumentError(`There is no such host.${didYouMean(name, names)}`);
    },
  );
}
