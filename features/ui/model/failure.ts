// One try that went wrong, with the evidence that explains it.
import { hasFailed, isError } from "../../../browse/session/logs.ts";
import { shellWord } from "../../../src/process/shell.ts";
import { endOf, type KeptFile, type Shelf } from "../../../src/workspace/evidence.ts";
import type { EarlierTry, SuiteResult } from "../../../src/workspace/schemas.ts";
import { type Comparison, compare } from "./comparison.ts";
import { STATE_OF, type State } from "./states.ts";

const LOG_BYTES = 1_000_000;
const TEXT_BYTES = 8000;
const MOST_ERRORS = 20;
/** A message may have many lines, and only its first begins with a level. */
const NEXT_MESSAGE = /\n(?=(?:log|debug|info|error|warning|uncaught|assert|trace|dir|table|count|timeEnd): )/;
const PROGRAM_TEXT = /\.(screen|output)\.txt$|(^|\/)app\.log$/;

export interface Errors {
  file: KeptFile;
  /** The last few. */
  lines: string[];
  total: number;
}

export interface FailureView {
  state: State;
  step: EarlierTry["failed_step"];
  reason: string;
  missing: string[];
  command?: string;
  comparison?: Comparison;
  pictures: { file: KeptFile; caption: string }[];
  /** What programs showed and printed. */
  texts: { file: KeptFile; text: string; isCut: boolean; isScreen: boolean }[];
  console?: Errors;
  network?: Errors;
  /** With no command if it was left out when the run was copied. */
  trace?: { command?: string };
}

export const traceCommand = ({ path }: KeptFile): string => `npx playwright show-trace ${shellWord(path)}`;

function errorsIn(file: KeptFile | undefined, pick: (text: string) => string[]): Errors | undefined {
  const end = endOf(file, LOG_BYTES);
  if (!file || !end) return undefined;
  const lines = pick(end.text.trimEnd());
  return { file, lines: lines.slice(-MOST_ERRORS), total: lines.length };
}

const consoleErrors = (log: string): string[] =>
  log.split(NEXT_MESSAGE).filter((text) => isError({ level: text.split(":", 1)[0] ?? "", text }));

const failedRequests = (log: string): string[] =>
  log.split("\n").filter((line) => {
    const [, method = "", url = "", outcome] = /^(\S+) (\S+) (.+)$/.exec(line) ?? [];
    if (outcome === undefined || outcome === "pending") return false;
    const end = /^\d+$/.test(outcome) ? { status: Number(outcome) } : { failure: outcome };
    return hasFailed({ method, url, type: "", ...end });
  });

type Try = EarlierTry & Pick<SuiteResult, "command" | "missing">;

/** `folder` is where the try's own files are among `files`: "" or such as "attempt-1/". */
export function failureOf(tried: Try, shelf: Shelf, files: KeptFile[], folder = ""): FailureView {
  const { missing = [], command } = tried;
  const reason = (tried.reason ?? "").replace(` ${missing.join(" ")}`, (gaps) =>
    missing.length > 0 ? "" : gaps,
  );
  const screenshot = shelf.file(shelf.nameOf(tried.screenshot));
  const named = files.filter(({ name }) => name !== screenshot?.name && reason.includes(`/evidence/${name}`));
  const trace = shelf.file(shelf.nameOf(tried.trace));
  const own = files.filter(({ name }) => name.startsWith(folder) && !name.includes("/", folder.length));
  // Of a suite's many programs, the verdict may name the one that failed.
  const output = shelf.nameOf(tried.output);
  return {
    state: STATE_OF[tried.status],
    step: tried.failed_step,
    reason,
    missing,
    command,
    comparison: compare(tried.expected, tried.actual),
    pictures: [
      ...named.map((file) => ({
        file,
        caption: /diff[^/]*$/.test(file.name) ? "The difference" : file.name,
      })),
      ...(screenshot ? [{ file: screenshot, caption: "The screen at the failure" }] : []),
    ].filter(({ file }) => file.kind === "picture" && !file.withheld),
    texts: own.flatMap((file) => {
      const end = (output ? file.name === output : PROGRAM_TEXT.test(file.name))
        ? endOf(file, TEXT_BYTES)
        : undefined;
      return end?.text.trim() ? { file, ...end, isScreen: file.name.endsWith(".screen.txt") } : [];
    }),
    console: errorsIn(shelf.file(`${folder}console.log`), consoleErrors),
    network: errorsIn(shelf.file(`${folder}network.log`), failedRequests),
    trace: tried.trace
      ? { command: trace?.withheld === "trace" ? traceCommand(trace) : undefined }
      : undefined,
  };
}
