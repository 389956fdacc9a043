// Variables in a shell line. Their values travel in the environment, so the shell never reads them as code.
import { fillReferences } from "../../../../src/driver/variables.ts";
import { badInput } from "../../../../src/errors/failure.ts";

/** What the shell is in the middle of. `$'` is bash's quoting with escapes, and `((` is arithmetic. */
type Context = "" | "(" | "`" | "'" | "$'" | '"' | "((" | "(( (";

const TOKEN = /\$?\$\{[A-Za-z_]\w*\}|\(\(|\)\)|\$\(\(|\$\(|\$'|<<<|./sy;
const HERE_DOCUMENT = /(<<-?[ \t]*)((?:'[^']*'|"[^"]*"|\\.|[^\s;&|<>()'"\\])+)/y;

export interface ShellLine {
  line: string;
  env: Record<string, string>;
}

function matchAt(pattern: RegExp, text: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(text);
}

function follow(stack: Context[], token: string): void {
  const context = stack.at(-1) ?? "";
  if (context === "'" || context === "$'") {
    if (token.endsWith("'")) stack.pop();
  } else if (context === "((" || context === "(( (") {
    if (token.endsWith("(")) stack.push(...(token.match(/\(/g) ?? []).map((): Context => "(( ("));
    else if (token.startsWith(")")) stack.pop();
  } else if (token === context && (token === '"' || token === "`")) stack.pop();
  else if (token === "$(" || token === "`") stack.push(token === "`" ? token : "(");
  else if (token === "$((") stack.push("((");
  else if (context === '"') return;
  else if (token === "'" || token === "$'" || token === '"' || token === "(" || token === "((")
    stack.push(token);
  else if (token === ")" && context === "(") stack.pop();
}

class Rewriter {
  readonly env: Record<string, string> = {};
  readonly #pieces: string[] = [];
  readonly #stack: Context[] = [];
  /** The here-documents that this line has announced: their word, and where it stands among the pieces. */
  readonly #announced: { word: string; piece: number }[] = [];
  #at = 0;

  constructor(
    readonly source: string,
    readonly lookUp: (name: string) => string | undefined,
  ) {}

  #expansion(name: string, context: Context): string {
    const value = this.lookUp(name);
    if (value === undefined) return `\${${name}}`;
    this.env[`PROOFRUN_VALUE_${name}`] = value;
    const reference = `\${PROOFRUN_VALUE_${name}}`;
    if (context === "'" || context === "$'") return `'"${reference}"${context}`;
    if (!context.startsWith("((")) return context === '"' ? reference : `"${reference}"`;
    // In arithmetic, bash evaluates a variable's value.
    if (/^-?\d+$/.test(value)) return reference;
    throw badInput(`\${${name}} is not a whole number, so it cannot stand in the shell's arithmetic.`);
  }

  #take(text: string, as = text): void {
    this.#pieces.push(as);
    this.#at += text.length;
  }

  /** One with a quoted word expands nothing, so to hold a value it is turned into one that does. */
  #takeHereDocument({ word, piece }: { word: string; piece: number }): void {
    const bare = word.replace(/['"\\]/g, "");
    const end = `^(\\t*)${RegExp.escape(bare)}$`;
    const [whole, body = "", tabs] = matchAt(new RegExp(`(.*?)${end}`, "msy"), this.source, this.#at) ?? [];
    if (whole === undefined) return;
    const expand = (text: string): string => fillReferences(text, (name) => this.#expansion(name, '"'));
    const parts = body.split(/(\$?\$\{[A-Za-z_]\w*\})/).map((part) => {
      const expanded = expand(part);
      const isValue = expanded !== part && !part.startsWith("$$");
      return isValue || bare === word ? expanded : expanded.replace(/[\\$`]/g, "\\$&");
    });
    const unquoted = /^\w+$/.test(bare) ? bare : "PROOFRUN_END";
    this.#pieces[piece] = unquoted;
    this.#take(whole, `${parts.join("")}${tabs}${unquoted}`);
    if (this.source[this.#at] === "\n") this.#take("\n");
  }

  #takeToken(): void {
    const { source } = this;
    const context = this.#stack.at(-1) ?? "";
    const isCode = context === "" || context === "(" || context === "`";
    const [, opener, word] = (isCode && matchAt(HERE_DOCUMENT, source, this.#at)) || [];
    const comment = isCode ? matchAt(/(?<=^|[\s;&|(])#.*/y, source, this.#at)?.[0] : undefined;
    const found = matchAt(TOKEN, source, this.#at)?.[0] ?? "";
    const token = found === "))" && context !== "((" ? ")" : found;
    if (opener && word) {
      this.#take(opener);
      this.#announced.push({ word, piece: this.#pieces.length });
      this.#take(word);
    } else if (comment) this.#take(comment);
    else if (token === "\\" && context !== "'") this.#take(source.slice(this.#at, this.#at + 2));
    else {
      this.#take(
        token,
        fillReferences(token, (name) => this.#expansion(name, context)),
      );
      follow(this.#stack, token);
      if (token === "\n" && isCode)
        for (const each of this.#announced.splice(0)) this.#takeHereDocument(each);
    }
  }

  rewrite(): string {
    while (this.#at < this.source.length) this.#takeToken();
    return this.#pieces.join("");
  }
}

/** Makes each known `${name}` one word of data, however it is quoted. Others are left for the shell. */
export function shellLine(source: string, lookUp: (name: string) => string | undefined): ShellLine {
  const rewriter = new Rewriter(source, lookUp);
  return { line: rewriter.rewrite(), env: rewriter.env };
}
