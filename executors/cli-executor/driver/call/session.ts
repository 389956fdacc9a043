import { homedir } from "node:os";
import { isAbsolute, join } from "node:path";
import type { CookieJar, SerializedCookieJar } from "tough-cookie";
import { Session as BaseSession } from "../../../../src/driver/kit/session.ts";
import { inheritedBy } from "../../../../src/driver/kit/state.ts";
import { badInput } from "../../../../src/errors/failure.ts";
import { writeAtomic } from "../../../../src/files/write.ts";
import type { RequestOf, ResultOf } from "../../../../src/flow/driver-protocol.ts";
import type { Observation } from "../../../../src/flow/witness.ts";
import type { Environment } from "../../../../src/secrets/model-keys.ts";
import { hasSettled } from "../program/pace.ts";
import type { Program } from "../program/program.ts";
import { Programs } from "../program/programs.ts";
import { maskedText } from "../screen/screen.ts";
import { ScreenMask } from "../text/conceal.ts";
import { plainText } from "../text/plain.ts";
import { baseEnvironment } from "./environment.ts";
import { Scratch } from "./scratch.ts";

/** The variables that name a folder of this machine. */
const FOLDERS = ["tmp", "project_dir"];

const ENDING_MS = 2000;

const pathPattern = (path: string): RegExp =>
  new RegExp(`(?<![\\w.}-])${RegExp.escape(path)}(?![\\w-]|\\.\\w)`, "g");

/** One suite's programs, and its folder. */
export class Session extends BaseSession {
  override readonly mask: ScreenMask;
  readonly programs = new Programs();
  readonly env: Environment;
  /** The step in which each program was started. */
  readonly startedIn = new Map<Program, number>();
  /** Those that we ended, whose exit codes say nothing of them. */
  readonly stopped = new Set<Program>();
  /** The program that the last command concerned, if any. */
  subject: Program | undefined;
  readonly #scratch: Scratch | undefined;
  #jar: CookieJar | undefined;

  constructor(suite: RequestOf<"open">) {
    const scratch = "tmp" in suite.variables ? undefined : new Scratch(inheritedBy(suite));
    const folders = { project_dir: suite.project_dir, ...(scratch && { tmp: scratch.path }) };
    super({ ...suite, variables: { ...folders, ...suite.variables } });
    this.#scratch = scratch;
    this.mask = new ScreenMask(suite.secrets);
    this.env = baseEnvironment(suite.secrets);
  }

  override generalize(text: string): string {
    const captured = [...this.variables.captured.values()];
    const folders = FOLDERS.map((name) => ({ name, path: this.variables.get(name) ?? "" }))
      .filter(({ path }) => isAbsolute(path) && path !== "/" && !this.suite.text.includes(path))
      .sort((a, b) => b.path.length - a.path.length);
    const nameFolder = (named: string, { name, path }: (typeof folders)[number]): string =>
      named.replace(pathPattern(path), `\${${name}}`);
    // A captured word may be part of a folder's path, and a folder's path part of a captured one.
    const hasCapturedPath = captured.some(
      (value) => text.includes(value) && folders.some(({ path }) => value.includes(path)),
    );
    return super.generalize(folders.reduce(nameFolder, hasCapturedPath ? super.generalize(text) : text));
  }

  override admit(text: string): void {
    const home = homedir();
    if (home === "/" || this.suite.text.includes(home) || !pathPattern(home).test(this.generalize(text)))
      return;
    throw badInput(
      `${home} is this machine's, and the recording will replay on others. Write ~/ or \${HOME}, or work in \${tmp}.`,
    );
  }

  override inherit(value: string): string {
    return this.#scratch?.adopt(value) ?? value;
  }

  override async handOn(path: string): Promise<object> {
    await this.programs.stopAll({ hangUp: true });
    const cookies = this.#jar?.serializeSync() ?? this.#inheritedCookies();
    return { ...this.#scratch?.handOn(path), cookies };
  }

  #inheritedCookies(): SerializedCookieJar | undefined {
    const jars = inheritedBy(this.suite).flatMap(({ cookies }) =>
      cookies ? [cookies as SerializedCookieJar] : [],
    );
    return jars[0] && { ...jars[0], cookies: jars.flatMap((jar) => jar.cookies) };
  }

  /** The cookies of its requests, which begin as those of its needs. */
  async cookies(): Promise<CookieJar> {
    const { CookieJar } = await import("tough-cookie");
    const inherited = this.#jar ? undefined : this.#inheritedCookies();
    this.#jar ??= inherited ? CookieJar.deserializeSync(inherited) : new CookieJar();
    return this.#jar;
  }

  /** Output as it may be shown or saved. */
  readable(output: string): string {
    return this.mask.text(plainText(output));
  }

  /** How each program ended. One that is at work on its last input gets a moment to end. */
  override async observe(): Promise<Observation[]> {
    const deadline = performance.now() + ENDING_MS;
    const isEnding = (program: Program): boolean =>
      program.exitCode === undefined && (program.hasExited || !hasSettled(program));
    while (this.programs.all.some(isEnding) && performance.now() < deadline) await Bun.sleep(10);
    return [...this.startedIn].map(([program, step]) => {
      const end = this.stopped.has(program) ? undefined : program.exitCode;
      return { step, kind: "exits", line: `${this.generalize(program.label)}: ${end ?? "running"}` };
    });
  }

  async keepEvidence(): Promise<ResultOf<"close">> {
    let output: string | undefined;
    for (const [at, program] of this.programs.all.entries()) {
      const stem = join(this.suite.evidence_dir, `${at + 1}-${program.identity.name ?? "program"}`);
      const heading = `${program.label} ${program.status}\n\n`;
      const screen = maskedText(await program.emulator.look(), this.mask);
      writeAtomic(`${stem}.output.txt`, heading + this.readable(program.logs.both.text()));
      writeAtomic(`${stem}.screen.txt`, `${screen}\n`);
      if (program === this.subject) output = `${stem}.${program.channel.terminal ? "screen" : "output"}.txt`;
    }
    return { output };
  }

  async end(): Promise<void> {
    await this.programs.stopAll({ hangUp: true });
    this.#scratch?.remove();
  }
}
