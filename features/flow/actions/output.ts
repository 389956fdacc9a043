import { z } from "zod";
import { matchesAnyText, patternFrom } from "../../../src/driver/expectation.ts";
import { VARIABLE_NAME } from "../../../src/driver/variables.ts";
import { action, type Deed, type Situation, term, WAIT_MS } from "./define.ts";
import { program } from "./programs.ts";
import { atLeastOne, caseOf, type TextCheck, type TextKeys, textChecks, textKeys } from "./texts.ts";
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

type ScopeKeys = z.infer<z.ZodObject<typeof scopeKeys>>;

const scopeOf = (given: ScopeKeys): object => ({
  stream: given.stream,
  raw: given.strip_ansi === false || undefined,
  new: given.since_input,
  program: given.program,
});

/** The regular expression for these very characters. References to variables stay. */
const literally = (text: string): string =>
  text.replace(/\$?\$\{\w+\}|[\\^$.*+?()[\]{}|]/g, (found) => (found.length > 1 ? found : `\\${found}`));

function equalityChecks(whole: string, given: TextKeys): TextCheck[] {
  const text = whole.trim();
  const start = `/^\\s*${literally(text)}\\s*`;
  const flags = given.case_sensitive === false ? "si" : "s";
  return [
    // A variable's value is plain text here, and would be read as a pattern below.
    { text, substring: true, ...caseOf(given) },
    { text: `${start}$/${flags}`, matches: true },
    // A program that runs on may have more to say, and only a check of absence waits for that.
    { text: `${start}\\S/${flags}`, matches: true, not: true },
  ];
}

function outputDeeds(checks: TextCheck[], given: ScopeKeys, situation: Situation): Deed[] {
  const deeds = checks.map((check) =>
    term("expect output", {
      ...check,
      ...scopeOf(given),
      linger: (check.not && situation.timeout !== undefined) || undefined,
    }),
  );
  return atLeastOne(deeds, situation, "contains, not_contains, matches or not_matches");
}

const SUMMARY = "Check what the program has written, and wait for it while the program runs";

const waitForOutput = action({
  names: ["wait_for_output"],
  summary: SUMMARY,
  keys: {
    ...textKeys,
    target: regex.optional().describe("In place of those: a regular expression, in upper or lower case"),
    ...scopeKeys,
  },
  patience: WAIT_MS,
  build(given, situation) {
    const { target, case_sensitive = false } = given;
    if (target === undefined) return outputDeeds(textChecks(given), given, situation);
    if (textChecks(given).length > 0)
      throw situation.misuse(
        "takes target for the pattern to wait for, and no other text beside it. To say where to look, use stream or program.",
      );
    return outputDeeds(textChecks({ matches: [target], case_sensitive }), given, situation);
  },
});

const verifyOutput = action({
  names: ["verify_output"],
  summary: SUMMARY,
  keys: {
    ...textKeys,
    equals: phrase.optional().describe("The whole output, but for whitespace around it"),
    ...scopeKeys,
  },
  patience: VERIFY_MS,
  build(given, situation) {
    const whole = given.equals === undefined ? [] : equalityChecks(given.equals, given);
    return outputDeeds([...whole, ...textChecks(given)], given, situation);
  },
});

const validateOutput = action({
  names: ["validate_output"],
  summary: "Check the output as gadugi does",
  keys: {
    expected: phrase.describe(
      "`contains:TEXT`, `regex:PATTERN` in upper or lower case, or else the whole output",
    ),
    ...scopeKeys,
  },
  patience: VERIFY_MS,
  build(given, situation) {
    const [, how, rest] = /^(contains|regex):(.*)$/s.exec(given.expected) ?? [];
    if (how === undefined) {
      situation.warn('compares the whole output. To look for a part, begin expected with "contains:".');
      return outputDeeds(equalityChecks(given.expected, {}), given, situation);
    }
    const { data, error } = (how === "regex" ? regex : phrase).safeParse(rest);
    if (error) throw situation.misuse(`has a text after "${how}:" that ${error.issues[0]?.message}`);
    const keys = how === "regex" ? { matches: [data], case_sensitive: false } : { contains: [data] };
    return outputDeeds(textChecks(keys), given, situation);
  },
});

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
    save_as: evidenceName.optional().describe("By default, output.txt"),
    matches: regex.optional().describe("The variable holds this match, or its first group"),
    stream,
    program,
  },
  patience: VERIFY_MS,
  build({ save_as = "output.txt", matches, ...scope }, { willCapture, misuse }) {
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

const saveOutput = action({
  names: ["save_output"],
  summary: "Save the output among the evidence",
  keys: { path: evidenceName, outputType: z.enum(["full"]).optional(), stream, program },
  patience: VERIFY_MS,
  build: ({ path, stream, program }) => term("save output", { file: path, stream, program }),
});

export const OUTPUT_ACTIONS = [
  waitForOutput,
  verifyOutput,
  verifyOutputOr,
  validateOutput,
  captureOutput,
  saveOutput,
];
