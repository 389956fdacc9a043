// As much of a shell's grammar as commands in a manual use.

/** `<name>` is a placeholder and `a|b` a choice, so neither is read as an operator. */
const TOKEN =
  /(?:<[\w.-]+>|'[^']*'|"(?:\\.|[^"\\])*"|\\.|(?<=\w)\|(?=[\w-])|(?!\d>)[^\s|&;<>()])+|\d?[<>]+&?|[|&;()]+/gs;
const REDIRECT = /^\d?[<>]+&?$/;
const SEPARATOR = /^[|&;()]+$/;
const BEFORE_PROGRAM = /^(\w+=.*|npx|bunx|env|time|exec)$/s;

function tokensOf(line: string): string[] {
  const tokens = [...(line.match(TOKEN) ?? [])];
  const comment = tokens.findIndex((token) => token.startsWith("#"));
  return comment === -1 ? tokens : tokens.slice(0, comment);
}

/** The commands of a line, each as its words with their quotes still on, from the program's name. */
export function commandsIn(line: string): string[][] {
  const commands: string[][] = [[]];
  const tokens = tokensOf(line);
  for (let token = tokens.shift(); token !== undefined; token = tokens.shift()) {
    const words = commands.at(-1) ?? [];
    if (REDIRECT.test(token)) tokens.shift();
    else if (SEPARATOR.test(token)) commands.push([]);
    else if (words.length > 0 || !BEFORE_PROGRAM.test(token)) words.push(token);
  }
  return commands.filter((words) => words.length > 0);
}

/** Whether a line is free of what keeps a permission rule from matching: variables, pipes, redirects. */
export const isPlain = (line: string): boolean =>
  tokensOf(line).every(
    (token) => token !== "|" && !REDIRECT.test(token) && !token.replace(/'[^']*'/g, "").includes("$"),
  );
