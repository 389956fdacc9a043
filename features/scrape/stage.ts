// Stages the session's last scrape as a recipe, and tries it on the saved page and then on the site.
import type { Session } from "../../browse/session/session.ts";
import type { Scrape } from "../../browse/trail/trail.ts";
import { caught } from "../../src/errors/caught.ts";
import { badInput, Exit, Failure, failed } from "../../src/errors/failure.ts";
import { scratchFolder } from "../../src/files/scratch.ts";
import { draftOf, type Wishes } from "./draft.ts";
import { testOnFixture } from "./fixture.ts";
import { Diverged, runLive } from "./live.ts";
import { formatRecipe, readRecipe } from "./recipe.ts";
import type { Recipe, RecipeFiles } from "./schema.ts";
import { scrubberOf } from "./scrub.ts";
import { differenceOf } from "./shape.ts";
import { recipeFile, writeFiles } from "./shelves.ts";

export interface Staged {
  files: RecipeFiles;
  rows: number;
  /** What the user should know before agreeing. */
  remarks: string[];
}

const saying =
  (lead: string) =>
  (error: unknown): never => {
    throw error instanceof Failure ? new Failure(error.exitCode, `${lead} ${error.message}`) : error;
  };

/** Runs the recipe on the site until it gives the accepted data, with the two repairs that a second visit can need. */
async function proveLive(
  session: Session,
  recipe: Recipe,
  scrape: Scrape,
  wishes: Wishes,
): Promise<string[]> {
  const { steps } = recipe;
  const remarks: string[] = [];
  for (;;) {
    const outcome = await runLive(session, recipe, wishes.arg).catch((error) =>
      error instanceof Diverged ? error : Promise.reject(error),
    );
    if (outcome instanceof Diverged) {
      // A banner that has been dismissed stays away.
      const step = steps[outcome.at];
      if (step?.action !== "click" || step.optional) throw outcome;
      step.optional = true;
      remarks.push(`${step.target} was not there the second time, so that click is optional.`);
      continue;
    }
    const difference = differenceOf(scrape.rows, outcome.rows, wishes.varies);
    if (difference === undefined) return remarks;
    if (Bun.deepEquals(steps.at(-2), { action: "wait" })) {
      const remedy =
        outcome.rows.length === scrape.rows.length
          ? "If that field changes by itself, add --varies FIELD"
          : "Begin again from browse goto.";
      throw failed(`${difference}. ${remedy}`);
    }
    // The page had seconds to finish while the agent thought.
    steps.splice(-1, 0, { action: "wait" });
  }
}

export async function stage(session: Session, wishes: Wishes): Promise<Staged> {
  const scrape = session.trail?.scrape;
  if (!scrape) {
    throw badInput(
      "There is no scrape to save: no extract has succeeded in this browser session. Run browse goto URL and browse extract, then save.",
    );
  }
  if (session.conditions.mocks.size > 0)
    throw badInput(
      "Requests are being mocked, so the recipe cannot be tried on its site. Run: browse unroute",
    );
  const scrub = await scrubberOf(session);
  const draft = formatRecipe(draftOf(scrape, wishes));
  if (scrub(draft) !== draft) {
    const line = scrub(draft)
      .split("\n")
      .find((each) => !draft.includes(each));
    throw badInput(
      `The recipe would hold a password or a token: ${line?.trim()}\nReach the page without it, and extract again.`,
    );
  }
  const rows = JSON.parse(JSON.stringify(scrape.firstRows), (_key, value) =>
    typeof value === "string" ? scrub(value) : value,
  );
  const files = {
    recipe: draft,
    page: scrub(scrape.copy),
    expected: `${JSON.stringify({ format_version: 1, rows }, null, 2)}\n`,
  };
  // The daemon's temp folder goes when the daemon does, so not even a crash leaves this behind.
  using scratch = scratchFolder("recipe");
  writeFiles(scratch.path, files);
  const recipe = caught(() => readRecipe(recipeFile({ folder: scratch.path })));
  if (recipe instanceof Failure)
    throw new Failure(
      Exit.usage,
      `The last scrape cannot be a recipe: ${recipe.message.replace(/^.*?:\d+: /, "")}`,
    );
  await testOnFixture(session, recipe, scratch.path).catch(saying("On the saved copy of the page,"));
  const { skipped } = scrape.path;
  const begins =
    skipped.length > 0
      ? [`It begins at ${recipe.steps[0]?.url}, and leaves out what came before (${skipped.join(", ")}).`]
      : [];
  const repairs = await proveLive(session, recipe, scrape, wishes).catch(
    saying([...begins, "On the site,"].join(" ")),
  );
  return {
    files: { ...files, recipe: formatRecipe(recipe) },
    rows: scrape.rows.length,
    remarks: [...begins, ...repairs],
  };
}
