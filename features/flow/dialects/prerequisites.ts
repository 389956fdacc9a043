// Prerequisites are prose. Only a sentence that says one of these things, and nothing else, is checked:
// a flow that was skipped on a misreading would look as if it had nothing to report.
import type { Condition, Prerequisite } from "../../../src/flow/written.ts";

const QUOTED = String.raw`["'\x60]([^"'\x60]+)["'\x60]`;
const PATH = String.raw`(?:${QUOTED}|((?:\.{0,2}|~)/\S*|[\w.-]+/\S*|[\w-]*\.[a-z]\w*))`;
const IS = "(?:is |must be |should be |needs to be )?";
const EXISTS = `(?:exists?|must exist|should exist|${IS}present)`;
const KIND = "(?:file|binary|executable|script|directory|folder)";

type Reading = [pattern: string, read: (found: string, sentence: string) => Condition];

const file: Reading[1] = (path, sentence) => ({
  kind: "file",
  path,
  isExecutable: / (is|be) executable$/i.test(sentence),
});
const variable: Reading[1] = (name) => ({ kind: "variable", name });

const READINGS: Reading[] = [
  [`(?:the )?(?:${KIND} )?${PATH} (?:${KIND} )?${EXISTS}(?: and ${IS}executable)?`, file],
  [`(?:the )?${KIND} (?:at )?(\\S+) ${EXISTS}`, file],
  [
    `(?:tcp )?port ([1-5]?\\d{1,4}|6[0-4]\\d{3}) ${IS}(?:free|available|unused|not in use)`,
    (port) => ({ kind: "free port", port: Number(port) }),
  ],
  [`(?:the )?(?:environment|env) var(?:iable)? \\$?\\{?([a-z_]\\w*)\\}? ${IS}(?:set|defined)`, variable],
  [`\\$?\\{?([a-z_]\\w*)\\}? (?:environment|env) var(?:iable)? ${IS}(?:set|defined)`, variable],
  [`\\$?\\{?((?-i:[A-Z_][A-Z0-9_]+))\\}? ${IS}(?:set|defined)(?: in the environment)?`, variable],
  [
    `((?-i:[a-z][\\w.+-]*)) ${IS}(?:(?:installed and )?(?:available )?(?:on|in) (?:the )?PATH)`,
    (name) => ({ kind: "program", name }),
  ],
  [
    `[\\w -]+ (?:running|listening) (?:on|at) (https?://[\\w.-]+(?::[1-5]?\\d{1,4})?)(?:/\\S*)?`,
    (url) => ({ kind: "listening", url }),
  ],
];

export function readPrerequisite(text: string): Prerequisite {
  const sentence = text
    .trim()
    .replace(/\s+/g, " ")
    .replace(/ \((?![^()]*\b(or|if|unless|optional)\b)[^()]*\)\.?$|\.$/, "");
  for (const [pattern, read] of READINGS) {
    const found = new RegExp(`^${pattern}$`, "i").exec(sentence)?.slice(1).find(Boolean);
    if (found && !/[*?]|\$\{/.test(found)) return { text, condition: read(found, sentence) };
  }
  return { text };
}
