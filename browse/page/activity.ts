// Follows the work that an action sets off in the page, so that a reply can wait for exactly that:
// a debounce or an animation frame, but not the clock or the poll that was running anyway.
import { noteChanges } from "./history.ts";
import { focusedElement } from "./hooks.ts";
import { sketch } from "./roles.ts";

/** Timers that start timers count this many times; a longer chain is a loop. */
const MAX_DEPTH = 4;
const MAX_DELAY_MS = 2000;
const REVEALING = /opacity|visibility|transform|translate|height|width|left|right|top|bottom/i;
const USER_EVENTS = /^(click|dblclick|mouse|pointer|key|input|beforeinput|change|submit|focus|blur|drop)/;

const { setTimeout: realTimeout, requestAnimationFrame: realFrame } = window;
const now = performance.now.bind(performance);

interface Pending {
  due: number;
  /** Started by an input event, or by a timer that was. */
  byAction: boolean;
}
const pending = new Map<string, Pending>();
/** When the timers are due that the page has set by itself as it began, one of which may attach its script. */
const starting = new Map<string, number>();
let running: { depth: number; byAction: boolean } | undefined;
let leavingSince: number | undefined;
let isBringing = false;
let complaint: string | undefined;
/** A click or a form may lead elsewhere, and the browser acts on that in a later task. */
let hasQueuedExit = false;
let mutations = 0;
let lastMutation = 0;
let arrived = 0;
let scrolls = 0;
let lastWaitEnded = -Infinity;

const sleep = (ms: number): Promise<void> => new Promise((resolve) => realTimeout(resolve, ms));

/** Lets the tasks that are already queued run. Unlike a timer, it is never throttled. */
function nextTask(): Promise<void> {
  return new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => resolve();
    port2.postMessage(null);
  });
}

function follow<Start extends typeof realFrame | typeof realTimeout>(start: Start, kind: string): Start {
  return new Proxy(start, {
    apply(original, _window, [callback, ...rest]) {
      if (typeof callback !== "function") return Reflect.apply(original, window, [callback, ...rest]);
      const delay = kind === "frame" ? 16 : Number(rest[0]) || 0;
      const byAction = running?.byAction ?? USER_EVENTS.test(window.event?.type ?? "");
      const cause = { depth: (running?.depth ?? 0) + 1, byAction };
      const run = (...args: unknown[]): void => {
        pending.delete(kind + id);
        starting.delete(kind + id);
        if (delay >= 100) lastWaitEnded = now();
        running = cause;
        try {
          callback.apply(window, args);
        } finally {
          running = undefined;
        }
      };
      const id: number = Reflect.apply(original, window, [run, ...rest]);
      if (delay <= MAX_DELAY_MS && cause.depth <= MAX_DEPTH) {
        pending.set(kind + id, { due: now() + delay, byAction });
      }
      if (!byAction && cause.depth <= 2 && starting.size < 100) starting.set(kind + id, now() + delay);
      return id;
    },
  });
}

function forget<Cancel extends (id: number) => void>(cancel: Cancel, kind: string): Cancel {
  return new Proxy(cancel, {
    apply(original, _window, args) {
      pending.delete(kind + args[0]);
      starting.delete(kind + args[0]);
      return Reflect.apply(original, window, args);
    },
  });
}

const observer = new MutationObserver((records) => {
  mutations++;
  noteChanges(records, mutations);
  lastMutation = now();
});

export function watchChanges(root: Document | ShadowRoot): void {
  observer.observe(root, {
    subtree: true,
    childList: true,
    attributes: true,
    attributeOldValue: true,
    characterData: true,
  });
}

export function watchActivity(): void {
  window.setTimeout = follow(realTimeout, "timer");
  window.requestAnimationFrame = follow(realFrame, "frame");
  window.clearTimeout = forget(window.clearTimeout, "timer");
  window.clearInterval = forget(window.clearInterval, "timer");
  window.cancelAnimationFrame = forget(window.cancelAnimationFrame, "frame");
  addEventListener("beforeunload", () => {
    leavingSince = now();
  });
  addEventListener("DOMContentLoaded", () => {
    arrived = now();
  });
  addEventListener("scroll", () => scrolls++, { capture: true, passive: true });
  watchOpenings();
  addEventListener("invalid", noteComplaint, true);
  watchChanges(document);
}

