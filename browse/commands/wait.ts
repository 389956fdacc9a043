import { z } from "zod";
import { Setback } from "../../src/driver/setback.ts";
import { flag, option, target, text } from "../../src/driver/table.ts";
import { badInput } from "../../src/errors/failure.ts";
import { asRead } from "../../src/text/match.ts";
import type { Call } from "../call/call.ts";
import { letSettle } from "../call/changes.ts";
import { matchOrAlike, ruleOutLookAlikes } from "../call/leeway.ts";
import { defineGesture } from "./define.ts";
import { expectHidden, expectVisible } from "./expect-element.ts";
import { expectText, expectUrl } from "./expect-text.ts";

const WAIT_MS = 15_000;

const args = z.object({
  target: target.optional(),
  text: option(text, "Wait for this text"),
  url: option(text, "Wait until the address has this text"),
  gone: flag("Wait until it is gone instead"),
  load: flag("Wait for the page's load event"),
  networkidle: flag("Wait until the page has settled, which is the default"),
});

/** Waiting is a check that proves nothing, so it is done by the checks themselves. */
async function waitFor(
  call: Call,
  { target: element, text: words, url, gone, load }: z.infer<typeof args>,
): Promise<unknown> {
  if (words !== undefined) return expectText.run(call, { text: words, not: gone });
  if (url !== undefined)
    return expectUrl.run(call, { text: url, not: gone }).finally(() => delete call.recorded.text);
  if (element !== undefined && gone) return expectHidden.run(call, { target: element });
  if (element !== undefined) {
    // A list has arrived when any of its items has.
    const { view, nodes } = await call.retry(async () => {
      const matches = await matchOrAlike(call, element, true);
      return matches.nodes.length > 0 ? matches : Promise.reject(absent(element));
    });
    ruleOutLookAlikes(call, "target", element, view.tree);
    return nodes.length === 1 ? expectVisible.run(call, { target: element }) : undefined;
  }
  if (load) await (await call.session.tab()).page.waitForLoadState("load", { timeout: call.timeout });
  return letSettle(call);
}

const absent = (element: string): Setback =>
  new Setback({ cause: "divergence", message: `${element} did not appear. Run: browse snapshot` });

export const wait = defineGesture({
  name: "wait",
  deed: { manner: "look" },
  summary: "Wait up to 15 s for an element, a text or an address, or for the page to settle",
  args,
  positional: ["target"],
  example: "wait --text 'Export ready'",
  async run(call, given) {
    const conditions = [given.target, given.text, given.url].filter((each) => each !== undefined);
    if (conditions.length > 1) throw badInput("Wait for one thing at a time: TARGET, --text or --url.");
    if (given.gone && conditions.length === 0) throw badInput("--gone needs a TARGET, --text or --url.");
    if (/^\d+$/.test(asRead(given.target ?? ""))) {
      throw badInput(
        "A fixed time is too long or too short. Wait for what you expect (browse wait --text TEXT), or for the page to settle (browse wait).",
      );
    }
    if (conditions.length > 0 || given.load) call.defaultTimeout = WAIT_MS;
    await waitFor(call, given);
    return { text: "done waiting" };
  },
});
