import { Call } from "../call/call.ts";
import { letSettle } from "../call/changes.ts";
import { activityOf, mustHaveEffect, pageNames } from "../call/deeds.ts";
import { falsify } from "../call/figures.ts";
import type { Invocation } from "../cli/parse.ts";
import { type Beside, lookAround, type Moment } from "../session/moment.ts";
import type { Action } from "../witness/write-log.ts";

/** What a call does for the proof rule and the witness. */
export class ProvingCall extends Call {
  declare readonly invocation: Invocation;
  #action: Action | undefined;
  #beside: Beside | undefined;

  override get vetsItself(): boolean {
    const { command, args } = this.invocation;
    if (command.kind !== "action" || !this.session.suite?.proof || command.deed?.manner === "look")
      return false;
    return (args.target ?? args.in ?? args.url) !== undefined || command.name === "press";
  }

  /** Before a gesture or a load, the page is looked at, unless finding the element will do that. */
  override async foresee(): Promise<void> {
    const {
      session,
      invocation: { command, args },
    } = this;
    const manner = command.deed?.manner ?? (command.isGesture ? "gesture" : "setting");
    if (manner === "look" || manner === "setting" || command.whileDialog) return;
    if (manner === "gesture") this.#beside = await lookAround(session);
    const isLookedAt = (args.target ?? args.in) !== undefined;
    const { pressed } = session;
    if (!isLookedAt || (pressed && this.isRecording)) {
      const view = await session.look();
      if (!isLookedAt) this.before = view;
      this.deed.follows_nothing = pressed === activityOf(session, view) || undefined;
    }
  }

  override async lookAgain(): Promise<void> {
    if (this.session.dialogs.open) return;
    await letSettle(this);
    await this.awaitNews?.();
    await this.session.look();
  }

  /** Someone else's gesture is judged by what this person's page showed at the time. */
  override recall(past: Moment): Moment | undefined {
    const { name } = this.session.person;
    if (past.person === name) return past;
    const view = past.others.get(name);
    return view && { ...past, ...view };
  }

  override async playDead(): Promise<void> {
    this.before = await this.session.look();
  }

  override falsify(figure: string): Promise<boolean> {
    return falsify(this, figure);
  }

  override act(): void {
    super.act();
    const { session, before } = this;
    if (!session.witness || this.invocation.command.kind !== "action") return;
    if (this.isRecording)
      session.pressed = before && mustHaveEffect(this) ? activityOf(session, before) : undefined;
    this.#action ??= session.witness.beginAction(
      session.step,
      this.invocation.command.deed?.manner === "load",
    );
  }

  /** What only the end of an action shows. */
  protected async conclude(): Promise<void> {
    const {
      session,
      deed,
      invocation: { command, args },
    } = this;
    if (!session.witness || command.kind !== "action") return;
    if (this.before && this.#beside) {
      session.lastMoment = { ...this.before, ...this.#beside };
      this.past = session.lastMoment;
    }
    deed.writes = this.#action && session.witness.writesOf(this.#action);
    if (this.isRecording && typeof args.text === "string" && command.isGesture) session.typed.push(args.text);
    const isLoad =
      command.deed?.manner === "load" &&
      !session.dialogs.open &&
      (this.isRecording || session.suite?.proof?.revising);
    if (isLoad) deed.around = pageNames(await session.look(), this.before);
  }
}
