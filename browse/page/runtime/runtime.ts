import {
  mutationCount,
  painted,
  type QuietRequest,
  quiet,
  type Signs,
  takeSigns,
  wasJustDrawn,
} from "../activity.ts";
import { aim, boxOf, guard, liftGuard, throughFrame } from "../aim.ts";
import { detailsOf, htmlOf, styleOf } from "../details.ts";
import { dropPlace } from "../drop-place.ts";
import { editorOf, inputOf, pasteInto } from "../editors.ts";
import { readSurroundings } from "../extract/around.ts";
import { readItems } from "../extract/items.ts";
import { readMeta } from "../extract/meta.ts";
import { looksDisabled, scrollPastData } from "../extract/more.ts";
import { readPagers } from "../extract/pager.ts";
import { readTable } from "../extract/table.ts";
import { beginFill, choose, focus, focusedField } from "../fields.ts";
import { attributeAt, changesSince, stateClassesOf } from "../history.ts";
import { focusedElement, listensToHash, listensToPointer } from "../hooks.ts";
import { falsify, isBehindModal, landingOn, selectorsOf } from "../identity.ts";
import { drawLabels } from "../labels.ts";
import { elementOf, type Handle, idOf } from "../registry.ts";
import { roleOf } from "../roles.ts";
import { mark, scan } from "../scan.ts";
import { isInViewport, scrollPage, scrollToElement, scrollWithin } from "../scroll.ts";
import { seekWords } from "../seek.ts";
import { drawnState } from "../sight.ts";
import { elementsInFocus, fieldValue, stateOf } from "../state.ts";
import type { Obstacle, Point } from "../types.ts";
import { veilOver, veilOverText } from "../veil.ts";
import { wiringOf } from "../wiring.ts";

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
  box: onElement(boxOf),
  wiring: onElement(wiringOf),
  dropPlace: onElement((element, other: Handle, side: string) => {
    const target = elementOf(other);
    return target ? dropPlace(element, target, side) : GONE;
  }),
  seekWords,
  drawnState,
  aimToPress: onElement((element, offset: Point | null) => {
    const aimed = aim(element, true, offset);
    if (!("obstacle" in aimed)) guard(element);
    return aimed;
  }),
  throughFrame: onElement(throughFrame),
  focus: onElement((element) => {
    const input = inputOf(element);
    const entersEditor = editorOf(input) !== undefined && focusedElement() !== input;
    return focus(input) ?? { entersEditor };
  }),
  beginFill: onElement((element, text: string) => beginFill(inputOf(element), text)),
  paste: onElement((element, text: string) => ({ isTaken: pasteInto(inputOf(element), text) })),
  slider: onElement(({ ariaValueNow, ariaValueText }) => ({
    now: Number(ariaValueNow),
    text: ariaValueText ?? ariaValueNow ?? "",
  })),
  inViewport: onElement(isInViewport),
  choose: onElement(choose),
  read: onElement((element) => ({
    value: fieldValue(inputOf(element)),
    state: stateOf(element, roleOf(element)),
  })),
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
  hasFocus: onElement((element) => ({ focused: elementsInFocus().includes(inputOf(element)) })),
  changesSince: onElement(changesSince),
  attributeAt: onElement(attributeAt),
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
    return request.peek ? { leaving: false, bringing: false } : takeSigns();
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
