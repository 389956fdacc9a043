// How much a suite's file may hold. No test comes near, and past them reading would take minutes.

/** A fault of a file, from a reader that does not know the file's name. */
export class LineFault extends Error {
  constructor(
    readonly line: number,
    message: string,
  ) {
    super(message);
  }
}

const LIMITS = {
  lines: [10_000, "the file has more than N lines. Split it."],
  characters: [10_000, "this step or paragraph has more than N characters. Split it."],
  marks: [300, "this paragraph has more than N marks such as * _ [ ]. Put it in a code block."],
  allMarks: [40_000, "the file has more than N marks such as * _ [ ]. Split it."],
  levels: [40, "this is nested more than N deep. Flatten it."],
  rows: [2_000, "this table or list goes on for more than N lines. Split it."],
  steps: [2_000, "this test has more than N steps. Split it."],
  expansion: [
    5_000_000,
    "its cases, each with what they all share, come to more than N characters. Split the file.",
  ],
} as const;

export function refuseOver(line: number, amount: number, kind: keyof typeof LIMITS): void {
  const [most, message] = LIMITS[kind];
  if (amount > most) throw new LineFault(line, message.replace("N", most.toLocaleString("en")));
}
