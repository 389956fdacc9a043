// Fields that the page draws itself. Code editors take keys through a hidden element.
// An export sends these functions to the browser as source text, so each stands alone.

/** The editor whose keys `element` takes. */
export function editorOf(element: Element): Element | undefined {
  const inputs =
    "textarea.inputarea, .native-edit-context, .cm-content, .CodeMirror > div > textarea, .ace_text-input";
  return (
    (element.matches(inputs) && element.closest(".monaco-editor, .cm-editor, .CodeMirror, .ace_editor")) ||
    undefined
  );
}

/** What takes the keys for `element`: the input of the editor that it is, is in or holds alone, or else itself. */
export function inputOf(element: Element): Element {
  const roots = ".monaco-editor, .cm-editor, .CodeMirror, .ace_editor";
  const inputs =
    "textarea.inputarea, .native-edit-context, .cm-content, .CodeMirror > div > textarea, .ace_text-input";
  if (element.matches("input, textarea, select, button, a")) return element;
  const root = element.closest(roots) ?? element;
  const [input, another] = root.querySelectorAll(inputs);
  const isWrapper =
    root.matches(roots) || root.textContent?.trim() === input?.closest(roots)?.textContent?.trim();
  return input && !another && isWrapper ? input : element;
}

/** An editor's text. Where its model is out of reach, that is the lines which it has drawn. */
export function editorText(root: Element): string {
  type Model = { getValue(): string };
  const { CodeMirror, env } = root as { CodeMirror?: Model; env?: { editor?: Model } };
  const { monaco } = window as {
    monaco?: { editor?: { getEditors?(): (Model & { getDomNode(): Element })[] } };
  };
  const model =
    CodeMirror ?? env?.editor ?? monaco?.editor?.getEditors?.().find((each) => each.getDomNode() === root);
  if (model) return model.getValue();
  type Tile = { view?: { state?: { doc: object } } };
  const { cmTile, cmView } = (root.querySelector(".cm-content") ?? {}) as { cmTile?: Tile; cmView?: Tile };
  const doc = (cmTile ?? cmView)?.view?.state?.doc;
  if (doc) return String(doc);
  const topOf = (line: Element): number => Math.round(line.getBoundingClientRect().top);
  const lines = Array.from(root.querySelectorAll(".view-lines > .view-line, .cm-line")).sort(
    (a, b) => topOf(a) - topOf(b),
  );
  // A row with no number beside it is the rest of a line that has been wrapped.
  const numbered = new Set(
    Array.from(root.querySelectorAll(".line-numbers"))
      .filter((each) => each.textContent)
      .map(topOf),
  );
  const texts = lines.map((line, at) => {
    const text = line.querySelector(".cm-placeholder")
      ? ""
      : (line.textContent ?? "").replaceAll("\u00a0", " ");
    if (at === 0) return text;
    return numbered.size === 0 || numbered.has(topOf(line)) ? `\n${text}` : text.trimStart();
  });
  return texts.join("");
}

/** What an element that takes text holds. An EditContext takes keys whether or not its editor works, so its text counts only if some of it is drawn. */
export function editedText(element: HTMLElement): string {
  const drawn = element.innerText.replace(/\n$/, "");
  const held = (element as { editContext?: { text: string } }).editContext?.text;
  if (held === undefined) return drawn;
  const squeezed = (words: string): string => words.replace(/\s/g, "");
  const lines = held.split("\n").map(squeezed).filter(Boolean);
  const isDrawn = lines.length === 0 || lines.some((line) => squeezed(drawn).includes(line));
  return isDrawn || element.matches("canvas, :has(canvas)") ? held : drawn;
}

/** A combobox that cannot be typed into shows its choice as its text, often with an arrow or an icon. */
export function choiceOf(combobox: Element): string | undefined {
  if (combobox.querySelector("input, [role=textbox]")) return undefined;
  const list = combobox.querySelector<HTMLElement>("[role=listbox], [role=menu]");
  return ((combobox as HTMLElement).innerText ?? "")
    .replace(list?.checkVisibility() ? list.innerText : "", "")
    .replace(/[\ue000-\uf8ff]|[▾▼⌄˅]\s*$/g, "")
    .replace(/\s+/g, " ")
    .trim();
}

/** Hands an editor text as a paste, to which it adds no brackets and no indentation. Returns whether it took that. */
export function pasteInto(input: Element, text: string): boolean {
  const clipboardData = new DataTransfer();
  clipboardData.setData("text/plain", text);
  return !input.dispatchEvent(
    new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }),
  );
}
