// What `proofrun scrape` hands to the browser's daemon, where a recipe finds the browser warm and logged in.

import { Command, CommanderError } from "commander";
import { z } from "zod";
import { causeOf } from "../../browse/browser/browser-error.ts";
import type { CommandRequest } from "../../browse/client/wire.ts";
import type { Serve } from "../../browse/daemon/modules.ts";
import type { Session } from "../../browse/session/session.ts";
import { badInput, Exit, Failure, failed } from "../../src/errors/failure.ts";
import { plural, printable } from "../../src/text/display.ts";
import { valuesFor } from "./arguments.ts";
import { wishesSchema } from "./draft.ts";
import { testOnFixture } from "./fixture.ts";
import { withRunFlags } from "./flags.ts";
import { runLive } from "./live.ts";
import { readRecipe } from "./recipe.ts";
import { runRecipe } from "./run.ts";
import { recipeFile } from "./shelves.ts";
import { stage } from "./stage.ts";

const jobSchema = z.discriminatedUnion("job", [
  z.object({ job: z.literal("stage"), wishes: wishesSchema }),
  z.object({ job: z.literal("test"), name: z.string(), folder: z.string(), live: z.boolean() }),
]);
export type Job = z.input<typeof jobSchema>;

async function work(session: Session, job: z.infer<typeof jobSchema>): Promise<unknown> {
  if (job.job === "stage") return stage(session, job.wishes);
  const recipe = readRecipe(recipeFile(job));
  const saved = `${plural(await testOnFixture(session, recipe, job.folder), "row")} from the saved page`;
  if (!job.live) return saved;
  const { rows } = await runLive(session, recipe, valuesFor(job.name, recipe, {}));
  return `${saved}, ${rows.length} from the site`;
}

async function answer(
  session: Session,
  { argv: [, verb, ...words], cwd, settings }: CommandRequest,
): Promise<string> {
  if (session.suite) throw badInput("A suite's browser runs no recipes. Leave --session out.");
  if (session.isHandedOver)
    throw failed("A person has the browser. When they are done, run: proofrun browse resume");
  session.host.configure(settings);
  if (verb === "job") return JSON.stringify(await work(session, jobSchema.parse(JSON.parse(words[0] ?? ""))));
  if (verb !== "run")
    throw badInput("Recipes belong to proofrun, not to browse. Run: proofrun scrape --help");
  const command = withRunFlags(new Command("run").option("--debug"))
    .exitOverride()
    .configureOutput({ writeOut: () => undefined, writeErr: () => undefined })
    .parse(words, { from: "user" });
  return runRecipe(session, cwd, command.args[0] ?? "", command.opts());
}

function failureOf(error: unknown): Failure {
  if (error instanceof CommanderError) return badInput(`${error.message}\nRun: proofrun scrape run --help`);
  return error instanceof Failure ? error : new Failure(Exit.environment, causeOf(error));
}

export const serve: Serve = async (session, request) => {
  const told = (...last: string[]): string =>
    printable(session.mask.text([...new Set(session.notices.splice(0)), ...last].join("\n")));
  try {
    const stdout = await session.inTurn(() => answer(session, request));
    return { code: Exit.ok, stdout, stderr: told() };
  } catch (error) {
    const { exitCode: code, message } = failureOf(error);
    const reason = printable(session.mask.text(message));
    const document = {
      format_version: 1,
      status: code === Exit.failed ? "FAILED" : "ERROR",
      exit_code: code,
      reason,
    };
    const stack = request.argv.includes("--debug") && error instanceof Error ? error.stack : undefined;
    return {
      code,
      stdout: request.argv.includes("--json") ? JSON.stringify(document) : "",
      stderr: told(stack ?? reason),
    };
  }
};
