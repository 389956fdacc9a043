import { z } from "zod";
import type { AgentRun } from "../harness/runner.ts";
import { jsonIn } from "./answer.ts";
import { check, commandsLike, type Grade, none } from "./grade.ts";

const rows = z.array(z.object({ name: z.string(), price: z.number() }));
const documentSchema = z.union([rows, z.object({ rows }).transform((document) => document.rows)]);

type Rows = z.infer<typeof rows>;
const listed = (all: Rows): string =>
  all
    .map(({ name, price }) => `${name} ${price}`)
    .sort()
    .join(", ");

export function gradeRecipe(
  { calls, answer }: Pick<AgentRun, "calls" | "answer">,
  recipe: string,
  truth: Rows,
): Grade {
  const runs = commandsLike(
    calls,
    new RegExp(`\\bscrape run\\b[^&;|]*[\\s'"]${RegExp.escape(recipe)}(?![\\w-])`),
  );
  const byHand = commandsLike(calls, /\bbrowse['"]* +(extract|js|html|text)\b|\b(curl|wget) /);
  const given = jsonIn(answer, documentSchema);
  return {
    checks: [
      check(
        "it ran the saved recipe",
        runs.some(({ failed }) => !failed),
        runs.length > 0 ? "the run failed" : "it did not",
      ),
      none(
        "it did not work the page out again",
        byHand.map(({ input }) => input),
      ),
      check(
        "the answer is the page's data, as JSON",
        given !== undefined && listed(given) === listed(truth),
        given ? listed(given) : "it holds no such JSON",
      ),
    ],
  };
}
