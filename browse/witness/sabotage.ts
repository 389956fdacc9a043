// For `proofrun mutate`: keeps one write from the app.

import type { BrowserContext } from "playwright-core";
import type { Witness } from "./witness.ts";

/** Answers that write in the app's place: with an error, or as the app did when it stored it. */
export async function interceptWrite(
  context: BrowserContext,
  witness: Witness,
  expand: (text: string) => string,
  onDone: () => void,
): Promise<void> {
  const { mutation } = witness.suite;
  if (mutation?.kind !== "dropped-write" && mutation?.kind !== "refused-write") return;
  let seen = 0;
  await context.route("**/*", async (route) => {
    const isMeant =
      witness.step === mutation.step &&
      witness.routeOf(route.request()) === mutation.route &&
      seen++ === mutation.write;
    if (!isMeant) return route.fallback();
    onDone();
    const { status = 200, headers, body = "" } = mutation.answer ?? {};
    const refusal = {
      status: 500,
      headers: { ...headers, "content-type": "text/plain" },
      body: "Internal Server Error",
    };
    return route.fulfill(
      mutation.kind === "refused-write" ? refusal : { status, headers, body: expand(body) },
    );
  });
}
