// Says, for each write that the page sends, whether the user led to it or the app sent it by itself.
// The browser keeps no such chain, so it is carried by hand through timers and responses.
import { WRITE_MARK, type WriteCause } from "../types.ts";

/** A timer shorter than this only puts work off to the next task. */
const PAUSE_MS = 50;
/** As long as an action's reply waits for timers. What comes later may fall into any step. */
const PATIENCE_MS = 700;
const FORGOTTEN_MS = 5000;

interface Cause {
  by: WriteCause["by"] | "typing";
  at: number;
}

const now = performance.now.bind(performance);
const tell = console.debug.bind(console);
const { stringify } = JSON;
const APP: Cause = { by: "app", at: 0 };

let current: Cause | undefined;
let lastInput: Cause | undefined;
const taskEnd = new MessageChannel();
taskEnd.port1.onmessage = () => {
  current = undefined;
};

/** The cause holds for the rest of this task, and so for the promises that it settles. */
function enter(cause: Cause): void {
  if (!current) taskEnd.port2.postMessage(null);
  current = cause;
}

/** A task that we did not see scheduled, as a framework's own, most likely belongs to the latest input. */
function causeNow(): Cause {
  if (current) return current;
  if (!lastInput || now() - lastInput.at > FORGOTTEN_MS) return APP;
  return now() - lastInput.at > PATIENCE_MS ? { ...lastInput, by: "debounce" } : lastInput;
}

function afterDelay(cause: Cause, delay: number): Cause {
  if (cause.by === "app" || delay < PAUSE_MS) return cause;
  return { ...cause, by: cause.by === "user" && delay <= PATIENCE_MS ? "pause" : "debounce" };
}

function carryThrough<Start extends (...args: never[]) => number>(
  start: Start,
  causeOf: (delay: number) => Cause,
): Start {
  return new Proxy(start, {
    apply(original, _window, [callback, ...rest]: unknown[]) {
      if (typeof callback !== "function") return Reflect.apply(original, window, [callback, ...rest]);
      const cause = causeOf(Number(rest[0]) || 0);
      const run = (...args: unknown[]): void => {
        enter(cause);
        callback.apply(window, args);
      };
      return Reflect.apply(original, window, [run, ...rest]);
    },
  });
}

/** A new promise, so that a rejection which the page leaves unhandled is still reported. */
const resuming = <Value>(promise: Promise<Value>, cause: Cause): Promise<Value> =>
  promise.finally(() => enter(cause));

function announce(method: string, address: string, { by, at }: Cause): void {
  const url = URL.parse(address, document.baseURI)?.href;
  if (!url || /^(GET|HEAD|OPTIONS)$/i.test(method)) return;
  const cause: WriteCause = {
    method: method.toUpperCase(),
    url,
    by: by === "typing" ? "user" : by,
    ago: by === "app" ? 0 : now() - at,
  };
  tell(WRITE_MARK + stringify(cause));
}

function noteInput(event: Event): void {
  if (current && !event.isTrusted) return;
  const isChoice =
    event.target instanceof Element &&
    event.target.matches("select, [type=checkbox], [type=radio], [type=file]");
  const isKey = event instanceof KeyboardEvent && event.key !== "Enter";
  const isTyping = isKey || (/input|change/.test(event.type) && !isChoice);
  lastInput = { by: isTyping ? "typing" : "user", at: now() };
  enter(lastInput);
}

for (const type of "pointerdown mousedown pointerup mouseup click dblclick contextmenu submit drop keydown keyup beforeinput input  change".split(
  " ",
)) {
  addEventListener(type, noteInput, true);
}

// The browser also sends this when the page moves under a pointer at rest.
addEventListener("mouseover", () => enter({ by: "debounce", at: now() }), true);

window.setTimeout = carryThrough(window.setTimeout, (delay) => afterDelay(causeNow(), delay));
window.requestAnimationFrame = carryThrough(window.requestAnimationFrame, () => {
  const cause = causeNow();
  return now() - cause.at > PATIENCE_MS ? APP : cause;
});
window.setInterval = carryThrough(window.setInterval, () => APP);

window.fetch = new Proxy(window.fetch, {
  apply(original, _window, args: Parameters<typeof fetch>) {
    const [input, options] = args;
    const request = input instanceof Request ? input : undefined;
    const cause = causeNow();
    announce(String(options?.method ?? request?.method ?? "GET"), request?.url ?? String(input), cause);
    return resuming(Reflect.apply(original, window, args), cause);
  },
});

for (const name of ["json", "text"] as const) {
  Response.prototype[name] = new Proxy(Response.prototype[name], {
    apply: (original, response, args) => resuming(Reflect.apply(original, response, args), causeNow()),
  });
}

const requests = new WeakMap<XMLHttpRequest, { method: string; url: string; cause: Cause }>();
const { prototype } = XMLHttpRequest;
prototype.open = new Proxy(prototype.open, {
  apply(original, request: XMLHttpRequest, args) {
    requests.set(request, { method: String(args[0]), url: String(args[1]), cause: causeNow() });
    // A capturing listener runs before those of the page, whenever they were added.
    request.addEventListener("readystatechange", () => enter(requests.get(request)?.cause ?? APP), true);
    return Reflect.apply(original, request, args);
  },
});
prototype.send = new Proxy(prototype.send, {
  apply(original, request: XMLHttpRequest, args) {
    const opened = requests.get(request);
    if (opened) announce(opened.method, opened.url, opened.cause);
    return Reflect.apply(original, request, args);
  },
});
