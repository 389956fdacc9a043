// Messages that come and go before anyone has looked. An export sends this function to the browser as source text.

export interface Flash {
  text: string;
  /** Its markup says that it is a message. Other text may as well have been taken back. */
  isMessage: boolean;
}

export const FLASH_MARK = "proofrun.flash ";

/** `wasTimed` tells whether a timer of the page's own has just run. */
export function watchFlashes(mark: string, wasTimed: () => boolean): void {
  const names = [
    "toast",
    "flash",
    "notif",
    "notice",
    "snack",
    "alert",
    "message",
    "msg",
    "status",
    "tooltip",
  ];
  const marks = names.flatMap((name) => [`[class*=${name} i]`, `[id*=${name} i]`]);
  const messages = `[role=alert], [role=status], [role=tooltip], [aria-live], output, ${marks.join()}`;
  const tell = console.debug.bind(console);
  const later = setTimeout.bind(window);
  const watched = new Map<Element, { former: string; text?: string; since?: number; isMessage?: boolean }>();
  let [activeUntil, isSampling, hasInput] = [performance.now() + 5000, false, false];

  function shownBy(element: Element): string {
    if (!element.checkVisibility({ opacityProperty: true, visibilityProperty: true })) return "";
    const { width, height, top, bottom, left, right } = element.getBoundingClientRect();
    const isInView =
      width > 1 && height > 1 && bottom > 0 && right > 0 && top < innerHeight && left < innerWidth;
    return isInView ? ((element as HTMLElement).innerText ?? "").replace(/\s+/g, " ").trim() : "";
  }
  function isMessage(element: Element): boolean {
    // A chat's messages and a row's status are content, which must stay.
    if (element.closest("[role=alert], [role=status], [class*=toast i], [class*=snack i]")) return true;
    const marked = element.closest(messages);
    return !element.closest("li, tr, [role=row], [role=log]") && (marked?.textContent?.length ?? 999) <= 300;
  }
  function sample(): void {
    for (const [element, seen] of watched) {
      const text = shownBy(element);
      if (text === (seen.text ?? "")) continue;
      const { former, since = Infinity, isMessage: marked = false } = seen;
      const isGone = (text === "" || text === former) && performance.now() - since >= 100;
      if (isGone && (marked || wasTimed()))
        tell(mark + JSON.stringify({ text: seen.text, isMessage: marked }));
      const isNew = text !== "" && text !== former;
      watched.set(
        element,
        isNew ? { former, text, since: performance.now(), isMessage: isMessage(element) } : { former },
      );
    }
  }
  /** What fades or slides in changes with no mutation. */
  function keepSampling(): void {
    sample();
    isSampling = watched.size > 0 && performance.now() < activeUntil;
    if (isSampling) later(keepSampling, 50);
  }
  function watch(element: Element | null, former = ""): void {
    const length = element?.textContent?.trim().length ?? 0;
    if (!element || length === 0 || length > 300 || watched.has(element) || watched.size >= 40) return;
    const isItem = element.closest("li, tr, [role=row]") && !element.closest("button, [role=button]");
    if (!element.matches("html, body, script, style") && (!isItem || isMessage(element)))
      watched.set(element, { former: former.replace(/\s+/g, " ").trim() });
  }
  function note({ type, target, addedNodes, removedNodes, oldValue }: MutationRecord): void {
    if (type === "characterData") watch(target.parentElement, oldValue ?? "");
    if (type === "attributes") watch(target as Element);
    for (const node of Array.from(addedNodes).slice(0, 3)) {
      if (node instanceof Element) watch(node);
      else watch(node.parentElement, Array.from(removedNodes, (each) => each.textContent).join(""));
    }
  }
  const observer = new MutationObserver((records) => {
    if ([...watched.values()].some(({ text }) => text)) sample();
    if (performance.now() < activeUntil) for (const record of records.slice(0, 30)) note(record);
    if (isSampling || watched.size === 0) return;
    isSampling = true;
    later(keepSampling, 16);
  });
  addEventListener("DOMContentLoaded", () => {
    for (const element of Array.from(document.querySelectorAll(messages)).slice(0, 20)) watch(element);
    const attributeFilter = ["class", "style", "hidden", "open"];
    observer.observe(document, {
      subtree: true,
      childList: true,
      characterDataOldValue: true,
      attributeFilter,
    });
    keepSampling();
  });
  function noteInput({ type }: Event): void {
    if (!hasInput || type !== "change") watched.clear();
    [activeUntil, hasInput] = [performance.now() + 8000, true];
  }
  for (const type of ["pointerdown", "keydown", "beforeinput", "drop", "change"])
    addEventListener(type, noteInput, true);
  // A message that the next page cuts short was shown too.
  addEventListener("pagehide", () => {
    for (const { text, isMessage: marked } of watched.values())
      if (marked && hasInput) tell(mark + JSON.stringify({ text, isMessage: true }));
  });
}
