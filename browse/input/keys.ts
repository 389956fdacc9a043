// The names of keys, in the form that means the same on every system.

const KEY_NAMES: Record<string, string> = {
  ...{ ctrl: "Control", meta: "Meta", option: "Alt", esc: "Escape", return: "Enter", del: "Delete" },
  ...{ cmd: "ControlOrMeta", command: "ControlOrMeta", mod: "ControlOrMeta", controlormeta: "ControlOrMeta" },
  ...{ up: "ArrowUp", down: "ArrowDown", left: "ArrowLeft", right: "ArrowRight" },
  ...{ pageup: "PageUp", pagedown: "PageDown" },
};
const MODIFIER = /^(Shift|Alt|Control|Meta|ControlOrMeta|(Shift|Alt|Control|Meta)(Left|Right))$/;
const OWN_MODIFIER = process.platform === "darwin" ? "Meta" : "Control";
/** With these, Control is Control on a Mac too. */
const SYSTEM_KEYS = /\+(Tab|Space|`|PageUp|PageDown)$/;

/** Accepts `ctrl+a` and `enter` for `Control+a` and `Enter`. `cmd` is Control where there is no Command key. */
export const spellKey = (key: string): string =>
  key
    .replace(
      /[A-Za-z]{2,}|f(?=\d)/g,
      (name) => KEY_NAMES[name.toLowerCase()] ?? name.charAt(0).toUpperCase() + name.slice(1),
    )
    .replace(/^Meta(?=(\+Shift)?\+[acvxz]$)/i, "ControlOrMeta");

/** A shortcut as a recording keeps it: this system's Control or Command stands for the other's. `ControlLeft` stays. */
export function portableKey(key: string): string {
  const spelled = spellKey(key);
  const held = spelled.split("+").filter((name) => /^(Control|Meta)/.test(name));
  const isOwn = held.length === 1 && held[0] === OWN_MODIFIER && !SYSTEM_KEYS.test(spelled);
  return isOwn ? spelled.replace(OWN_MODIFIER, "ControlOrMeta") : key;
}

/** The keys of `Shift`, `ctrl+shift` or `Alt,Shift`. */
export const modifiersIn = (written = ""): string[] =>
  written
    .split(/[+,\s]+/)
    .filter(Boolean)
    .map(spellKey);

export const areModifiers = (written: string): boolean =>
  modifiersIn(written).length > 0 && modifiersIn(written).every((name) => MODIFIER.test(name));

/** The ways in which a step may write the key. */
export function namesOfKey(key: string): string[] {
  const spelled = spellKey(key);
  const usual = spelled.replace("Escape", "Esc");
  return [
    key,
    spelled,
    ...["Ctrl", "Control", "Cmd", "Command", "⌘"].map((name) =>
      usual.replace(/ControlOrMeta|Control|Meta/, name),
    ),
  ];
}