/** Notes when the page asks for a new tab or a download, which the browser reports only later. */
function watchOpenings(): void {
  window.open = new Proxy(window.open, {
    apply(original, _window, args) {
      isBringing ||= !/^_(self|top|parent)$/.test(args[1]);
      return Reflect.apply(original, window, args);
    },
  });
  const note = (event: Event): void => {
    hasQueuedExit = true;
    const source = event
      .composedPath()
      .find(
        (each) =>
          each instanceof HTMLAnchorElement || (each === event.target && each instanceof HTMLFormElement),
      );
    if (!(source instanceof Element) || source.getAttribute("target") !== "_blank") return;
    if (source instanceof HTMLFormElement && event.type !== "submit") return;
    void nextTask().then(() => {
      isBringing ||= !event.defaultPrevented;
    });
  };
  addEventListener("click", note, true);
  addEventListener("submit", note, true);
  addEventListener("formdata", note, true);
  const { navigation } = window as { navigation?: EventTarget };
  navigation?.addEventListener("navigate", (event) => {
    isBringing ||= "downloadRequest" in event && event.downloadRequest !== null;
  });
}

/** The browser shows its objection to a form in a bubble, which is no part of the page. */
function noteComplaint({ target }: Event): void {
  const field = target as HTMLInputElement;
  // Scripts ask for validity as one types. Only a form that is refused moves the focus to its first fault.
  if (!hasQueuedExit) return;
  void nextTask().then(() => {
    if (focusedElement() === field || !field.checkVisibility())
      complaint ??= `${sketch(field)}: ${field.validationMessage}`;
  });
}

export interface Signs {
  /** Why the browser would not send a form. */
  complaint?: string;
  /** The document has begun to make way for another. */
  leaving: boolean;
  /** It has asked for a new tab or a download. */
  bringing: boolean;
}

/** What the page has set in motion outside itself since this was last asked. */
export function takeSigns(): Signs {
  const signs = {
    leaving: leavingSince !== undefined && now() - leavingSince < 1000,
    bringing: isBringing,
    complaint,
  };
  leavingSince = undefined;
  isBringing = false;
  hasQueuedExit = false;
  complaint = undefined;
  return signs;
}

/** Resolves once what has changed is on the screen, and the page's observers have heard of it. */
export async function painted(): Promise<void> {
  const frame = (): Promise<unknown> => new Promise((resolve) => realFrame(resolve));
  await Promise.race([frame().then(frame), sleep(100)]);
}

/** Whether a script has changed the document within the last `ms`. The parser's own work does not count. */
export function wasJustDrawn(ms: number): boolean {
  const [load] = performance.getEntriesByType("navigation") as PerformanceNavigationTiming[];
  return lastMutation > (load?.domContentLoadedEventEnd ?? 0) && now() - lastMutation < ms;
}

/** Whether a timer that was set to wait, and not only to put work off, has just run. */
export const wasTimed = (): boolean => now() - lastWaitEnded < 80;

/** Whether such a timer is due within `ms` of the document's arrival. */
export function isStarting(ms: number): boolean {
  return now() < arrived + ms && [...starting.values()].some((due) => due < arrived + ms);
}

export const scrollCount = (): number => scrolls;

export const mutationCount = (): number => mutations;

/** Whether a finite animation that moves or reveals something ends before `deadline`. */
export function isAnimating(animations: Animation[], withinMs: number): boolean {
  return animations.some((animation) => {
    if (animation.playState !== "running" || !(animation.effect instanceof KeyframeEffect)) return false;
    const left = Number(animation.effect.getComputedTiming().endTime) - Number(animation.currentTime);
    const properties = Object.keys(animation.effect.getKeyframes()[0] ?? {});
    return left <= withinMs && properties.some((property) => REVEALING.test(property));
  });
}

export interface QuietRequest {
  limitMs: number;
  /** Wait for every timer and for the DOM to rest this long, not only for what input started. */
  restMs?: number;
  animations?: boolean;
  /**
   * Nobody will look at the page for some milliseconds, so its queued tasks need no waiting for.
   * They would wait their turn behind a whole frame of rendering.
   */
  unwatched?: boolean;
  /** Leave the signs for whoever asks next. */
  peek?: boolean;
}

/** Resolves when the page has done what it was about to do, or at the limit. */
export async function quiet({ limitMs, restMs, animations, unwatched }: QuietRequest): Promise<void> {
  const deadline = now() + limitMs;
  const isBusy = (): boolean => {
    if (restMs !== undefined && now() - lastMutation < restMs) return true;
    if (animations && isAnimating(document.getAnimations(), deadline - now())) return true;
    return [...pending.values()].some(
      ({ due, byAction }) => due < deadline && (byAction || restMs !== undefined),
    );
  };
  for (let round = 0; round < 5; round++) {
    const before = mutations;
    if (!unwatched || hasQueuedExit) await nextTask();
    while (leavingSince === undefined && now() < deadline && isBusy()) await sleep(4);
    if (mutations === before || now() >= deadline) return;
  }
}
