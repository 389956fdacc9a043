import { createLogUpdate } from "log-update";
import type { Reporter } from "../run/lifecycle/reporter.ts";
import type { Step } from "../scenario/steps.ts";
import { duration, printable, shorten } from "../text/display.ts";
import type { Summary, Verdict } from "../workspace/schemas.ts";
import { colorsFor, formatSummary, formatVerdict, widthOfNames } from "./verdict-text.ts";

const SPINNER = "⠋⠙⠹⠸⠼⠴⠦⠧⠇⠏";
const FRAME_MS = 100;
const TICK_MS = 15_000;

interface Activity {
  doing: string;
  started: number;
  stepCount?: number;
  step?: Step;
}

/**
 * Shows a run. Verdicts and the summary go to stdout, or to stderr when stdout is for JSON.
 * What is under way goes to stderr: redrawn in place on a terminal, as plain lines elsewhere.
 */
export class Progress implements Reporter, Disposable {
  readonly #results: NodeJS.WriteStream;
  readonly #live: ReturnType<typeof createLogUpdate> | undefined;
  readonly #timer: ReturnType<typeof setInterval> | undefined;
  /** By suite. What is not a suite is under "". */
  readonly #active = new Map<string, Activity>();
  readonly #shown = new Set<string>();
  #waiting: string[] = [];
  #nameWidth = 0;
  #lastTick = 0;

  constructor({ json }: { json?: boolean }) {
    this.#results = json ? process.stderr : process.stdout;
    if (process.stderr.isTTY && !process.env.CI && process.env.TERM !== "dumb") {
      this.#live = createLogUpdate(process.stderr, { showCursor: true });
      this.#timer = setInterval(() => this.#draw(), FRAME_MS);
    }
  }

  #draw(): void {
    const colors = colorsFor(process.stderr);
    const width = (process.stderr.columns || 80) - 1;
    const frame = SPINNER[Math.floor(Date.now() / FRAME_MS) % SPINNER.length];
    const lines = [...this.#active].flatMap(([name, { doing, started, step, stepCount }]) => {
      const time = duration((Date.now() - started) / 1000);
      const head = name ? `RUNNING  ${name.padEnd(this.#nameWidth)}  ${doing}, ${time}` : `${doing}, ${time}`;
      const stepLine = step
        ? [colors.dim(shorten(printable(`    ${step.number}/${stepCount} ${step.text}`), width))]
        : [];
      return [`${colors.cyan(frame)} ${shorten(head, width - 2)}`, ...stepLine];
    });
    if (lines.length > 0 && this.#waiting.length > 0) {
      lines.push(colors.dim(shorten(`  waiting: ${this.#waiting.join(", ")}`, width)));
    }
    if (lines.length > 0) this.#live?.(lines.join("\n"));
    else this.#live?.clear();
  }

  #print(stream: NodeJS.WriteStream, text: string): void {
    this.#live?.clear();
    stream.write(`${text}\n`);
  }

  #begin(name: string, activity: Omit<Activity, "started">): void {
    const started = (name === "" ? this.#active.get("")?.started : undefined) ?? Date.now();
    this.#active.delete("");
    this.#active.set(name, { ...activity, started });
    if (this.#live) this.#draw();
    else this.#print(process.stderr, name ? `${name}: ${activity.doing}` : activity.doing);
  }

  planned(suites: string[]): void {
    this.#waiting = suites;
    this.#nameWidth = widthOfNames(suites);
  }

  busy(doing: string): void {
    this.#begin("", { doing: printable(doing) });
  }

  /** As `busy`, for what changes many times a second. Away from a terminal, most of it is left unsaid. */
  tick(doing: string): void {
    if (!this.#live && Date.now() - this.#lastTick < TICK_MS) return;
    this.#lastTick = Date.now();
    this.busy(doing);
  }

  suiteStarted(name: string, doing: string, stepCount: number): void {
    this.#waiting = this.#waiting.filter((other) => other !== name);
    this.#begin(name, { doing, stepCount });
  }

  stepStarted(name: string, step: Step): void {
    const activity = this.#active.get(name);
    if (!activity) return;
    activity.step = step;
    // An agent takes minutes, and a CI log that is silent for that long looks hung.
    const isSlow = Date.now() - activity.started > 10_000;
    if (!this.#live && isSlow)
      this.#print(process.stderr, `${name}: step ${step.number} of ${activity.stepCount}`);
  }

  suiteEnded(verdict: Verdict): void {
    this.#active.delete("");
    this.#active.delete(verdict.name);
    this.#shown.add(verdict.name);
    this.#waiting = this.#waiting.filter((other) => other !== verdict.name);
    this.#print(this.#results, formatVerdict(verdict, this.#nameWidth, colorsFor(this.#results)));
  }

  warn(message: string): void {
    this.#print(process.stderr, `${colorsFor(process.stderr).yellow("Warning:")} ${printable(message)}`);
  }

  /** Prints a last result, with nothing left redrawing beneath it. */
  say(text: string): void {
    this[Symbol.dispose]();
    this.#print(this.#results, text);
  }

  /** A run that took several calls ends with all its verdicts, so that nobody has to gather them. */
  concluded(summary: Summary): void {
    const colors = colorsFor(this.#results);
    const width = widthOfNames(summary.selected_suites);
    const earlier = summary.suites.filter(({ name }) => !this.#shown.has(name));
    const recap = earlier.map((suite) => formatVerdict(suite, width, colors));
    if (recap.length > 0) this.say(["", "Earlier in this run:", ...recap].join("\n"));
    this.say(formatSummary(summary, colors));
  }

  [Symbol.dispose](): void {
    clearInterval(this.#timer);
    this.#live?.clear();
  }
}
