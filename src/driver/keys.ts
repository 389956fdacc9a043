// The names of keys, and what an xterm sends for them.

const ESC = "\x1b";

const PLAIN: Record<string, string> = { enter: "\r", tab: "\t", escape: ESC, backspace: "\x7f", space: " " };
const CURSOR: Record<string, string> = { up: "A", down: "B", right: "C", left: "D", home: "H", end: "F" };
const LOW_FUNCTION: Record<string, string> = { f1: "P", f2: "Q", f3: "R", f4: "S" };
const NUMBERED: Record<string, number> = {
  ...{ insert: 2, delete: 3, pageup: 5, pagedown: 6 },
  ...{ f5: 15, f6: 17, f7: 18, f8: 19, f9: 20, f10: 21, f11: 23, f12: 24 },
};

export const KEY_NAMES = Object.keys({ ...PLAIN, ...CURSOR, ...LOW_FUNCTION, ...NUMBERED });

const ALIASES = new Map(
  Object.entries({
    ...{ esc: "escape", return: "enter", del: "delete", ins: "insert", pgup: "pageup", pgdn: "pagedown" },
    ...{ arrowup: "up", arrowdown: "down", arrowleft: "left", arrowright: "right" },
  }),
);
const MODIFIER = /^(?:(ctrl|control)|(alt|meta|option)|(shift))[+-](?=.)/is;

export interface Key {
  /** One of `KEY_NAMES`, or one character. */
  base: string;
  ctrl: boolean;
  alt: boolean;
  shift: boolean;
}

const isCharacter = (word: string): boolean => [...word].length === 1;

/** The key that `word` names: a name or one character, after any modifiers. */
export function parseKey(word: string): Key | undefined {
  const modifier = MODIFIER.exec(word);
  if (modifier) {
    const key = parseKey(word.slice(modifier[0].length));
    const held = modifier[1] ? "ctrl" : modifier[2] ? "alt" : "shift";
    return key && { ...key, [held]: true };
  }
  const unmodified = { ctrl: false, alt: false, shift: false };
  if (isCharacter(word)) return { base: word, ...unmodified };
  const spelled = word.toLowerCase().replace(/(?<=^page|^arrow)[_-]/, "");
  const base = ALIASES.get(spelled) ?? spelled;
  return KEY_NAMES.includes(base) ? { base, ...unmodified } : undefined;
}

/** Whether `word` is a named key or a combination, as against text to type, which one character is too. */
export const isKeyName = (word: string): boolean => !isCharacter(word) && parseKey(word) !== undefined;

function withControl(character: string): string | undefined {
  if (/^[@-_a-z]$/.test(character)) return String.fromCharCode(character.charCodeAt(0) & 0x1f);
  return { " ": "\0", "/": "\x1f", "?": "\x7f", "\x7f": "\b" }[character];
}

/** What the key sends, or undefined if a terminal has no way to send it, as with ctrl+1. */
export function sequenceOf(key: Key, { applicationCursor = false } = {}): string | undefined {
  const { base, ctrl, alt, shift } = key;
  const held = 1 + Number(shift) + 2 * Number(alt) + 4 * Number(ctrl);
  const letter = CURSOR[base] ?? LOW_FUNCTION[base];
  if (letter && held > 1) return `${ESC}[1;${held}${letter}`;
  if (letter) return ESC + (applicationCursor || base in LOW_FUNCTION ? "O" : "[") + letter;
  if (base in NUMBERED) return `${ESC}[${NUMBERED[base]}${held > 1 ? `;${held}` : ""}~`;
  const shifted = base === "tab" ? `${ESC}[Z` : (PLAIN[base] ?? base.toUpperCase());
  const character = shift ? shifted : (PLAIN[base] ?? base);
  const sent = ctrl ? withControl(character) : character;
  return sent !== undefined && alt ? ESC + sent : sent;
}
