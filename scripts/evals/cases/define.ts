import type { Grade } from "../graders/grade.ts";
import type { Judge } from "../graders/judge.ts";
import type { Project } from "../harness/project.ts";
import type { AgentRun } from "../harness/runner.ts";
import type { Group } from "../harness/schema.ts";

export interface Scene {
  /** What the user types after the skill's name. */
  prompt: string;
  grade(run: AgentRun, judge: Judge): Promise<Grade>;
}

export interface EvalCase {
  name: string;
  group: Group;
  skill: string;
  /** Globs of the files whose change selects it, beside those that select every case. */
  touches: string[];
  maxTurns: number;
  minutes: number;
  /** Fills the project, and starts what it needs. Whatever is added to `cleanup` ends with the case. */
  arrange(project: Project, cleanup: AsyncDisposableStack): Promise<Scene>;
}
