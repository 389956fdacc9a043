// Puts our scripts into a context's pages, and has the session listen to it.
import type { BrowserContext } from "playwright";
import { watchClipboard } from "../context/clipboard.ts";
import { interceptWrite } from "../witness/sabotage.ts";
import type { Person } from "./person.ts";
import { runtimeSource } from "./runtime.ts";
import type { Session } from "./session.ts";
import { startTrace } from "./trace.ts";

/** A context may pass from one suite to the next. */
const witnessed = new WeakSet<BrowserContext>();

export async function watchContext(session: Session, context: BrowserContext, person: Person): Promise<void> {
  const { witness } = session;
  await session.clock.installIn(context);
  await Promise.all([
    context.addInitScript(await runtimeSource()),
    watchClipboard(context, (text) => person.copies.push(text)),
    session.suite?.trace && startTrace(context),
  ]);
  if (witness) {
    witness.watch(context);
    if (!witnessed.has(context)) await context.addInitScript(await runtimeSource("witness/main.ts"));
    witnessed.add(context);
    const expand = (text: string): string => session.variables.expand(text, false);
    await interceptWrite(context, witness, expand, () => {
      session.isMutated = true;
    });
  }
  if (person.conditions.changeNetwork) await person.conditions.applyToNetwork(context);
  session.logs.watch(context);
  session.flashes.watch(context);
  context.on("dialog", (dialog) => session.dialogs.meet(dialog));
}
