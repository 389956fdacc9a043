export interface Route {
  path: string;
  /** Null for a page, and for a handler of any or several methods. */
  method: string | null;
  framework: string;
  /** The file that declares the route, when that is not the changed file. */
  via: string | null;
  /** The route belongs to a router whose mount point was not found, so its URL may have a prefix. */
  prefix_unknown: boolean;
}

export function route(framework: string, path: string, rest: Partial<Route> = {}): Route {
  return { path: joinUrl(path), method: null, framework, via: null, prefix_unknown: false, ...rest };
}

/** Keeps a trailing slash, which matters to Django and Flask, unless it is all that the last part has. */
export function joinUrl(...parts: string[]): string {
  const kept = parts.filter((part) => part !== "" && part !== "/");
  return `/${kept.join("/")}`.replace(/\/{2,}/g, "/");
}

export const methodOf = (verb = ""): string | null =>
  /^(get|post|put|patch|delete|head|options)$/i.test(verb) ? verb.toUpperCase() : null;

/** Each line with the less indented lines that enclose it, outermost first. */
export function nestedLines(code: string): { line: string; parents: string[] }[] {
  let open: { line: string; indent: number }[] = [];
  return code.split("\n").flatMap((written) => {
    const line = written.trim();
    if (line === "" || /^(#|\/\/)/.test(line)) return [];
    const indent = written.search(/\S/);
    open = open.filter((parent) => parent.indent < indent);
    const parents = open.map((parent) => parent.line);
    open.push({ line, indent });
    return { line, parents };
  });
}

/** The first group of `pattern` in each line that it fits. */
export const captures = (lines: string[], pattern: RegExp): string[] =>
  lines.flatMap((line) => pattern.exec(line)?.[1] ?? []);
