import { Exit, type ExitCode, Failure } from "../../../src/errors/failure.ts";
import { inPack } from "../../../src/files/pack.ts";
import type { Job } from "../browse-module.ts";

/** Has the project's browser session do a job, and returns its answer. */
export function askDaemon<Answer>(job: Job, session: string | undefined): Answer {
  const flags = session === undefined ? [] : ["--session", session];
  const { exitCode, stdout, stderr } = Bun.spawnSync([
    inPack("bin/browse"),
    "scrape",
    "job",
    JSON.stringify(job),
    ...flags,
  ]);
  const said = stderr.toString().trim();
  if (exitCode !== Exit.ok) throw new Failure((exitCode ?? Exit.environment) as ExitCode, said);
  if (said) console.error(said);
  return JSON.parse(stdout.toString());
}
