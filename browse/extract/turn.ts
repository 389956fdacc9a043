// The two ways to the next page.
import { Setback } from "../../src/driver/setback.ts";
import { failed } from "../../src/errors/failure.ts";
import { Call } from "../call/call.ts";
import { awaitEffects } from "../call/changes.ts";
import { Located } from "../call/element.ts";
import { matchAll, onlyOne } from "../call/match.ts";
import { press } from "../call/pointer.ts";
import { ask } from "../session/runtime.ts";
import { nameOf } from "../tree/text.ts";
import type { PageData } from "./read.ts";

/** A call of its own, since a call that has acted once does not retry. */
const stepOf = ({ session, invocation, caller, options }: Call): Call =>
  new Call(
    session,
    { ...invocation, args: {}, options: { timeout: options.timeout }, isLive: false },
    caller,
  );

/** The control that leads on, unless it is gone or disabled. */
export async function findNext({ session }: Call, target: string): Promise<Located | undefined> {
  const matches = await matchAll(session, target);
  const [first] = matches.nodes;
  if (!first) return undefined;
  // Many lists have the same pager above and below.
  const areAlike = matches.nodes.every((node) => nameOf(node) !== "" && nameOf(node) === nameOf(first));
  const node = areAlike ? first : onlyOne(session, target, matches);
  const element = new Located(matches.view, node, target);
  const isOff = node.state?.includes("disabled") || (await element.ask("looksDisabled")).disabled;
  return isOff ? undefined : element;
}

export async function clickNext(call: Call, target: string): Promise<void> {
  const step = stepOf(call);
  const { tabs } = call.session;
  const open = tabs.length;
  await step.retry(async () => {
    const element = await findNext(step, target);
    if (!element) throw new Setback({ cause: "divergence", message: `${target} has left the page.` });
    step.frame = element.frame;
    await press(step, element);
  });
  await awaitEffects(step);
  if (tabs.length > open) throw failed(`${target} opens a new tab, and so does not turn this page.`);
}

/** Returns whether there was any way to go. */
export async function scrollOn(call: Call, { frame }: PageData): Promise<boolean> {
  const step = stepOf(call);
  const { moved } = await ask(frame, "scrollPastData");
  await awaitEffects(step);
  return moved;
}
