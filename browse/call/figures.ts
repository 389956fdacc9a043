// The figure that a check found: which of the page's it is, and the label to record it with.

import { placedFigures, placesOf } from "../../src/text/labels.ts";
import { type Figure, figuresIn } from "../../src/text/literals.ts";
import { asRead, containsPhrase } from "../../src/text/match.ts";
import { askAbout } from "../session/look.ts";
import { type PagePassage, passagesIn } from "../tree/passages.ts";
import { contains, isBoundary, keyOf, type Node, rowOf } from "../tree/tree.ts";
import { ages } from "../tree/wordings.ts";
import type { Call } from "./call.ts";

/** The places in `scope` that show `figure`, the one that the step speaks of first. */
function placesIn({ session }: Call, scope: Node, figure: Figure): ReturnType<typeof placesOf<PagePassage>> {
  const step = session.suite?.proof?.steps[session.step - 1]?.text ?? "";
  const shown = passagesIn(scope).filter(({ node }) => node.value === undefined);
  return placesOf(figure, session.variables.expand(step, false), placedFigures(shown)).filter(
    ({ place }) =>
      containsPhrase(place.text.replace(/^[-−]/, ""), figure.text.replace(/^[-−]/, "")) ||
      containsPhrase(place.passage.text, figure.text),
  );
}

const lastWords = (text: string): string => text.split(" ").slice(-4).join(" ");
const firstWords = (text: string): string => text.split(" ").slice(0, 3).join(" ");

/**
 * What to record in place of a bare figure, which could stand anywhere on the page: the figure with its
 * label, or its row. `shows` says whether the scope has a text.
 */
export function withLabel(
  call: Call,
  scope: Node,
  text: string,
  shows: (text: string) => boolean,
): { text?: string; row?: Node } {
  const [figure, another] = figuresIn(asRead(text));
  if (!call.session.suite?.proof || !figure || another || figure.text !== asRead(text)) return {};
  const [best, second] = placesIn(call, scope, figure);
  const isOnlyFigure =
    placedFigures(passagesIn(scope)).length === 1 && scope.parent !== undefined && !isBoundary(scope);
  if (!best || isOnlyFigure || (second && best.words.size === second.words.size && best.words.size === 0))
    return {};
  const { before, after, passage, text: own } = best.place;
  const isNamed = (label = ""): boolean => best.labels.includes(label);
  const signed = containsPhrase(passage.text, `-${own}`) ? `-${own}` : own;
  const { previous = "" } = passage;
  const labelled = [
    { label: before, text: `${lastWords(before)} ${signed}` },
    { label: after, text: `${signed} ${firstWords(after)}` },
    { label: passage.label ?? (isNamed(previous) ? previous : ""), text: `${previous} ${signed}` },
  ].filter(
    ({ label, text: whole }) =>
      /\p{L}/u.test(label) && !ages(label, call.session.variables.steadyText(), true) && shows(whole),
  );
  const row = rowOf(passage.node);
  const isRowNamed = row !== undefined && row !== scope && contains(scope, row) && best.labels.length > 0;
  const chosen = labelled.find(({ label }) => isNamed(label)) ?? (isRowNamed ? undefined : labelled[0]);
  return chosen ? { text: chosen.text } : { row: isRowNamed ? row : undefined };
}

/** For `proofrun mutate`: changes the figure where the step means it, or else where the check looked. */
export async function falsify(call: Call, written: string): Promise<boolean> {
  const view = await call.session.look();
  const [figure] = figuresIn(written);
  const { in: within, target } = call.subjects;
  const scope = view.tree.nodes.find(
    (node) => keyOf(node) === keyOf((within ?? target)?.node ?? view.tree.root),
  );
  const places = figure && scope ? placesIn(call, scope, figure) : [];
  const expected = call.expects.join(" ");
  const isInCheck = ({ place: { before, after, passage } }: (typeof places)[number]): boolean =>
    [lastWords(before), firstWords(after), passage.label ?? ""].some((label) =>
      containsPhrase(expected, label),
    );
  const meant = places.find(isInCheck) ?? places[0];
  return (
    meant !== undefined &&
    (await askAbout(view, meant.place.passage.node, "falsify", written))?.isDone === true
  );
}
