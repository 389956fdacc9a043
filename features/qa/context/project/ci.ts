import { join } from "node:path";
import { z } from "zod";
import type { Command } from "./command.ts";
import type { Repo } from "./repo.ts";

const inFolder = { "working-directory": z.string().optional() };
const defaults = z.object({ run: z.object(inFolder).optional() }).optional();
const Step = z.object({ run: z.coerce.string().optional(), ...inFolder });
const Workflow = z.object({
  defaults,
  jobs: z.record(z.string(), z.object({ defaults, steps: z.array(Step).default([]) })).default({}),
});

const script = z.unknown().optional();
const GitLabJob = z.object({ before_script: script, script }).catch({});
const GitLab = z.record(z.string(), GitLabJob);

/** The lines of a script that can be run on their own: those with no variable, up to the first `cd`. */
function commandsIn(text: string, cwd: string, source: string): Command[] {
  const lines = text.replace(/\s*\\\n\s*/g, " ").split("\n");
  const move = lines.findIndex((line) => /(^|[\s;&])(cd|pushd) /.test(line));
  return lines
    .slice(0, move === -1 ? undefined : move)
    .filter((line) => !line.includes("$"))
    .map((line) => ({ command: line.trim(), cwd, source, basis: "declared", runs: null }));
}

function gitHubCommands(repo: Repo, source: string): Command[] {
  const workflow = repo.data(source, "YAML", Workflow);
  return Object.values(workflow?.jobs ?? {}).flatMap((job) =>
    job.steps.flatMap((step) => {
      const scopes = [step, job.defaults?.run, workflow?.defaults?.run];
      const folder = scopes.map((scope) => scope?.["working-directory"]).find(Boolean) ?? ".";
      return commandsIn(step.run ?? "", join(folder, "."), source);
    }),
  );
}

function gitLabCommands(repo: Repo, source: string): Command[] {
  return Object.values(repo.data(source, "YAML", GitLab) ?? {}).flatMap((job) => {
    const lines = [job.before_script, job.script].flat(3).filter((line) => typeof line === "string");
    return commandsIn(lines.join("\n"), ".", source);
  });
}

/** What CI runs in `folder`. */
export function ciCommands(repo: Repo, folder: string): Command[] {
  const workflows = repo.files.filter((path) => /^\.github\/workflows\/[^/]+\.ya?ml$/.test(path));
  return [
    ...workflows.flatMap((path) => gitHubCommands(repo, path)),
    ...gitLabCommands(repo, ".gitlab-ci.yml"),
  ].filter(({ cwd }) => cwd === folder);
}
