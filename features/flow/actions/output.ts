import { z } from "zod";
import { matchesAnyText, patternFrom } from "../../../src/driver/expectation.ts";
import { VARIABLE_NAME } from "../../../src/driver/variables.ts";
import { action, type Situation, term, WAIT_MS } from "./define.ts";
import { program } from "./programs.ts";
import { atLeastOne, caseOf, textChecks, textKeys } from "./texts.ts";
import { evidenceName, flag, phrase, regex, some } from "./values.ts";

/** A program that has ended is answered for at once, so only one that runs on is waited for. */
const VERIFY_MS = 10_000;

const stream = z
  .enum(["stdout", "stderr", "both"])
  .transform((name) => (name === "both" ? undefined : name))
  .optional();

const scopeKeys = {
  stream,
  strip_ansi: flag.describe("False keeps colours and other escape codes"),
  since_input: flag.describe("Look only at what came after the last input"),
  program,
};

const scopeOf = (given: z.infer<z.ZodObject<typeof scopeKeys>>): object => ({
  stream: given.stream,
  raw: given.strip_ansi === false || undefined,
  new: given.since_input,
  program: given.program,
});

const outputCheck = (name: string, patience: number) =>
  action({
    names: [name],
    summary: "Check what the program has written, and wait for it while the program runs",
    keys: { ...textKeys, ...scopeKeys },
    patience,
    build(given, situation) {
      const checks = textChecks(given).map((check) =>
        term("expect output", {
          ...check,
          ...scopeOf(given),
          linger: (check.not && situation.timeout !== undefined) || undefined,
        }),
      );
      return atLeastOne(checks, situation, "contains, not_contains, matches or not_matches");
    },
  });

/** The regular expression for these very characters. References to variables stay. */
const literally = (text: string): string =>
  text.replace(/\$?\$\{\w+\}|[\\^$.*+?()[\]{}|]/g, (found) => (found.length > 1 ? found : `\\${found}`));

/** A pattern such as `done (1)` may be meant either way. One that matches any text would outvote the others. */
function readingsOf(pattern: string, { warn }: Situation): string[] {
  const source = regex.safeParse(pattern).data;
  if (source === undefined) return [literally(pattern)];
  if (!matchesAnyText(patternFrom(source))) return [literally(pattern), source];
  warn(`looks for "${pattern}" only as plain text, since as a pattern it matches any text.`);
  return [literally(pattern)];
}

const verifyOutputOr = action({
  names: ["verify_output_or"],
  summary: "The output has at least one of these, as plain text or as a regular expression",
  keys: { patterns: some(phrase), case_sensitive: flag, ...scopeKeys },
  patience: VERIFY_MS,
  build(given, situation) {
    const [text, ...or] = new Set(given.patterns.flatMap((pattern) => readingsOf(pattern, situation)));
    return term("expect output", { text, or, matches: true, ...caseOf(given), ...scopeOf(given) });
  },
});

const captureOutput = action({
  names: ["capture_output"],
  summary: "Save the output among the evidence. A plain name also becomes a variable",
  keys: {
    save_as: evidenceName,
    matches: regex.optional().describe("The variable holds this match, or its first group"),
    stream,
    program,
  },
  patience: VERIFY_MS,
  build({ save_as, matches, ...scope }, { willCapture, misuse }) {
    if (VARIABLE_NAME.test(save_as)) {
      willCapture(save_as);
      return [
        term("capture", { name: save_as, matches, ...scope }),
        term("save output", { file: `${save_as}.txt`, ...scope }),
      ];
    }
    if (matches !== undefined) throw misuse("keeps a match in a variable, so save_as must be a plain name.");
    return term("save output", { file: save_as, ...scope });
  },
});

export const OUTPUT_ACTIONS = [
  outputCheck("wait_for_output", WAIT_MS),
  outputCheck("verify_output", VERIFY_MS),
  verifyOutputOr,
  captureOutput,
];
