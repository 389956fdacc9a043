// Reads one step: whether it acts, expects or does both, and which of its words do which.

import { amountsIn, quotedIn } from "../text/literals.ts";
import { ARROW, type Clause, clausesOf, plainlyExpects, proseOf, type Sense, senseOf } from "./clauses.ts";
import { type Keyword, type Keywords, keywordOf } from "./keywords.ts";
import { BEGINS_WITH_NOUN, GIVES_VALUE, IS_ASIDE, MAY_STATE, STATES_ABROAD } from "./outcomes.ts";
import { isExpecting, labelOf, type Role } from "./roles.ts";
import { HANDLES_CONTROL, PRECONDITION, REMARK } from "./vocabulary.ts";

export interface Reading {
  /** It says what must be true, so only a passing check can account for it. */
  isExpectation: boolean;
  /** It is a precondition or a remark, for which a note will do. */
  isContext?: boolean;
  /** The words that say what to do. Left out where they would be all of its text, as are the next. */
  action?: string;
  /** The words that say what must come of that. */
  outcome?: string;
  /** It is no expectation only because no word of it says so. */
  isUnclear?: boolean;
}

export interface WrittenStep extends Reading {
  text: string;
  line: number;
}

/** Where a step stands. */
export interface Setting {
  role?: Role;
  previous?: Reading;
  /** A bare statement is an outcome here, and not a description of the start. */
  expectsOutcome: boolean;
  keywords: Keywords;
}

type Kind = "given" | "action" | "outcome";

const ENDS_SENTENCE = /[.!?;。；！]|\s[-–—]\s/;
const MENU =
  /\b(?:Settings|Preferences|File|Edit|View|Tools|Help|Menu)\W*$|^(?:[Gg]o|[Nn]avigate) to "[^"]*"$/;

const hasLiteral = (text: string): boolean => quotedIn(text).length + amountsIn(text).length > 0;

/** In "Open Settings → Profile" the arrow leads through a menu, and to no result. */
function isPath(clauses: Clause[], at: number): boolean {
  const [before, { text = "" } = {}, after] = [clauses[at - 1], clauses[at], clauses[at + 1]];
  const prose = proseOf(text);
  if (prose.split(" ").length > 3 || /^\p{Ll}/u.test(prose) || /\d/.test(text)) return false;
  if (ARROW.test(after?.joint ?? "")) return true;
  if (!before || after || /\b(?:error|message|toast|page|dialog)\b/i.test(prose)) return false;
  return MENU.test(before.text) || (ARROW.test(before.joint) && senseOf(before.text) === undefined);
}

/** A clause, with what the clauses before it have made of the step. */
interface Place extends Clause {
  /** Its words after its keyword. */
  rest: string;
  sense: Sense | undefined;
  keyword: Keyword | undefined;
  /** It comes after an arrow, or is a label such as "Expected:". */
  isPointedAt: boolean;
  beginsSentence: boolean;
  current: Kind | undefined;
  /** A Given or a When has come, so the step is in Gherkin's manner. */
  isScenario: boolean;
}

function kindByKeyword({ keyword, sense, text, isScenario }: Place): Kind | undefined {
  if (keyword === "given") return "given";
  if (keyword === "when") return sense === "outcome" ? "outcome" : "action";
  if (keyword !== "then") return undefined;
  // "Dann klicke…" says what comes next. In English, `validate` warns of that use.
  return sense === "order" && !isScenario && !/^\W*then/i.test(text) ? "action" : "outcome";
}

/** Whether a clause with no word such as "should" says what has come of the action before it. */
function statesResult(
  { text, rest, joint, sense, current, beginsSentence }: Place,
  expectsOutcome: boolean,
): boolean {
  if ((IS_ASIDE.test(text) && !hasLiteral(text)) || (current === "action" && GIVES_VALUE.test(rest)))
    return false;
  const isNamed = BEGINS_WITH_NOUN.test(rest) || (sense === "statement" && /^an? /i.test(rest));
  const isSetOff = beginsSentence || /[:：]/.test(joint);
  if (current === undefined && !expectsOutcome) return false;
  if (sense === undefined) return isNamed && isSetOff;
  // In a list of things to type or click, a comma begins no clause.
  return (
    sense === "statement" &&
    (current === undefined ||
      joint !== ", " ||
      isNamed ||
      /\b(?:is|are)\b/.test(rest) ||
      STATES_ABROAD.test(rest))
  );
}

function kindBySense(
  place: Place,
  { expectsOutcome }: Setting,
  presumed: Kind | undefined,
): Kind | undefined {
  const { sense, current, beginsSentence, isPointedAt, rest } = place;
  if (current === "given" && !beginsSentence && sense !== "check") return undefined;
  if (sense === "check" || sense === "outcome") return "outcome";
  if (sense === "order" || (sense === "action" && !isPointedAt)) {
    // Once the expecting has begun, only a new sentence or a plain "and click" ends it: not "it should save and close".
    const endsOutcome =
      presumed !== "outcome" && sense === "order" && (beginsSentence || HANDLES_CONTROL.test(proseOf(rest)));
    return current !== "outcome" || endsOutcome ? "action" : undefined;
  }
  return isPointedAt || (current !== "given" && statesResult(place, expectsOutcome)) ? "outcome" : undefined;
}

