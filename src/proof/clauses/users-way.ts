// the user's way: nothing that a user could not do, unless the step's own words ask for it.

import type { Deed, JournalEntry } from "../../flow/journal.ts";
import type { Step } from "../../scenario/steps.ts";
import { quote } from "../../text/display.ts";
import { quotedIn } from "../../text/literals.ts";
import { containsPhrase } from "../../text/match.ts";
import {
  asksForLoad,
  asksForShortcut,
  namesAddress,
  needsGesture,
  pointsAtControl,
} from "../steps/wording.ts";
import { isDone, isGesture, isPassingCheck, mannerOf, onlyExpects } from "./entries.ts";

const SHORTCUTS: Record<NonNullable<Deed["shortcut"]>, string> = {
  script:
    "this script may change the page, which no user can do. Use the page's own controls, and read it with the driver's other commands",
  mock: "this answers in the app's place, so a pass would say nothing of the app. Let the app answer",
  plant: "this plants what the app itself should set. Get there through the app",
  erase: "this erases what the app itself should. Get there through the app",
  link: "this goes round the screen. Get there through the app",
};

/** Why an action that no user has is not allowed here. */
export function shortcutIn(step: Step, { deed }: JournalEntry, earlier: JournalEntry[]): string | undefined {
  const kind = deed?.shortcut;
  if (!kind || asksForShortcut(step, kind)) return undefined;
  // Before anything has been done, there is no fault to hide by starting clean or in the right place.
  const isStart = (kind === "erase" || kind === "link") && !earlier.some(isGesture) && !needsGesture(step);
  return isStart ? undefined : SHORTCUTS[kind];
}

/** Why an address may not be opened: a control should have led there. */
export function detourIn(
  step: Step,
  { deed, command }: JournalEntry,
  earlier: JournalEntry[],
): string | undefined {
  if (deed?.manner !== "load" || command.url === undefined || deed.purpose === "reload" || namesAddress(step))
    return undefined;
  const control = deed.instead_of?.toLowerCase();
  const isQuoted = quotedIn(step.text).some((quoted) => quoted.toLowerCase() === control);
  if (control && (isQuoted || (pointsAtControl(step) && containsPhrase(step.text.toLowerCase(), control)))) {
    return `the step names ${quote(deed.instead_of ?? "")}, and opening its address would pass though that is dead. Use the control`;
  }
  const last = earlier.findLast((entry) => isDone(entry) && mannerOf(entry) !== "look");
  if (!last || !isGesture(last) || (last.step !== step.number && !onlyExpects(step))) return undefined;
  const wasChecked = earlier
    .slice(earlier.indexOf(last))
    .some((entry) => isPassingCheck(entry) && entry.tells !== 0);
  const isItsPlace =
    control !== undefined && last.deed?.names?.some((name) => name.toLowerCase() === control);
  const wentAstray = last.deed?.purpose === "follow" && !asksForLoad(step);
  if (wasChecked || !(deed.follows_nothing || isItsPlace || wentAstray)) return undefined;
  return `${last.summary} should have led there, and opening the address would hide that it did not`;
}
