// The words by which a clause says what must be true. Each pattern is tried on a clause without its quotes.

import { anyOf, VERB, words } from "./vocabulary.ts";

const FINITE = words(
  "is, are, was, were, has, have, does, isn['’]t, aren['’]t, doesn['’]t, can, cannot, can['’]t, will, won['’]t, gets",
  "(?:dis|re)?appears?, says, reads, lists, contains?, includes, equals, match(?:es)?, exists?, becomes?, remains?, stays?, sees",
  "opens, closes, loads, renders, changes, updates, increases, decreases, turns, works, succeeds, fails, persists?, redirects",
  "returns, prints, exits, ends, starts, stops, goes, moves, navigates, switches, expands, collapses, reflects, indicates, offers, holds, comes, receives, lands, runs, plays, uses, allows, accepts, rejects, triggers, resets",
);
const SHOWN = words(
  "messages?, text, title, heading, total, price, count(?:er)?, badge, status, errors?, banner, toast, label, url, output, results?, values?, number",
);
const TICKED = words(
  "(?:check ?)?box(?:es)?, options?, radio, toggle, switch, terms, consent, inbox, e?-?mail",
);
/** What a person confirms in order to go on. */
const AGREED_TO = words(
  "it, and, again, when, if, with, by, via, using, dialog, prompt, modal, pop-?up, alert, action, operation, choice, selection, changes?, delete, deletion, removal, cancell?ation, submission",
  "order, purchase, payment, transfer, transaction, checkout, booking, reservation, appointment, subscription, invitation, request, registration, account, address, e-?mail, password, log-?out",
);
const PREPOSITION = words(
  "in, on, of, for, from, to, into, with, without, by, at, via, using, as, off, up, down, out",
);
const THAT = String.raw`(?:that|if|whether|for|no|there|you|it)\b`;

/** It orders a check: "Verify the total". "Check the box" and "Confirm the order" order an action. */
export const ORDERS_CHECK = anyOf(
  `^${words("verif(?:y|ies), expect(?:s|ed)?, asserts?, ensures?, makes? sure, validate, observe, notice(?= th)")}`,
  `^(?:(?:double-)?check|confirm|see|test)s? (?:${THAT}|.{0,200}(?<!(?:^| )(?:the|your) )${FINITE})`,
  `^(?:double-)?check (?!(?:out|in|off|""|all|both|one|it)(?:[ .]|$))(?!.{0,80}${TICKED})`,
  String.raw`^(?:confirm|see) (?!(?:with|by|in)\b)(?:the |an? )?(?:\S+ ){0,3}${SHOWN}`,
  `^confirm (?!${PREPOSITION}|.{0,40}${AGREED_TO}|(?:the |your )?${VERB}[.]?$)[a-z]`,
  String.raw`^(?:see|confirm|look for) (?:the |an? )?""|^(?:is|are|does|do|can|has|did) .*\?$`,
  `^${words(
    "verifi(?:que|car?|quem), compr(?:ueb[ae]|obar), valid(?:e|ar)(?= (?:que|se|si) ), confirm(?:e|ar?)(?= (?:que|se|si|che) ), confira, conferir, observ(?:e|ar?), asegur\\p{L}+, asegúr\\p{L}+, certifi\\p{L}+, garant(?:a|ir), revis(?:e|ar?)(?= que), che(?:que|car), se espera, espera-se",
    "vérifie[rz]?, constate[rz]?, contrôle[rz], observe[rz], s['’]assurer, assurez-vous, confirme[rz](?= qu), controlla(?:re)?",
    "(?:über)?prüfen?, kontrollieren?, verifizieren?, stellen? (?:sie )?sicher, sicherstellen, erwarte",
    "провер(?:ь|ьте|ить|яем), убеди(?:сь|тесь|ться), убеждаемся, удостовер\\p{L}+, ожида(?:ется|ем)",
  )}`,
  `${words("(?:über)?prüfen, kontrollieren, verifizieren, sicherstellen")}[.!]?$`,
  "^(?:验证(?!码)|驗證(?!碼)|校验|检查|檢查|核对|观察|断言|确保|(?:确认|確認)(?!$|[。按密删订提支对弹]))|是否",
  "(?:確認|検証|チェック)(?:する|します|してください|できる)?[。.]?$(?<!にチェック.{0,8})|(?:확인|검증)(?:한다|합니다|하세요|하기|함)?\\.?$",
);

/** It has a word that only an expectation has. */
export const EXPECTS = anyOf(
  String.raw`(?<!\b(?:that|which|who|where|until|if) (?:\w+ ){0,3})${words("should(?:n['’]t)?, must(?:n['’]t)?, shall, shows, displays")}`,
  words(
    "dever?(?:[áa]|ão|ia)?, devem, deber?(?:á|án|ía|ían)?, deben?, doit, doivent, devrait, dovrebbe, soll(?:te)?n?, sollen, muss, müssen, darf, долж(?:ен|на|но|ны)",
  ),
  "应(?![用答])|應(?![用答])|必须|べき|はず|こと[。.]?$|[어아여돼해]야 ?[한합함하]",
);

const PARTICIPLE = words(
  "\\w{3,}ed, shown, hidden, sent, gone, kept, visible, present, absent, empty, correct(?:ly)?, properly, successful(?:ly)?, available, active, clickable, readable",
);

/** Neither a condition nor an order with a verb that we do not know. */
const MAIN_CLAUSE = String.raw`^(?!(?:if|when|once|after|until|while|where|because|as|so|that|which)\b|(?!(?:in|on|at|now|then|all|only|both|under|for)\b)[a-z]+ (?:the|an?|all|them|your)\b)`;

const SUBJECT = String.raw`(?:(?!(?:that|which|what|how|who|where|until|if|when|while|so|whose)\b)\S+ )`;

