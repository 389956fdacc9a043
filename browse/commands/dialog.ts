import { z } from "zod";
import { patternOf } from "../../src/driver/expectation.ts";
import { mismatch, Setback } from "../../src/driver/setback.ts";
import { flag, text } from "../../src/driver/table.ts";
import { quote, shorten } from "../../src/text/display.ts";
import type { Call } from "../call/call.ts";
import { letSettle } from "../call/changes.ts";
import { nameDialog } from "../session/dialogs.ts";
import { defineCheck, defineGesture, defineRead, type Reply } from "./define.ts";

const next = flag("Answer the next confirm or prompt, when it opens");

async function answer(call: Call, accept: boolean, args: { text?: string; next?: boolean }): Promise<Reply> {
  const { dialogs } = call.session;
  if (args.next && !dialogs.open) {
    dialogs.planned = { accept, text: args.text };
    call.deed.manner = "setting";
    return { text: `the next dialog will be ${accept ? "accepted" : "dismissed"}` };
  }
  const open = await call.retry(async () => {
    if (dialogs.open) return dialogs.open;
    const message = "No dialog is open. To answer one before it opens, add --next";
    throw new Setback({ cause: "action", message }, "brief");
  });
  call.deed.around = [open.message()];
  // The page is frozen, and was last seen before the click that asked. Saying No is meant to change nothing.
  if (accept) call.past = call.session.lastMoment;
  call.act();
  await dialogs.answer(open, { accept, text: args.text });
  return { text: `${accept ? "accepted" : "dismissed"} ${nameDialog(open)}` };
}

export const dialogAccept = defineGesture({
  name: "dialog accept",
  deed: { purpose: "answer", names: ["OK", "Yes"] },
  aliases: ["dialog-accept"],
  summary: "Say OK to the open confirm or prompt",
  args: z.object({ text: text.optional(), next }),
  positional: ["text"],
  example: "dialog accept",
  whileDialog: true,
  run: (call, args) => answer(call, true, args),
});

export const dialogDismiss = defineGesture({
  name: "dialog dismiss",
  deed: { purpose: "answer", names: ["Cancel", "No"] },
  aliases: ["dialog-dismiss"],
  summary: "Cancel the open confirm or prompt",
  args: z.object({ next }),
  example: "dialog dismiss",
  whileDialog: true,
  run: (call, args) => answer(call, false, args),
});

export const dialog = defineRead({
  name: "dialog",
  summary: "List the dialogs that pages have shown",
  args: z.object({}),
  example: "dialog",
  whileDialog: true,
  async run({ session: { dialogs } }) {
    const lines = [
      ...dialogs.answered.since(),
      ...(dialogs.open ? [`${nameDialog(dialogs.open)}, open`] : []),
    ];
    return lines.length > 0 ? { page: lines } : { text: "no dialogs" };
  },
});

export const expectDialog = defineCheck({
  name: "expect dialog",
  summary: "The last action opened an alert, a confirm or a prompt with the text, answered or not",
  args: z.object({
    text,
    matches: flag("TEXT is a regular expression"),
    not: flag("Expect that it has not"),
  }),
  positional: ["text"],
  example: "expect dialog 'Delete this order?'",
  whileDialog: true,
  async run(call, args) {
    const { dialogs } = call.session;
    const { not = false } = args;
    const pattern = patternOf(args.text, args);
    (not ? call.expectsAbsent : call.expects).push(...pattern.literals);
    call.heldIn = () => not;
    if (not && !dialogs.open) await dialogs.race(letSettle(call), () => true);
    return call.retry(async () => {
      const messages = dialogs.recent.since();
      if (messages.some(pattern.isIn) !== not)
        return { text: `ok: ${not ? "no" : "a"} dialog said ${pattern.shown}` };
      const actual = messages.map((message) => quote(shorten(message, 300))).join(", ") || "no dialog";
      if (not) throw mismatch("A dialog said that after the last action.", `no ${pattern.shown}`, actual);
      throw mismatch("No dialog of the browser's said that after the last action.", pattern.shown, actual);
    });
  },
});
