import { inPack } from "../../../src/files/pack.ts";
import { type Summary, summarySchema } from "../../../src/workspace/schemas.ts";
import { output } from "../measure.ts";
import type { Case } from "./cases/case.ts";
import type { Handler } from "./cases/edits.ts";
import { type Outcome, outcomeOf } from "./outcome.ts";

/** Runs `proofrun run --frozen` as CI would, with `folder` as its HOME and `env` added to its environment. */
export async function replay(
  folder: string,
  scenario: string,
  words: string[],
  env: Record<string, string> = {},
): Promise<Summary> {
  const settings = Object.entries(env).map(([name, value]) => `${name}=${value}`);
  const run = [inPack("bin/proofrun"), "run", "--frozen", "--json", "--scenario", scenario, ...words];
  return summarySchema.parse(
    JSON.parse(await output(["env", ...settings, ...run], folder, { codes: [0, 1, 3] })),
  );
}

/** Serves the changed app and replays it: every suite for a redesign, and for a regression the one it breaks. */
export async function trial(folder: string, change: Case): Promise<Outcome> {
  const { app, edits, breaks } = change;
  const idle = new Set(edits);
  const fetch = edits.reduce<Handler>((next, edit) => edit.wrap(next, () => idle.delete(edit)), app.start());
  const server = Bun.serve({ hostname: "127.0.0.1", port: 0, fetch: (request) => fetch(request) });
  try {
    const words = [...(breaks ? [breaks[0]] : []), "--no-trace", "--var", `base_url=${server.url.origin}`];
    const run = await replay(folder, app.scenario, words);
    const labels = [...idle].map(({ label }) => label);
    return outcomeOf(change, run, labels);
  } finally {
    await server.stop(true);
  }
}
