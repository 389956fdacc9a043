// What a context's pages copy. The browser has one clipboard for all contexts, and with a window it is the
// user's own, so reading that would let a check pass on what someone else had copied.
import type { BrowserContext } from "playwright/test";
import { chromiumOf, contextIdOf, devtoolsOf } from "./devtools.ts";

export const COPY_MARK = "proofrun.copy ";

/** Runs in each document, and reports each text that has gone to the clipboard. */
function reportCopies(mark: string): void {
  const log = console.debug.bind(console);
  const tell = (text: string): void => log(mark + text);
  const after = <Owner>(
    owner: Owner,
    name: keyof Owner,
    then: (args: never[], result: unknown) => unknown,
  ): void => {
    owner[name] = new Proxy(owner[name] as () => unknown, {
      apply: (original, self, args: never[]) => then(args, Reflect.apply(original, self, args)),
    }) as Owner[keyof Owner];
  };
  const plainTextOf = async ([item]: ClipboardItem[]): Promise<string> =>
    item?.types.includes("text/plain") ? (await item.getType("text/plain")).text() : "";
  if (navigator.clipboard) {
    after(Clipboard.prototype, "writeText", ([text], done) =>
      Promise.resolve(done).then(() => tell(String(text))),
    );
    after(Clipboard.prototype, "write", ([items = []], done) =>
      Promise.resolve(done).then(async () => tell(await plainTextOf(items))),
    );
  }
  const given = new WeakMap<object, string>();
  DataTransfer.prototype.setData = new Proxy(DataTransfer.prototype.setData, {
    apply(original, transfer, args) {
      if (/^text(\/plain)?$/i.test(args[0])) given.set(transfer, String(args[1]));
      return Reflect.apply(original, transfer, args);
    },
  });
  function noteCopy(event: ClipboardEvent): void {
    if (!event.isTrusted) return;
    const {
      type,
      value,
      selectionStart: from,
      selectionEnd: to,
    } = event.composedPath()[0] as HTMLInputElement;
    const selected = typeof from === "number" ? value.slice(from, to ?? from) : String(getSelection());
    // Whether the page copies something else is known once its own listeners have run.
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => {
      const text = event.defaultPrevented ? given.get(event.clipboardData ?? event) : selected;
      if (text && type !== "password") tell(text);
    };
    port2.postMessage(null);
  }
  addEventListener("copy", noteCopy, true);
  addEventListener("cut", noteCopy, true);
}

export async function watchClipboard(context: BrowserContext, onCopy: (text: string) => void): Promise<void> {
  context.on("console", (message) => {
    if (message.text().startsWith(COPY_MARK)) onCopy(message.text().slice(COPY_MARK.length));
  });
  await context.addInitScript(reportCopies, COPY_MARK);
}

/** A browser lets a click write to the clipboard, but a headless shell does not. The context needs a page by now. */
export async function allowCopying(context: BrowserContext): Promise<void> {
  const browser = chromiumOf(context);
  if (!browser) return;
  const [devtools, browserContextId] = await Promise.all([devtoolsOf(browser), contextIdOf(context)]);
  const permission = { name: "clipboard-write" };
  await devtools.send("Browser.setPermission", { permission, setting: "granted", browserContextId });
}

/** Runs in a page, and puts the text on the clipboard by a way that a site without HTTPS has too. */
export function copyInPage(text: string): boolean {
  const give = (event: ClipboardEvent): void => {
    event.clipboardData?.setData("text/plain", text);
    event.preventDefault();
    event.stopImmediatePropagation();
  };
  addEventListener("copy", give, { capture: true, once: true });
  return document.execCommand("copy");
}
