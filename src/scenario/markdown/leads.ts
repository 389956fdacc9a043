// What a heading or an opening line says of the blocks under it, where it is no label that we know.

import { plainlyActs, plainlyExpects, senseOf } from "../../wording/clauses.ts";
import { SAYS_EXPECTED } from "../../wording/outcomes.ts";
import { partTitle, type Role } from "../../wording/roles.ts";
import { HANDLES_CONTROL } from "../../wording/vocabulary.ts";
import { type Block, endsInColon } from "./block.ts";

/** As in "What the shopper should get". */
const SPEAKS_OF_RESULT =
  /^[\W\d]*(?:expect(?:ed|ations?)?|success|acceptance|verif(?:y|ications?)|assertions?)\b|\b(?:criteria|should)\b/i;

/** The role that a line such as "You should see:" gives to what follows it. */
export function roleOfLead(block: Block): Role | undefined {
  const { role, kind, body, children } = block;
  if (role) return role;
  if (endsInColon(block) && (plainlyExpects(body) || SAYS_EXPECTED.test(body))) return "expected";
  if (kind !== "heading" || block.isCase || block.depth === 1 || !SPEAKS_OF_RESULT.test(block.text))
    return undefined;
  // "Verify the login" may as well be the title of a test, and then something is done under it.
  const first = children.find((each) => each.kind === "item");
  const isTitle =
    children[0]?.kind === "code" || children.some((each) => each.role) || (first && plainlyActs(first.body));
  return isTitle ? undefined : "checks";
}

/** An item such as "Settings" over boxes, or "Verify the cart" over its own clicks and checks, only names them. */
export function isGroupTitle({ body, isTask, children }: Block): boolean {
  const [first] = children;
  if (first?.kind !== "item" || /["“«„「\d]/.test(body)) return false;
  const sense = senseOf(body);
  if (sense === undefined) return isTask === true && first.isTask === true && body.split(" ").length <= 4;
  return (
    sense === "check" &&
    HANDLES_CONTROL.test(first.body) &&
    children.some((each) => plainlyExpects(each.body))
  );
}

/** The words of a heading such as "Step 2: Pay", if it is a step itself because none stands under it. */
export function stepInHeading({ text, role, isCase, depth, children }: Block): string | undefined {
  const title = partTitle(text) ?? text.replace(/^[\d.) ]+/, "");
  if (role || isCase || depth === 1 || title === text) return undefined;
  const acts = (each: Block): boolean =>
    each.role === "steps" || (each.role === undefined && each.kind !== "code" && !plainlyExpects(each.body));
  if (plainlyActs(title)) return children.some(acts) ? undefined : title;
  return plainlyExpects(title) && !children.some(({ kind }) => kind === "item") && !children.some(acts)
    ? title
    : undefined;
}
