// The figure that a check found: which of the page's it is, and the label to record it with.

import { placedFigures, placesOf } from "../../src/text/labels.ts";
import { type Figure, figuresIn } from "../../src/text/literals.ts";
import { asRead, containsPhrase } from "../../src/text/match.ts";
import { askAbout } from "../session/look.ts";
import { describe, meansOnly } from "../tree/describe.ts";
import type { Description } from "../tree/description.ts";
import { type PagePassage, passagesIn } from "../tree/passages.ts";
import { columnOf, phrasesOf } from "../tree/text.ts";
import { closest, contains, isBoundary, keyOf, type Node, rowOf, type Tree } from "../tree/tree.ts";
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

/** The row that the step names, or its cell in the column that the step names if the row has other amounts. */
function placeOf(
  call: Call,
  tree: Tree,
  scope: Node,
  holder: Node,
  labels: string[],
): Description | undefined {
  const row = rowOf(holder);
  if (!row || !contains(scope, row)) return undefined;
  const isRowNamed = phrasesOf(row).some((phrase) => labels.includes(phrase));
  const ofRow =
    isRowNamed || row === scope
      ? describe(tree, row, { hints: call.session.variables.steadyText() })
      : undefined;
  const cell = closest(holder, ({ role }) => role === "cell");
  const figures = placedFigures(passagesIn(row));
  const hasRival =
    figures.filter(
      ({ isWhole }) => isWhole === figures.find(({ passage }) => passage.node === holder)?.isWhole,
    ).length > 1;
  if (cell && hasRival && labels.includes(columnOf(cell))) {
    const ofCell = {
      role: "cell",
      name: columnOf(cell),
      within: ofRow ? [{ role: "row", name: ofRow.name, like: ofRow.like }, ...ofRow.within] : [],
    };
    if (meansOnly(tree, cell, ofCell)) return ofCell;
  }
  return row === scope ? undefined : ofRow;
}

/**
 * What to record in place of a bare figure, which could stand anywhere on the page: the figure with its
 * label, or in its row or cell. `shows` says whether the scope has a text.
 */
export function withLabel(
  call: Call,
  tree: Tree,
  scope: Node,
  text: string,
  shows: (text: string) => boolean,
): { text?: string; in?: Description } {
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
  const named = labelled.find(({ label }) => isNamed(label));
  const place = named ? undefined : placeOf(call, tree, scope, passage.node, best.labels);
  return place ? { in: place } : { text: (named ?? labelled[0])?.text };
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
