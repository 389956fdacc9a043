/** Whether `text` has one of the patterns: a piece of text in which `*` is anything, or a `/regular expression/`. */
export function matchesAny(patterns: string[], text: string): boolean {
  return patterns.some((pattern) => patternOfIgnore(pattern).test(text));
}

/** A path such as `/api/` is text. It takes a sign that no path has to make a regular expression. */
export function patternOfIgnore(pattern: string): RegExp {
  const [, source = "", flags] = /^\/(.+)\/(i?)$/s.exec(pattern) ?? [];
  if (/[\\^$|+([]|\.\*/.test(source) || flags) return new RegExp(source, flags);
  return new RegExp(pattern.replace(/[.+?^${}()|[\]\\]/g, "\\$&").replace(/\*+/g, ".*"));
}
