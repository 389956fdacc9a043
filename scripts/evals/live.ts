// Carries out the cases of a stored run, and keeps each result as it comes.
import { join } from "node:path";
import { badEnvironment, messageOf } from "../../src/errors/failure.ts";
import { scratchFolder } from "../../src/files/scratch.ts";
import { writeAtomic } from "../../src/files/write.ts";
import { Mask } from "../../src/secrets/mask.ts";
import type { Access } from "./access.ts";
import { allowanceOf } from "./budget.ts";
import type { EvalCase } from "./cases/define.ts";
import { noPeeking } from "./graders/grade.ts";
import { conclude } from "./graders/verdict.ts";
import { Project } from "./harness/project.ts";
import { type AgentRun, type Request, runAgent, type Stop } from "./harness/runner.ts";
import type { CaseResult, EvalRun } from "./harness/schema.ts";
import { copyPack, startUser, type User } from "./harness/user.ts";
import { folderOf, saveRun } from "./store.ts";

/** Every case may edit, or leaving the tree alone would be no achievement. */
const MAY_CHANGE = { commands: ["npm test"] };
export const JUDGE_MS = 300_000;
const JUDGE_TURNS = 3;
/** After these the next case would end the same way. */
const FATAL: Stop["kind"][] = ["auth", "quota", "unreachable", "missing", "interrupted"];

export class LiveRun implements Disposable {
  readonly #pack = copyPack();
  readonly #mask: Mask;
  readonly #askedModel?: string;
  #halted?: string;

  constructor(
    readonly run: EvalRun,
    readonly access: Access,
    readonly signal: AbortSignal,
  ) {
    this.#mask = new Mask({ model_key: access.key });
    this.#askedModel = run.model ?? undefined;
  }

  async carryOut(evalCase: EvalCase): Promise<CaseResult> {
    const result: CaseResult = { name: evalCase.name, status: "NOT_RUN" };
    this.run.cases = this.run.cases.map((each) => (each.name === result.name ? result : each));
    const allowance = allowanceOf(this.run);
    if (this.signal.aborted) this.#halted = "The run was interrupted.";
    result.reason = this.#halted ?? ("refusal" in allowance ? allowance.refusal : undefined);
    if (result.reason === undefined) {
      await this.#attempt(evalCase, result).catch((error) => {
        Object.assign(result, { status: "ERROR", reason: messageOf(error) });
      });
    }
    saveRun(this.#mask.value(this.run));
    return this.#mask.value(result);
  }

  /** Fills `result` as it goes, so that what was spent counts even if grading breaks. */
  async #attempt({ name, skill, maxTurns, minutes, arrange }: EvalCase, result: CaseResult): Promise<void> {
    await using cleanup = new AsyncDisposableStack();
    const user = cleanup.use(await startUser({ ...this.access, pack: this.#pack }));
    const project = cleanup.use(new Project(user));
    const { prompt, grade } = await arrange(project, cleanup);
    await project.begin();

    const request = {
      skill,
      prompt,
      cwd: project.dir,
      maxTurns,
      timeoutMs: minutes * 60_000,
      mayChange: MAY_CHANGE,
    };
    const run = await this.#ask(name, user, request);
    const calls = run.calls.map(({ tool, input, failed }) => ({ tool, input, failed }));
    Object.assign(result, { usage: run.usage, calls, denied: run.denied });
    this.run.model ??= run.model ?? null;
    if (run.stop) {
      Object.assign(result, conclude([], run.stop));
      return;
    }
    const { checks, measures } = await grade(run, (question) => this.#judge(user, question, result));
    Object.assign(result, conclude([...checks, noPeeking(run.calls)]), { measures });
  }

  /** The same model in a new conversation, in an empty folder. */
  async #judge(user: User, prompt: string, result: CaseResult): Promise<string> {
    using scratch = scratchFolder("judge");
    const request = { prompt, cwd: scratch.path, maxTurns: JUDGE_TURNS, timeoutMs: JUDGE_MS };
    const { usage, stop, answer } = await this.#ask(`${result.name}.judge`, user, request);
    result.judge_usage = usage;
    if (stop) throw badEnvironment(`The judge gave no answer. ${stop.message}`);
    return answer;
  }

  async #ask(
    label: string,
    { agent, env }: User,
    request: Omit<Request, "agent" | "env">,
  ): Promise<AgentRun> {
    const allowance = allowanceOf(this.run);
    if ("refusal" in allowance) throw badEnvironment(allowance.refusal);
    const log: string[] = [];
    const run = await runAgent({
      ...request,
      ...allowance,
      agent,
      env,
      model: this.#askedModel,
      signal: this.signal,
      onOutput: (line) => log.push(line),
      onProgress: (line) => console.error(`${label} ${this.#mask.text(line)}`),
    });
    writeAtomic(join(folderOf(this.run.id), `${label}.log`), this.#mask.text(`${log.join("\n")}\n`), 0o600);
    if (run.stop && FATAL.includes(run.stop.kind)) this.#halted = run.stop.message;
    return run;
  }

  [Symbol.dispose](): void {
    this.#pack[Symbol.dispose]();
  }
}
