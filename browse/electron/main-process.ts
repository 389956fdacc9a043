// Each function here is sent to an Electron app's main process as source text, so none may use
// anything from outside itself. They share their state under one global key.

type Listener = (...args: unknown[]) => unknown;
type Methods = Record<string, Listener>;

export interface AppWindow {
  webContents: Methods;
  isVisible(): boolean;
  isFocused(): boolean;
  isMinimized(): boolean;
  isMaximized(): boolean;
  getSize(): number[];
  getTitle(): string;
}

interface MenuItem {
  label: string;
  enabled: boolean;
  visible: boolean;
  submenu?: { items: MenuItem[] };
  click: Listener;
}

/** As much of the `electron` module as is used here. */
export interface Electron {
  app: { on(event: string, listener: (event: unknown, contents: Methods) => void): void };
  webContents: { getAllWebContents(): Methods[] };
  ipcMain: Methods & { _invokeHandlers?: Map<string, Listener> };
  dialog: Methods;
  Menu: { getApplicationMenu(): { items: MenuItem[] } | null };
}

export type DialogKind = "open" | "save" | "message";

export interface DialogAnswer {
  kind: DialogKind;
  cancel?: boolean;
  files: string[];
  /** A message box's button, by its label. */
  button?: string;
}

interface Watch {
  messages: { channel: string; payload: unknown }[];
  open: { kind: DialogKind; buttons: string[]; answer(given: DialogAnswer): void }[];
  planned: DialogAnswer[];
}

declare const proofrunWatch: Watch;

/** Records the messages between the processes, and holds native dialogs back until they are answered. */
export function watch({ app, webContents, ipcMain, dialog }: Electron): void {
  const state: Watch = { messages: [], open: [], planned: [] };
  Object.assign(globalThis, { proofrunWatch: state });
  const overhear = (owner: Methods, method: string, skipped: number): void => {
    const original = owner[method]?.bind(owner);
    owner[method] = (channel, ...rest) => {
      const values = rest.slice(skipped);
      state.messages.push({ channel: String(channel), payload: values.length > 1 ? values : values[0] });
      state.messages.splice(0, state.messages.length - 10_000);
      const [event] = rest as (Methods | undefined)[];
      if (skipped > 0 && event?.reply) overhear(event, "reply", 0);
      return original?.(channel, ...rest);
    };
  };
  overhear(ipcMain, "emit", 1);
  for (const contents of webContents.getAllWebContents()) overhear(contents, "send", 0);
  app.on("web-contents-created", (_event, contents) => overhear(contents, "send", 0));

  const names = { open: "showOpenDialog", save: "showSaveDialog", message: "showMessageBox" };
  for (const [kind, name] of Object.entries(names) as [DialogKind, string][]) {
    const optionsIn = (args: unknown[]) =>
      (args.at(-1) ?? {}) as { buttons?: string[]; cancelId?: number; defaultId?: number };
    const buttonsIn = (args: unknown[]): string[] =>
      (optionsIn(args).buttons ?? ["OK"]).map((label) => label.replace("&", ""));
    const resultOf = ({ cancel: canceled = false, files, button }: DialogAnswer, args: unknown[]) => {
      const { cancelId, defaultId = 0 } = optionsIn(args);
      const way =
        cancelId ??
        Math.max(
          buttonsIn(args).findIndex((label) => /^(cancel|no)$/i.test(label)),
          0,
        );
      const response = canceled ? way : button === undefined ? defaultId : buttonsIn(args).indexOf(button);
      return { canceled, response, filePaths: canceled ? [] : files, filePath: canceled ? "" : files[0] };
    };
    const takePlanned = (): DialogAnswer | undefined =>
      state.planned[0]?.kind === kind ? state.planned.shift() : undefined;
    dialog[name] = (...args) =>
      new Promise((resolve) => {
        const answer = (given: DialogAnswer): void => resolve(resultOf(given, args));
        const planned = takePlanned();
        if (planned) answer(planned);
        else state.open.push({ kind, buttons: buttonsIn(args), answer });
      });
    // Nothing can be sent to a process that is blocked, so without a planned answer these are cancelled.
    dialog[`${name}Sync`] = (...args) => {
      const { canceled, response, filePaths, filePath } = resultOf(
        takePlanned() ?? { kind, cancel: true, files: [] },
        args,
      );
      return { open: canceled ? undefined : filePaths, save: filePath, message: response }[kind];
    };
  }
}