/** The kind of each clause. One that does not say is left open, and goes with the one before it. */
function kindsOf(clauses: Clause[], setting: Setting, presumed: Kind | undefined): (Kind | undefined)[] {
  const kinds: (Kind | undefined)[] = [];
  let [current, isScenario] = [presumed, false];
  for (const [at, { joint, text }] of clauses.entries()) {
    const bare = text.replace(/^(?:(?!\/\w)[^\p{L}\p{N}\p{Quotation_Mark}《])+/u, "");
    const isArrow = ARROW.test(joint) || (at === 0 && text.search(ARROW) === 0);
    const beginsSentence = at === 0 || isArrow || ENDS_SENTENCE.test(joint);
    const found = keywordOf(bare, setting.keywords);
    const isOpener = found?.meaning === "given" || found?.meaning === "when";
    const counts: boolean = isOpener
      ? at === 0 || isScenario
      : beginsSentence || isScenario || /^\P{Ll}/u.test(bare);
    const keyword: typeof found = counts ? found : undefined;
    const rest = bare.slice(keyword?.length ?? 0);
    const isLabel = isExpecting(labelOf(`${bare}${clauses[at + 1]?.joint.trim() ?? ""}`)?.role);
    const sense = senseOf(rest);
    const isPointedAt = isLabel || (isArrow && (sense === "statement" || !isPath(clauses, at)));
    const place = {
      joint,
      text,
      rest,
      sense,
      keyword: keyword?.meaning,
      isPointedAt,
      beginsSentence,
      current,
      isScenario,
    };
    const kind = kindByKeyword(place) ?? (isLabel ? "outcome" : kindBySense(place, setting, presumed));

    // Whatever leads up to "and verify", an arrow or a label is what is done first.
    const isLedUpTo =
      isPointedAt || keyword || (sense === "check" && (beginsSentence || /\p{L}/u.test(joint)));
    if (kind === "outcome" && current === undefined && at > 0 && isLedUpTo) kinds[0] = "action";
    kinds.push(kind);
    current = kind ?? current;
    isScenario ||= keyword !== undefined && isOpener;
  }
  return kinds;
}

function wordsByKind(
  clauses: Clause[],
  kinds: (Kind | undefined)[],
  first: Kind,
): Partial<Record<Kind, string>> {
  const parts: Partial<Record<Kind, string>> = {};
  let current = first;
  for (const [at, { joint, text }] of clauses.entries()) {
    const kind = kinds[at] ?? current;
    const before = parts[kind];
    parts[kind] = before === undefined ? text : `${before}${kind === current ? joint : "; "}${text}`;
    current = kind;
  }
  return parts;
}

/** Whether some clause says that it acts, and no order has a verb too many or a sentence of unknown sense beside it. */
function isPlainAction(clauses: Clause[], kinds: (Kind | undefined)[]): boolean {
  const mayState = ({ joint, text }: Clause, at: number): boolean => {
    const [sense, prose] = [senseOf(text), proseOf(text)];
    // In "Swipe right → Delete", the last word may be what comes of it.
    const endsArrows = ARROW.test(joint) && at === clauses.length - 1 && !isPath(clauses, at);
    if (sense === "order") return MAY_STATE.test(prose) || (endsArrows && !HANDLES_CONTROL.test(prose));
    return (
      sense === undefined &&
      (at > 0 ? /[.:。：]/.test(joint) : /[.。]/.test(clauses[1]?.joint ?? "")) &&
      /^\p{L}+ \p{Ll}+ \p{Ll}/u.test(prose) &&
      !IS_ASIDE.test(prose)
    );
  };
  return kinds.some(Boolean) && !clauses.some(mayState);
}

/** What a step is by its place, unless its words say otherwise. */
function presumedKind(text: string, { role, previous, keywords, expectsOutcome }: Setting): Kind | undefined {
  const keyword = keywordOf(text, keywords);
  if (keyword?.meaning === "given" || keyword?.meaning === "when") return undefined;
  if (role === "expected") return "outcome";
  const rest = text.slice(keyword?.length ?? 0);
  if (keyword?.meaning === "and" && previous?.isContext) return "given";
  if (keyword?.meaning === "and" && previous?.isExpectation)
    return HANDLES_CONTROL.test(proseOf(rest)) ? undefined : "outcome";
  if (role === "checks") return senseOf(rest) === "order" ? undefined : "outcome";
  return !expectsOutcome && PRECONDITION.test(proseOf(text)) ? "given" : undefined;
}

/** A precondition or a remark. Under such a heading, a When or a Then still is what it says. */
function isAside(text: string, { role, previous, keywords }: Setting): boolean {
  const opener = keywordOf(text, keywords)?.meaning;
  if (opener === "when" || opener === "then" || (opener === "and" && !previous?.isContext)) return false;
  if (role === "given" || role === "note") return true;
  return (
    role === undefined &&
    !hasLiteral(text) &&
    REMARK.test(text) &&
    (/^\W*note that|^\(/i.test(text) || senseOf(text) === undefined)
  );
}

/** `text` is the step without its label. */
export function readSentence(text: string, setting: Setting): Reading {
  const { role, keywords } = setting;
  const clauses = clausesOf(text, keywords);
  if (isAside(text, setting)) {
    const isUnclear = role !== "given" && clauses.some((clause) => plainlyExpects(clause.text));
    return { isExpectation: false, isContext: true, isUnclear };
  }

  const presumed = presumedKind(text, setting);
  const kinds = kindsOf(clauses, setting, presumed);
  const { action, outcome } = wordsByKind(clauses, kinds, presumed ?? kinds.find(Boolean) ?? "action");
  if (outcome !== undefined) {
    const isWhole = action === undefined && outcome === text && presumed !== "outcome";
    return isWhole ? { isExpectation: true } : { isExpectation: true, action, outcome };
  }
  if (role === "expected") return { isExpectation: true, outcome: text };
  if (action === undefined) return { isExpectation: false, isContext: true };
  return { isExpectation: false, isUnclear: role === undefined && !isPlainAction(clauses, kinds) };
}
