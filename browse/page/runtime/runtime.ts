import {
  mutationCount,
  painted,
  type QuietRequest,
  quiet,
  type Signs,
  takeSigns,
  wasJustDrawn,
} from "../activity.ts";
import { aim, guard, liftGuard, throughFrame } from "../aim.ts";
import { detailsOf, htmlOf, styleOf } from "../details.ts";
import { readSurroundings } from "../extract/around.ts";
import { readItems } from "../extract/items.ts";
import { readMeta } from "../extract/meta.ts";
import { looksDisabled, scrollPastData } from "../extract/more.ts";
import { readPagers } from "../extract/pager.ts";
import { readTable } from "../extract/table.ts";
import { beginFill, choose, focus, focusedField } from "../fields.ts";
import { changesSince, stateClassesOf } from "../history.ts";
import { focusedElement, listensToHash, listensToPointer } from "../hooks.ts";
import { falsify, isBehindModal, landingOn, selectorsOf } from "../identity.ts";
import { drawLabels } from "../labels.ts";
import { elementOf, type Handle, idOf } from "../registry.ts";
import { roleOf } from "../roles.ts";
import { mark, scan } from "../scan.ts";
import { scrollPage, scrollToElement, scrollWithin } from "../scroll.ts";
import { fieldValue, stateOf } from "../state.ts";
import type { Obstacle } from "../types.ts";
import { veilOver, veilOverText } from "../veil.ts";

const GONE: Obstacle = { obstacle: "is no longer on the page" };

/** Turns a function of an element into one of its handle. */
function onElement<Args extends unknown[], Result>(use: (element: Element, ...args: Args) => Result) {
  return (handle: Handle, ...args: Args): Result | Obstacle => {
    const isCurrent = handle.stamp === undefined || handle.stamp === mutationCount();
    const element = isCurrent ? elementOf(handle) : undefined;
    return element ? use(element, ...args) : GONE;
  };
}

function stored(): string {
  try {
    return JSON.stringify([localStorage, sessionStorage, document.cookie]);
  } catch {
    // A page with no origin of its own has no storage.
    return "";
  }
}

/** All that the daemon may ask of a document. */
export const runtime = {
  scan,
  mark,
  idOf,
  elementOf,
  aim: onElement(aim),
  aimToPress: onElement((element) => {
    const aimed = aim(element, true);
    if (!("obstacle" in aimed)) guard(element);
    return aimed;
  }),
  throughFrame: onElement(throughFrame),
  focus: onElement((element) => focus(element) ?? {}),
  beginFill: onElement(beginFill),
  choose: onElement(choose),
  read: onElement((element) => ({ value: fieldValue(element), state: stateOf(element, roleOf(element)) })),
  scrollTo: onElement(scrollToElement),
  scrollWithin: onElement(scrollWithin),
  scrollPage,
  painted,
  html: onElement((element) => ({ html: htmlOf(element) })),
  style: onElement((element, property: string) => ({ value: styleOf(element, property) })),
  detailsOf: (handles: Handle[]) => handles.map((handle) => detailsOf(elementOf(handle))),
  veil: onElement((element) => ({ veil: veilOver(element) })),
  veilsOverText: (handles: Handle[], scope: Handle) =>
    handles.map(elementOf).map((element) => element && veilOverText(element, elementOf(scope))),
  hasFocus: onElement((element) => ({ focused: focusedElement() === element })),
  changesSince: onElement(changesSince),
  stateClasses: onElement((element) => ({ classes: stateClassesOf(element) })),
  selectors: onElement(selectorsOf),
  landing: onElement((element) => ({ ids: landingOn(element) })),
  isBehindModal: onElement((element) => ({ isBehind: isBehindModal(element) })),
  falsify: onElement(falsify),
  readItems,
  readTable: onElement(readTable),
  readMeta,
  readPagers,
  readSurroundings,
  wasJustDrawn,
  scrollPastData,
  looksDisabled: onElement(looksDisabled),
  drawLabels,
  listensToHash,
  listensToPointer,
  focusedField,
  liftGuard,
  async quiet(request: QuietRequest): Promise<Signs> {
    await quiet(request);
    return takeSigns();
  },
  /** Differs whenever a script has changed something that a later step could depend on. */
  fingerprint(): string {
    const fields = Array.from(document.querySelectorAll("input, textarea, select"), (field) => [
      fieldValue(field),
      (field as HTMLInputElement).checked,
    ]);
    return JSON.stringify([mutationCount(), location.href, scrollX, scrollY, fields, stored()]);
  },
};

export type Runtime = typeof runtime;
