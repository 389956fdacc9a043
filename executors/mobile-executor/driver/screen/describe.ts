import { containsPhrase } from "../../../../src/text/match.ts";
import { type Description, wordsOf } from "./description.ts";
import { findAll } from "./find.ts";
import type { Element, Screen } from "./screen.ts";
import { captionsIn, rowOf, textBefore } from "./tree.ts";

/**
 * The descriptions that fit `element` and nothing else, the most lasting first.
 * `steady` is the text that is known to be the same on every run.
 */
export function descriptionsOf(screen: Screen, element: Element, steady: string): Description[] {
  const { role, name, id } = element;
  const isKnown = (text: string): boolean => containsPhrase(steady, text);
  const row = rowOf(element);
  const captions = row ? captionsIn(row, element) : [];
  const after = textBefore(screen, element);
  const places = [
    ...[...captions.filter(isKnown), ...captions.filter((text) => !isKnown(text))].map((row) => ({ row })),
    ...(after === undefined ? [] : [{ after }]),
  ];
  const identities = [...(name ? [{ name }] : []), ...(id ? [{ id }] : [])];
  const candidates: Description[] = [
    ...identities.map((identity) => ({ role, ...identity })),
    ...identities.flatMap((identity) => places.map((place) => ({ role, ...identity, ...place }))),
    ...places.toReversed().map((place) => ({ role, ...place })),
  ];
  const unique = candidates.filter((description) => {
    const found = findAll(screen, description);
    return found.length === 1 && found[0] === element;
  });
  // A count, a price or a time in a name may be another on the next run. But a name says more than a place.
  const weakness = (description: Description): number => {
    if (description.name === undefined && description.id === undefined) return 2;
    return wordsOf(description).some((text) => /\d/.test(text) && !isKnown(text)) ? 1 : 0;
  };
  return unique.sort((a, b) => weakness(a) - weakness(b));
}
