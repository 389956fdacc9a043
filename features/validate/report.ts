import type { Failure } from "../../src/errors/failure.ts";
import type { Drivers } from "../../src/executor/drivers.ts";
import { displayPath } from "../../src/files/places.ts";

export interface Problem {
  /** An error stops a run or keeps it from passing. A warning makes a proof weaker than it could be. */
  severity: "error" | "warning";
  /** As the user would type it. */
  file: string;
  line: number | null;
  message: string;
}

export interface ShownStep {
  number: number;
  line: number;
  text: string;
  expectation: boolean;
  /** The quoted strings and amounts that its checks must expect. */
  literals: string[];
  /** Those of them that must be checked as absent. */
  absent: string[];
  /** It is a precondition or a remark, for which a note will do. */
  context: boolean;
  /** Its words that say what to do, if it is an expectation that has some. */
  action?: string;
  /** The case that it belongs to, in a file of several. */
  case?: string;
}

export interface ShownSuite {
  name: string;
  path: string;
  case: string | null;
  line: number;
  tags: string[];
  /** It has a recording of its present text. */
  recorded: boolean;
  steps: ShownStep[];
}

/** What was found in one file. */
export interface Inspection {
  /** Such as `5 steps, 2 expectations`. */
  summary: string;
  problems: Problem[];
  /** Those of a suite's file, case after case. */
  steps?: ShownStep[];
  suites?: ShownSuite[];
}

/** What a file is inspected with. */
export interface Inspector {
  drivers: Drivers;
  /** The scenario that was named. Without one, a file belongs to the nearest. */
  scenario?: string;
}

/** One kind of file that `validate` knows. */
export interface Kind {
  name: string;
  /** How a user can tell such a file, for the error on a file of no kind. */
  looks: string;
  /** `keys` are those at the top of a YAML file. */
  claims(path: string, keys: string[]): boolean;
  /** May throw a Failure, which is then the file's one error. */
  inspect(path: string, inspector: Inspector): Inspection | Promise<Inspection>;
}

export const problemAt = (
  severity: Problem["severity"],
  path: string,
  line: number | null,
  message: string,
): Problem => ({ severity, file: displayPath(path), line, message });

/** The readers' errors begin with the file and the line, where they know them. */
export function problemFrom(
  path: string,
  { message }: Pick<Failure, "message">,
  severity: Problem["severity"] = "error",
): Problem {
  const [, file, line, rest] = /^([^\n]+?):(\d+): (.*)$/s.exec(message) ?? [];
  if (file && rest) return { severity, file, line: Number(line), message: rest };
  const name = displayPath(path);
  const said = message.startsWith(name) ? message.slice(name.length).replace(/^ /, "it ") : message;
  return problemAt(severity, path, null, said.replace(/^: /, ""));
}

/** As `problemFrom`, for a reader that reports several faults, each on a line that begins with its place. */
export const problemsFrom = (path: string, { message }: Failure): Problem[] =>
  message.split(/\n(?=[^\n]+?:\d+: )/).map((each) => problemFrom(path, { message: each }));

export const withoutRepeats = (problems: Problem[]): Problem[] => [
  ...new Map(problems.map((problem) => [JSON.stringify(problem), problem])).values(),
];

export const isError = ({ severity }: Problem): boolean => severity === "error";

export const placeOf = ({ file, line }: Problem): string => (line === null ? file : `${file}:${line}`);
