import { expect as baseExpect, type Dialog } from "playwright/test";
import { isIn } from "./reading.ts";

/** A confirm or a prompt freezes the action that opens it, so its answer is given ahead. */
export interface Dialogs {
  acceptNext(text?: string): void;
  dismissNext(): void;
  /** Fails unless a dialog has come for each answer. */
  answered(): Promise<void>;
  /** Forgets the dialogs so far. */
  watch(): void;
  /** Fails unless a dialog since `watch` has the text. */
  said(expected: string | RegExp, options?: { timeout?: number }): Promise<void>;
  neverSaid(unwanted: string | RegExp): void;
}

/** Alerts are accepted. A question that the test has no answer for fails it. */
export async function handleDialogs(
  source: { on(event: "dialog", listener: (dialog: Dialog) => void): unknown },
  use: (dialogs: Dialogs) => Promise<void>,
): Promise<void> {
  const answers: { accept: boolean; text?: string }[] = [];
  const unexpected: string[] = [];
  const messages: string[] = [];
  source.on("dialog", (dialog) => {
    messages.push(dialog.message());
    const answer = ["confirm", "prompt"].includes(dialog.type()) ? answers.shift() : { accept: true };
    if (!answer) unexpected.push(dialog.message());
    const answering = answer?.accept ? dialog.accept(answer.text ?? dialog.defaultValue()) : dialog.dismiss();
    // The page may have closed, and its dialog with it.
    answering.catch(() => undefined);
  });
  await use({
    acceptNext: (text) => answers.push({ accept: true, text }),
    dismissNext: () => answers.push({ accept: false }),
    answered: () => baseExpect.poll(() => answers.length, "a dialog opens").toBe(0),
    watch: () => messages.splice(0),
    said: (expected, options) =>
      baseExpect
        .poll(() => messages.some((message) => isIn(message, expected)), {
          message: `a dialog says ${expected}`,
          ...options,
        })
        .toBe(true),
    neverSaid: (unwanted) => baseExpect(messages.find((message) => isIn(message, unwanted))).toBeUndefined(),
  });
  baseExpect(unexpected, "dialogs that the test did not expect").toEqual([]);
}