/** These words of other languages are no nouns, as "lists" and "updates" may be. */
export const STATES_ABROAD = anyOf(
  words(
    "diz, dice, vemos, vê, ves, aparecen?m?, desaparecen?m?, exibe[m]?, exibid[oa]s?, apresenta(?:d[oa]s?)?, mostra[m]?, muestran?, redirig(?:e|id[oa]), redireciona(?:d[oa])?, é, são, está[no]?, estão, fica[m]?, queda[n]?, contém, contiene, permanece[mn]?, se (?:abre|cierra|actualiza|visualiza|despliega|crea|guarda)",
    "(?:s['’])?affiche(?:nt)?, s['’]affiche, apparai(?:t|ssent), apparaît, dispara[iî]t, s['’]ouvre, contient, indique, êtes, voyez, est, sont, reste",
    "erschein(?:t|en), verschwindet, zeigt, enthält, wird, werden, ist, sind, bleibt, öffnet sich, beträgt",
    "\\p{sc=Cyrillic}{3,}(?:[еюия]тся|л[аои]сь|лся), отображ[её]н[аоы]?, открыт[аоы]?, вид(?:ен|н[аоы]), показ(?:ан[аоы]?|ывает), содержит, видим, видит, рав(?:ен|н[аоы]), отсутству[ею]т, присутству[ею]т",
  ),
  String.raw`^(?:el|la|los|las|os?|as|le|les|der|die|das) (?!usu[aá]ri|utilisat|benutzer|nutzer)(?:\S+ ){1,5}(?:es|son|a|tem|tiene|hat) `,
  '显示|顯示|展示|出现|出現|弹出|跳转|提示|可见|消失|变为|更新为|成功[。.]?$|失败[。.]?$|正常|正确|[为是][ ]?["\\d¥￥]',
  "표시|노출",
);

/** It states something. After an action, that is the action's outcome. */
export const STATES = anyOf(
  `${MAIN_CLAUSE}${SUBJECT}{1,10}?${FINITE}`,
  // "Deleting a row removes it".
  String.raw`^(?!(?:us|start|hav|follow|depend|work|stay|keep|assum|leav|go|br|p|r)ing\b)\w+ing (?:\S+ ){0,12}?\w+s (?!(?:in|on|of|for|from|and|with)\b)\S`,
  String.raw`^(?:i|you|we) (?:\w+ )?(?:see|get|land|am)\b`,
  String.raw`^(?:no|nothing|only|can|cannot|can['’]t|(?:un)?able to) \S`,
  String.raw`${MAIN_CLAUSE}${SUBJECT}{1,5}${PARTICIPLE}(?:[.!]?$| (?:in|on|at|with|to|as|for)\b)`,
  STATES_ABROAD.source,
);

/** Japanese and Korean say last what kind of sentence it is. */
export const ENDS_IN_STATE = anyOf(
  "(?:され[るたま]|されない|ている|ています|になる|になります|である|です|できる|できない|遷移する|消える|変わる|出る)[^、]{0,3}$",
  "(?:된다|됩니다|됨|되지 않.{1,3}|보인다|보입니다|나타[난납]니?다|사라[진집]니?다|[이입]니?다|[있없](?:다|음|습니다))\\.?$",
);

/** No English order begins so, whatever its verb turns out to be. */
export const BEGINS_WITH_NOUN =
  /^(?:(?:the|its|all|each|both|every|there) (?!(?:\w+ )?(?:user|shopper|customer|admin|visitor|tester|member|reader)\b)[ -~]{1,80} |it |they |"[^"]*" (?:\w+ ){0,6})\w+(?:s|ed)\b/i;

/** After an action, it tells what to type. */
export const GIVES_VALUE =
  /^(?:the|its|her|his|their|your) (?:password|pin|code|login|user ?name|credentials) (?:is|are) ["“`\w](?!.*\b(?:shown|hidden|masked|visible|displayed|accepted|rejected)\b)/i;

/** It tells the reader about the test, and nothing about the app. */
export const IS_ASIDE =
  /\b(?:th(?:is|ese|e) (?:\w+ )?(?:steps?|tests?|suite|part|section|case|scenario|check)|may|might|usually|sometimes|takes?|optional|later)\b|^(?:this|that)\b/i;

export const SAYS_EXPECTED = anyOf(
  words("(?:un)?expect(?:s|ed)?, esperad[oa]s?, attendue?s?, erwartet*, ожида*"),
  "预期|預期|期望|期待|기대|예상",
);

/** An order with a second verb in it, as in "Cancel stops the upload", may be a statement about that control. */
export const MAY_STATE = anyOf(
  String.raw`^${SUBJECT}{1,10}?${FINITE} (?!${PREPOSITION}|(?:and|page|tab|button|link|menu|list)\b)\w`,
  String.raw`^${VERB} (?!(?:this|its|his|across|towards)\b)[a-z]+[^\Wsu]s (?!${PREPOSITION}|(?:and|or|page|tab|button|link|menu|list|field|icon|section|panel|view|screen|dialog|modal|form|again|one|until|if|when)\b)[a-z]`,
  `^${SUBJECT}{1,10}?${words("works, appears, disappears, persists, succeeds, fails, properly, correctly, successfully, as expected, without errors?")}`,
  String.raw`^log(?:in|out) (?!${PREPOSITION}|(?:and|again|then|the)\b)[a-z]`,
  words(
    "funciona[mn]?, a(?:c)?tualiza[mn]?, corr?ec?tamente, s(?:em|in) erro(?:r|s|res)?, fonctionne(?:nt)?, correctement, sans erreurs?",
    "funktioniert, ohne fehler, работа[ею]т, корректно, без ошибок",
  ),
);
