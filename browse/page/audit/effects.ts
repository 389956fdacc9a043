// For the probe. A button may do its job and leave the page as it was: copy, print, share, play.
import { EFFECTS_KEY } from "./types.ts";

const counter = { count: 0 };
Object.defineProperty(window, Symbol.for(EFFECTS_KEY), { value: counter });

/** `instead` keeps the real thing from happening, where it would need a person or a permission. */
function count(owner: object | undefined, names: string[], instead?: () => unknown): void {
  for (const name of names) {
    const original = owner && Reflect.get(owner, name);
    if (!owner || typeof original !== "function") continue;
    const apply = (target: typeof original, self: unknown, args: unknown[]): unknown => {
      counter.count++;
      return instead ? instead() : Reflect.apply(target, self, args);
    };
    Reflect.set(owner, name, new Proxy(original, { apply }));
  }
}

const granted = (): Promise<void> => Promise.resolve();
count(navigator.clipboard, ["write", "writeText"], granted);
count(navigator, ["share"], granted);
count(window, ["print"], () => undefined);
count(window, ["open", "alert", "confirm", "prompt", "scroll", "scrollTo", "scrollBy", "postMessage"]);
count(document, ["execCommand"]);
count(history, ["back", "forward", "go"]);
count(Element.prototype, ["animate", "requestFullscreen", "scrollBy", "scrollTo"]);
count(HTMLElement.prototype, ["focus", "click"]);
count(HTMLInputElement.prototype, ["showPicker"]);
count(HTMLMediaElement.prototype, ["play", "pause"]);
count(WebSocket.prototype, ["send"]);
count(IDBDatabase.prototype, ["transaction"]);
count(navigator.geolocation, ["getCurrentPosition", "watchPosition"]);
count(navigator.mediaDevices, ["getUserMedia"]);
count(window.Notification, ["requestPermission"]);
count(CanvasRenderingContext2D.prototype, ["clearRect", "fillRect", "drawImage", "stroke", "fill"]);
for (const type of ["toggle", "invalid"]) addEventListener(type, () => counter.count++, true);
