import type { Dialog } from "playwright";
import { quote, shorten } from "../../src/text/display.ts";
import { Ring } from "../browser/ring.ts";
import type { Logs } from "./logs.ts";

export interface DialogAnswer {
  accept: boolean;
  text?: string;
}

export const nameDialog = (dialog: Dialog): string =>
  dialog.type() === "beforeunload"
    ? "leave-page prompt"
    : `${dialog.type()} ${quote(shorten(dialog.message(), 300))}`;

/**
 * An alert or a leave-page prompt leaves nothing to decide, so it is accepted and reported.
 * A confirm or a prompt stays open, with its page frozen, until the agent answers.
 */
export class Dialogs {
  open: Dialog | undefined;
  /** An answer given ahead, for the next confirm or prompt. */
  planned: DialogAnswer | undefined;
  /** The answer to every question for which none is planned. */
  standing: DialogAnswer | undefined;
  readonly answered = new Ring<string>(50);
  /** The messages of the dialogs since the last action began. */
  readonly recent = new Ring<string>(20);
  readonly #waiting = new Set<() => void>();

  constructor(readonly logs: Logs) {}

  meet(dialog: Dialog): void {
    this.recent.add(dialog.message());
    const isQuestion = dialog.type() === "confirm" || dialog.type() === "prompt";
    const answer = isQuestion ? (this.planned ?? this.standing) : { accept: true };
    if (isQuestion) this.planned = undefined;
    if (answer) {
      this.logs.news.add(`dialog: ${nameDialog(dialog)}, ${answer.accept ? "accepted" : "dismissed"}`);
      // The page may have closed, and its dialog with it.
      this.answer(dialog, answer).catch(() => undefined);
      return;
    }
    this.open = dialog;
    dialog.page()?.once("close", () => this.#forget(dialog));
    for (const wake of this.#waiting) wake();
  }

  #forget(dialog: Dialog): void {
    if (this.open === dialog) this.open = undefined;
  }

  answer(dialog: Dialog, { accept, text }: DialogAnswer): Promise<void> {
    this.#forget(dialog);
    this.answered.add(`${nameDialog(dialog)}, ${accept ? "accepted" : "dismissed"}`);
    return accept ? dialog.accept(text ?? dialog.defaultValue()) : dialog.dismiss();
  }

  /** Resolves as `work` does, or with "dialog" as soon as a question opens by which it `isFrozen`. */
  async race<T>(work: Promise<T>, isFrozen: () => boolean): Promise<T | "dialog"> {
    const { promise, resolve } = Promise.withResolvers<"dialog">();
    const wake = (): void => {
      if (isFrozen()) resolve("dialog");
    };
    this.#waiting.add(wake);
    try {
      return await Promise.race([work, promise]);
    } finally {
      this.#waiting.delete(wake);
    }
  }
}
