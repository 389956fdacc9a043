// The two ways to the next page.
import { Setback } from "../../src/driver/setback.ts";
import { failed } from "../../src/errors/failure.ts";
import { Call } from "../call/call.ts";
import { awaitEffects } from "../call/changes.ts";
import { press } from "../call/pointer.ts";
import { ask } from "../session/runtime.ts";
import type { NextControl } from "./next.ts";
import type { PageData } from "./read.ts";

/** A call of its own, since a call that has acted once does not retry. */
const stepOf = ({ session, invocation, caller, options }: Call): Call =>
  new Call(
    session,
    { ...invocation, args: {}, options: { timeout: options.timeout }, isLive: false },
    caller,
  );

export async function clickNext(call: Call, next: NextControl): Promise<void> {
  const { target } = next;
  const step = stepOf(call);
  const { tabs } = call.session;
  const open = tabs.length;
  await step.retry(async () => {
    const element = await next.find(step);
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
