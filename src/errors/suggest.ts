import { distance } from "fastest-levenshtein";

/** ` Did you mean "login"?` when one of `known` is a likely spelling of `typed`, else "". */
export function didYouMean(typed: string, known: Iterable<string>): string {
  const tolerated = Math.max(2, Math.floor(typed.length / 3));
  let best: { name: string; edits: number } | undefined;
  for (const name of known) {
    const edits = distance(typed.toLowerCase(), name.toLowerCase());
    if (edits <= tolerated && edits < name.length && edits < (best?.edits ?? Infinity)) {
      best = { name, edits };
    }
  }
  return best ? ` Did you mean "${best.name}"?` : "";
}
