/** Quotes `word` for a POSIX shell, leaving it bare where that is safe. */
export function shellWord(word: string): string {
  return /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`;
}

/** Takes the shell's quotes off a word. Nothing in it is expanded. */
export const unquote = (word: string): string =>
  word.replace(
    /'([^']*)'|"((?:\\.|[^"\\])*)"|\\(.)/gs,
    (_all, single?: string, double?: string, escaped?: string) =>
      single ?? double?.replace(/\\(["\\$`])/g, "$1") ?? escaped ?? "",
  );

export const asCommandLine = (words: string[]): string => words.map(shellWord).join(" ");
