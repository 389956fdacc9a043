// A check that something is absent also passes when it names the thing wrongly, and then always will.

import { badInput } from "../../src/errors/failure.ts";
import { shellWord } from "../../src/process/shell.ts";
import { containsPhrase } from "../../src/text/match.ts";
import { type Description, parseDescription } from "../tree/description.ts";
import { findAll } from "../tree/find.ts";
import { HOW_TO_DESCRIBE, isProse } from "../tree/prose.ts";
import type { Tree } from "../tree/tree.ts";
import type { Call } from "./call.ts";

/** As in `there is no "Delete" button`, which may be true of every page. */
function isKindInSuite({ session }: Call, { role, name }: Description): boolean {
  const words = session.variables.steadyText().replace(/["'“”‘’]/g, "");
  return [role, "field", "box"].some(
    (kind) => containsPhrase(words, `${name} ${kind}`) || containsPhrase(words, `${kind} ${name}`),
  );
}

/** Refuses to record the absence of what no page has, or of what was never there while its name is in plain sight. */
export function refuseWrongAbsence(call: Call, target: string, tree: Tree): void {
  if (!call.isRecording) return;
  const description = parseDescription(target);
  if (!description && isProse(target)) {
    throw badInput(
      `${target} names no element, so this check would pass whatever the app does. ${HOW_TO_DESCRIBE} For a tag of the app's own, write css=${target}`,
    );
  }
  if (!description?.name || description.matching || isKindInSuite(call, description)) return;
  const { name, after } = description;
  const within = description.within.filter((part) => findAll(tree, { ...part, within: [] }).length > 0);
  // A row that is gone takes its controls along, and other rows keep theirs.
  if (description.within.some((part) => part.name !== undefined && !within.includes(part))) return;
  const isInSight = findAll(tree, { role: "text", name, within, after }).some(({ unseen }) => !unseen);
  const holdsIt = (page: Tree): boolean => findAll(page, description).length > 0;
  if (!isInSight || call.session.earlierPages.since().some(holdsIt)) return;
  throw badInput(
    `${target} has not been on the page in this suite, and "${name}" is there now, so this check would pass whatever the app does. If that text should be gone, the app is wrong. If it may stay where it is, say where it must not be: browse expect text ${shellWord(name)} --not --in TARGET`,
  );
}