// The functions that act return why they could not, or nothing.

export function answerDialog(_: Electron, answer: DialogAnswer & { next?: boolean }): string | undefined {
  const { open, planned } = proofrunWatch;
  if (answer.next) return void planned.push(answer);
  const [first] = open;
  if (!first) return "No native dialog is open. To answer one before it opens, add next: true";
  if (first.kind !== answer.kind) return `The dialog that is open is of the kind "${first.kind}".`;
  if (answer.button !== undefined && !first.buttons.includes(answer.button)) {
    return `The dialog has no button "${answer.button}". It has: ${first.buttons.join(", ")}`;
  }
  return void open.shift()?.answer(answer);
}

export function clickMenu(
  { Menu }: Electron,
  [path, window]: [string[], AppWindow | undefined],
): string | undefined {
  const plain = (label: string): string => label.replace(/&(.)/g, "$1").replace(/(\.\.\.|…)$/, "");
  let items = Menu.getApplicationMenu()?.items ?? [];
  let item: MenuItem | undefined;
  for (const label of path) {
    const shown = items.filter((each) => each.visible && each.label);
    item = shown.find((each) => [label, plain(label)].includes(plain(each.label)));
    if (!item)
      return `The menu has no "${label}" there. It has: ${shown.map((each) => plain(each.label)).join(", ")}`;
    if (!item.enabled) return `The menu item "${label}" is disabled.`;
    items = item.submenu?.items ?? [];
  }
  if (item?.submenu) return `"${path.at(-1)}" opens a submenu. Add one of its items to the path.`;
  // After this call has returned, since the item may quit the app.
  setTimeout(() => item?.click({}, window, window?.webContents));
  return undefined;
}

export function sendMessage(
  { ipcMain }: Electron,
  [channel, values, window]: [string, unknown[], AppWindow | undefined],
): string | undefined {
  const sender = window?.webContents;
  const record = (payload: unknown): void => void proofrunWatch.messages.push({ channel, payload });
  const handler = ipcMain._invokeHandlers?.get(channel);
  if (handler) {
    // The answer to an invoke comes back on its own channel.
    const answer = Promise.resolve().then(() => handler({ sender }, ...values));
    return void answer.then(record, (error) => record({ error: String(error) }));
  }
  if (!ipcMain.listenerCount?.(channel)) return `Nothing in the main process listens on "${channel}".`;
  const reply: Listener = (...args) => sender?.send?.(...args);
  // Past the recording `emit`: what the flow sent itself must not satisfy its own ipc_expect.
  Object.getPrototypeOf(ipcMain).emit.call(ipcMain, channel, { sender, reply }, ...values);
  return undefined;
}

/** Takes the oldest message on a channel, as JSON, or lists the channels that there were messages on. */
export function takeMessage(_: Electron, channel: string): { json: string } | { others: string[] } {
  const { messages } = proofrunWatch;
  const at = messages.findIndex((message) => message.channel === channel);
  if (at === -1) return { others: [...new Set(messages.map((message) => message.channel))] };
  return { json: JSON.stringify(messages.splice(at, 1)[0]?.payload ?? null) };
}

export function stateOf(window: AppWindow) {
  const [width = 0, height = 0] = window.getSize();
  const minimized = window.isMinimized();
  const [visible, focused, maximized] = [
    window.isVisible() && !minimized,
    window.isFocused(),
    window.isMaximized(),
  ];
  return { title: window.getTitle(), visible, focused, minimized, maximized, width, height };
}

export function operate(window: AppWindow, [method, ...args]: (string | number)[]): void {
  const methods = window as unknown as Methods;
  const isUnmaximize = method === "restore" && !window.isMinimized();
  methods[isUnmaximize ? "unmaximize" : String(method)]?.(...args);
}
