// Refuses a mistyped flag or choice in a fresh clone, before anything is downloaded. The real parser
// needs the dependencies, so this reads its generated help, in JavaScript that plain Node can run.
import { readFileSync } from "node:fs";

const usage = readFileSync(new URL("usage.txt", import.meta.url), "utf8");
const flags = new Map(
  usage
    .split(/^ {2}(?:-\w, )?(?=--)/m)
    .slice(1)
    .map((entry) => [entry.split(/\s/)[0], entry]),
).set("-h", "");

function edits(typed, name) {
  let row = [...Array(name.length + 1).keys()];
  for (const letter of typed) {
    const next = [row[0] + 1];
    for (let at = 0; at < name.length; at++) {
      next.push(Math.min(next[at] + 1, row[at + 1] + 1, row[at] + (letter === name[at] ? 0 : 1)));
    }
    row = next;
  }
  return row.at(-1);
}

function refuse(complaint, typed, known) {
  const [nearest] = known.toSorted((one, other) => edits(typed, one) - edits(typed, other));
  const hint = edits(typed, nearest) <= 2 ? ` Did you mean "${nearest}"?` : "";
  console.error(`${complaint}${hint}\nAdd --help to see what this command takes.`);
  process.exit(2);
}

const words = process.argv.slice(2);
while (words.length > 0) {
  const [flag, inline] = words.shift().split(/=(.*)/s);
  if (!flags.has(flag)) refuse(`There is no flag ${flag}.`, flag, [...flags.keys()]);
  const entry = flags.get(flag);
  if (!/^\S+ [<[]/.test(entry)) continue;
  const value = inline ?? (words[0]?.startsWith("-") ? "" : (words.shift() ?? ""));
  const choices = /\(choices:([^)]*)/.exec(entry)?.[1].match(/[\w-]+/g) ?? [];
  if (choices.length > 0 && !choices.includes(value)) {
    refuse(`${flag} takes ${choices.join(", ")}, not "${value}".`, value, choices);
  }
}
