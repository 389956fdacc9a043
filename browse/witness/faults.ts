// What is visibly wrong with a page: leaked values and error messages.

import { shorten } from "../../src/text/display.ts";
import { asRead } from "../../src/text/match.ts";
import { leakIn } from "../page/audit/leak-words.ts";
import { textOf } from "../tree/text.ts";
import { closest, contains, type Node, rowOf, type Tree } from "../tree/tree.ts";

const MAX_MESSAGE = 240;
const SUSPECT = /undefined|NaN|Invalid Date|\[object |\bnull\b/;
/** In a program's own words: "Hello, null". */
const NULL = /(?:^|[:,] |\p{Sc})null[.!]?$/u;

/** Wherever these stand, they report a failure. */
const FAILURE =
  /^\W*(?:oops\W+|sorry\W+)?(?:something (?:went|has gone) wrong|(?:an? )?(?:unexpected |unknown |internal |server |network |application )+(?:server )?error\b|an error (?:has )?occurred|(?:\w*error|exception|fatal)(?: \d+)? ?[:!]|(?:we )?(?:could not|couldn't|unable to|failed to) \w+|\w+ failed(?:$|[.:!,])|service (?:is )?(?:temporarily )?unavailable|5\d\d (?:internal|bad|service|gateway)|algo (?:deu errado|salió mal)|ocorreu um erro|erro:|une erreur|ein fehler ist|что-то пошло не так|произошла ошибка|ошибка[:!]|오류가 발생|エラーが発生|发生错误)/iu;
/** In an alert, these do. */
const TROUBLE =
  /(?<!no |0 )\berrors?\b|\bfail|\bwrong\b|\b(?:could|can|did|was|were)(?:n't| ?not)\b|can't|\bunable\b|unavailable|\bproblem|\binvalid\b|\bdenied\b|forbidden|\btimed? ?out\b|try again|\boops\b|\bsorry\b|\bnot (?:found|saved|sent|allowed|responding)|\b(?:is|are) down\b|\blost\b|\bbroken?\b|\bcrash|unreachable|\berr(?:o|eur|ore)\b|\bfalh|\bfall[oó]|não foi possível|no se pudo|échec|impossible|fehl|ошибк|не удалось|сбой|오류|실패|エラー|失敗|错误|失败/iu;

export interface Fault {
  kind: "leaks" | "messages";
  text: string;
}

export const soundsLikeError = (text: string): boolean => FAILURE.test(text) || TROUBLE.test(text);

/** The line that a run of text stands in. */
const lineAround = (node: Node): Node =>
  closest(node, ({ inline, parent }) => !inline || (parent?.leaves ?? 0) > 6) ?? node;

function isErrorNotice(node: Node): boolean {
  if (!node.notice || node.leaves > 6 || node.unseen) return false;
  const text = textOf(node);
  // One word in a row is the state of an item, such as a build that has failed.
  if (!/\p{L}/u.test(text) || (rowOf(node) && !text.includes(" "))) return false;
  return node.notice === "error" || (node.notice === "alert" ? soundsLikeError(text) : FAILURE.test(text));
}

export function faultsIn({ nodes, title }: Tree): Fault[] {
  const faults: Fault[] = [];
  const noteLeak = (text: string): void => {
    const leak = SUSPECT.test(text) ? leakIn(text.replaceAll("{{", ""), false) : undefined;
    if (leak)
      faults.push({
        kind: "leaks",
        text: text.slice(Math.max(0, leak.at - 40), leak.at + leak.value.length + 20),
      });
    else if (text.length < 40 && NULL.test(text)) faults.push({ kind: "leaks", text });
  };
  noteLeak(title);
  let notice: Node | undefined;
  for (const node of nodes) {
    if (node.value) noteLeak(node.value);
    const isInNotice = notice !== undefined && contains(notice, node);
    if (!isInNotice && isErrorNotice(node)) {
      notice = node;
      faults.push({ kind: "messages", text: shorten(textOf(node), MAX_MESSAGE) });
    }
    for (const run of node.children) {
      if (typeof run !== "string") continue;
      if (SUSPECT.test(run) && node.role !== "code") noteLeak(textOf(lineAround(node)));
      const isPlain = !isInNotice && notice !== node && !node.control && run.length <= MAX_MESSAGE;
      if (isPlain && FAILURE.test(run) && !/^\W*\d/.test(run) && !rowOf(node))
        faults.push({ kind: "messages", text: asRead(run) });
    }
  }
  return faults;
}
