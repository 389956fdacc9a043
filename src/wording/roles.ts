// What a heading, a label or a table's column says about the text under it.

import { sectionOf } from "./keywords.ts";
import { SAYS_EXPECTED } from "./outcomes.ts";
import { words } from "./vocabulary.ts";

/**
 * `checks` is a weaker `expected`: what stands under Verification may also be an order.
 * `data` is what to type, and `about` is for people: a priority, a summary, the last run's result.
 */
export type Role = "steps" | "expected" | "checks" | "given" | "note" | "data" | "about";

export const isExpecting = (role: Role | undefined): boolean => role === "expected" || role === "checks";

/** Each phrase is a pattern for a whole label, in which … is any text. The first role that has one is the label's. */
const PHRASES: [Role, string[]][] = [
  [
    "about",
    [
      "actual…, observed…, status, state, pass(?:ed)?(?: ?(?:/|or) ?fail(?:ed)?)?, fail(?:ed)?, p/f, ok, done, verdict, test (?:status|results?|date|type|level)",
      "(?:test |case |test case |tc ?)?(?:id|no|number|name|title), priority, severity, type, category, module, component, author, owner, tester, tested (?:by|on), (?:created|executed|reviewed) (?:by|on), date, version, build, tags?, labels?, seed, (?:test |spec )?file, source, covers…, automat(?:ed|ion)…, (?:estimated )?(?:time|duration), sign-?off",
      "(?:\\S+ )?(?:overview|description|summary|objectives?|aims?|purpose|aims?|goals?|scope|environments?|references?|features), introduction, about, (?:table of )?contents, (?:out of|in) scope, related…, links?, see also, why…, what (?:it|this) \\S+, independent \\S+, if …, rationale, risks?, (?:functional )?requirements?, key entities, traceability, known (?:issues|limitations), troubleshooting, screenshots?, evidence, attachments?, change ?log, (?:fail|failure) (?:criteria|conditions?|indicators?)",
      "resultados? (?:obtenidos?|obtidos?|real|reales|actual|atual), estado, prioridade?, severidade?, descripción, descrição, objetivos?, resumen, resumo, alcance, escopo, autor, fecha, tipo, entorno, ambiente, evidencias?, evidências?, módulo, título, nombre, nome, identificador, solu(?:ción|ção) de problemas",
      "résultats? (?:obtenus?|réels?|observés?|constatés?), statut, état, priorité, objectifs?, but, auteur, environnement, titre, résumé, dépannage",
      "tatsächliche…, ist(?:-?\\p{L}*ergebnis)?, priorität, (?:kurz)?beschreibung, (?:test)?ziel, zweck, datum, (?:test)?umgebung, titel, bestanden, testergebnis, fehlerbehebung",
      "фактическ…, статус, приоритет, серь[её]зность, описание, цель, автор, дата, тип, окружение, название, заголовок, модуль, идентификатор",
      "实际…, 實際…, 状态, 优先级, 优先级别, (?:用例|测试)?(?:描述|目的|目标|类型|范围|环境|编号|名称|标题|级别|id), 概述, 如果…, 覆盖.{0,4}, 故障排.{1,2}, 常见问题, (?:所属|功能)?模块, 测试(?:结果|人员|时间), 是否通过",
      "実際の…, 実施…, 判定, 合否, 優先度, 概要, (?:テスト)?(?:目的|環境|対象|結果), 担当者?, トラブルシューティング, ステータス, 実測…",
      "실제…, 상태, 우선 ?순위, 중요도, 설명, 개요, (?:테스트 ?)?(?:목적|환경|결과), 담당자, 문제 ?해결, 판정, 통과…",
    ],
  ],
  [
    "expected",
    [
      "(?:\\S+ )?expect(?:s|ed|ations?)?(?:[ /&]+\\S+){0,3}, (?:final |end |desired )?(?:results?|outcomes?)(?: expected)?, then, assert(?:s|ions?)?, (?:pass|passing|success) (?:if|when|conditions?), success, what (?:should|must) happen, what (?:to|you should) (?:expect|see), (?:you )?should see, (?:system|app) (?:response|behaviou?r), output",
      "(?:\\S+ ){0,2}esperad[oa]s?, resultados?, se espera, espera-se, expectativas?, (?:respuesta|resposta) d(?:el|o) sistema, entonces, então",
      "(?:\\S+ ){0,2}attendue?s?, résultats?, alors, (?:\\S+ )?(?:attes[oi]|previsto), risultat[oi]",
      "erwart(?:et|ung)…, soll(?:-?\\p{L}+)?, ergebnis(?:se)?, resultat, dann, verwacht…, oczekiwan…",
      "ожида…, очікува…, результаты?, ор, тогда",
      "(?:预期|預期|期望|期待|预计).{0,6}, 结果, 結果, 断言, 那么, 想定.{0,4}, 予想.{0,3}",
      "(?:기대|예상).{0,8}, 결과, 그러면",
    ],
  ],
  [
    "checks",
    [
      "(?:\\S+ ){0,2}criteri(?:a|on), acceptance, (?:\\S+ )?(?:verifications?|validations?)(?: points?| checklist)?, verify(?: that)?, validate, checks?(?: that)?, check ?points?, confirm(?: that)?, what to (?:check|verify|look for), measurable outcomes",
      "p[oó]st?[- ]?condi…, nachbedingung(?:en)?, постуслови[ея], 后置条件, 事後条件, 사후 ?조건",
      "crit[eé]rios?(?: de \\S+)?, verifica(?:r|ción|ciones|ção|ções), valida(?:r|ción|ciones|ção|ções), critères?(?: d…)?, vérifi(?:er|cations?), \\p{L}*kriteri(?:en|um), (?:über)?prüf(?:en|ung|ungen|punkte?), критери…, провер(?:ка|ки|ить)",
      "(?:验证|驗證|检查|校验)(?:点|项|内容|要点|结果)?, (?:验收|通过|判定)标准, (?:確認|検証|チェック)(?:事項|項目|内容|ポイント|観点)?, (?:合格|判定|受け?入れ?)(?:基準|条件), (?:확인|검증) ?(?:사항|항목|내용|포인트)?, (?:합격|성공|통과|인수) ?(?:기준|조건)",
    ],
  ],
  [
    "given",
    [
      "(?:(?:pre-?)?test |environment )?(?:pre[- ]?(?:conditions?|requisites?|reqs?)|set-?up|preparation)(?:[ /&]+\\S+){0,3}, background, assum…, given, context, before (?:you|each|testing)…, (?:starting|initial) \\S+, arrange",
      "pr[eé][- ]?(?:condi|requi)…, (?:condiciones|requisitos) previ[oa]s, condiciones de ejecución, antecedentes, contexto?e?, dado, prepara\\p{L}+, préparation, conditions? (?:préalables?|initiales?)",
      "(?:test)?voraussetzung(?:en)?, vorbedingung(?:en)?, vorbereitung, ausgangs\\p{L}+, предуслови[ея], предварительные…, подготовка, контекст, дано, передумови",
      "(?:前置|前提|预置|預置|先决|事前)(?:条件|條件|準備)?, 准备.{0,2}, 準備, 背景, (?:사전|전제|선행) ?(?:조건|준비)?",
    ],
  ],
  [
    "note",
    [
      "(?:(?:additional|important|general|other|final|special|extra|side|test(?:ing|er)?|qa|dev(?:eloper)?|technical|implementation|release|execution|automation) )?notes?(?: (?:on|for|about|to|and|&|/) …)?, remarks?, comments?, tips?, hints?, nb",
      "notas?, observa(?:ciones|ções|ção|ción), obs, comentarios?, remarques?, commentaires?, hinweise?, (?:an|be)merkung(?:en)?, kommentar, примечани[ея], комментари[йи]",
      "备注, 備註, 注意(?:事项|事項)?, 備考, 補足, 비고, 참고(?: ?사항)?",
    ],
  ],
  [
    "data",
    [
      "(?:test|input|sample) \\S+ data, (?:test |input |sample )?(?:data|inputs?|values?|parameters)(?: used| required)?, (?:test )?(?:accounts?|credentials|users)",
      "(?:datos|dados|massa)(?: de \\S+)?, entradas?, données…, jeu de données, (?:test|eingabe)?daten, eingaben?, (?:тестовые |входные )?данные",
      "(?:测试|输入|測試)?(?:数据|資料), 输入, (?:テスト|入力)?データ, 入力値?, (?:테스트 ?|입력 ?)?데이터, 입력 ?값?",
    ],
  ],
  [
    "steps",
    [
      "(?:\\S+ )?steps?(?: \\S+){0,2}, (?:user |test |tester )?(?:actions?|procedures?|instructions?|operations?), how to (?:test|verify|reproduce|check), what to do, do, when, act, commands?, run, execution, clean-? ?up, tear-? ?down",
      "pass?os?(?:[ -]\\S+){0,3}, acci(?:ón|ones)(?: …)?, aç(?:ão|ões)(?: …)?, procedim(?:i)?entos?, etapas?(?: …)?, cuando, quando",
      "[ée]tapes?(?: …)?, actions? …, procédure, déroulement, quand, passaggi, azion[ei]",
      "(?:test)?schritte?, (?:test)?(?:ablauf|durchführung), aktion(?:en)?, vorgehen(?:sweise)?, wenn, шаги?(?: …)?, действи[ея](?: …)?, когда, кроки",
      ".{0,4}(?:步骤|步驟).{0,4}, 操作.{0,2}, .{0,5}手順, ステップ, アクション, .{0,6}(?:절차|단계|스텝), (?:테스트|수행|실행) ?(?:방법|순서), 동작, 조작, 액션",
    ],
  ],
];

const ROLES = PHRASES.map(
  ([role, lists]) => [role, new RegExp(`^${words(...lists).replaceAll("…", ".*")}$`, "iu")] as const,
);
const LONGEST_LABEL = 48;

/** A label without its number, its emoji and what it has in brackets. */
const bareLabel = (label: string): string =>
  label
    .replace(/[(（][^()（）]*[)）]/g, "")
    .replace(/^[^\p{L}]+|(?<=\p{L})[^\p{L}]+$/gu, "")
    .replace(/^[一二三四五六七八九十]+、/, "")
    .replaceAll("_", " ");

const SECTION_ROLES = {
  background: "given",
  examples: "data",
  feature: "about",
  scenario: undefined,
} as const;

export function roleOf(label: string): Role | undefined {
  const bare = label.length > 2 * LONGEST_LABEL ? "" : bareLabel(label);
  if (bare === "" || bare.length > LONGEST_LABEL) return undefined;
  // "Expected Result / 预期结果" says it twice.
  const [first = ""] = bare.split(/ [/|] /);
  return (
    ROLES.find(([, pattern]) => pattern.test(bare) || (first !== bare && pattern.test(first)))?.[0] ??
    SECTION_ROLES[sectionOf(bare) ?? "scenario"]
  );
}

const LABEL = new RegExp(
  `^(?:([^:："“«「]{1,${LONGEST_LABEL}}?) ?[:：](?!//)|[【[]([^】\\]]{1,20})[】\\]] ?[:：]?)\\s*`,
  "u",
);
/** What a tester writes down afterwards, under the same word as what was expected. */
const VERDICT = new RegExp(
  `^(?:[^\\p{L}\\p{N}"]|${words("x, ok, ng, nok, ko, pass(?:ed)?, fail(?:ed|ure)?, blocked, skip(?:ped)?, pending, not (?:run|tested), tbd, todo, n/a, aprobado, fallido, aprovado, reprovado, bestanden, fehlgeschlagen, blockiert, пройден, 通过, 失败, 合格, 통과")})+$`,
  "iu",
);

export const isVerdict = (text: string): boolean => text.length < 80 && VERDICT.test(text);

/** The label that a text begins with, as in `Expected: a receipt`, and what follows it. */
export function labelOf(text: string): { role: Role; rest: string } | undefined {
  const [all = "", colon, bracketed] = LABEL.exec(text) ?? [];
  const role = all === "" ? undefined : roleOf(colon ?? bracketed ?? "");
  const rest = text.slice(all.length);
  const isFinding = role === "expected" && isVerdict(rest) && !SAYS_EXPECTED.test(all);
  return role && { role: isFinding ? "about" : role, rest };
}

const PAGE_WORD = words(
  "status, state, id, number, name, title, type, category, author, owner, date, time, duration, version, tags?, labels?, file, source, links?, description, summary, values?, inputs?, data, accounts?, users, actions?, comments?",
  "estado, nombre, nome, título, tipo, fecha, statut, état, titre, titel, datum, статус, название, заголовок, дата, тип, 状态, 标题, 名称, ステータス, 상태",
);
const ALSO_ON_PAGES = new RegExp(`^${PAGE_WORD} ?[:：]`, "iu");
const ENDS_IN_PAGE_WORD = new RegExp(`${PAGE_WORD}$`, "iu");

/** Whether a label of ours, such as "Tags" or "Comments", is also something that apps have. */
export const mayNameFeature = (label: string): boolean =>
  roleOf(label) === "note" || ENDS_IN_PAGE_WORD.test(bareLabel(label));

/** "Status: Paid" has a label of ours, and among steps or results is about the app. "Status: Passed" is not. */
export function isAboutApp(text: string, isNumbered: boolean): boolean {
  const isOfRun =
    /^(?:actual|observed)|[:：] ?(?:$|\[|__|\W{0,8}(?:pass|tbd|not (?:run|tested))|[✅❌☐⏳⬜])/iu.test(text);
  return !isOfRun && (ALSO_ON_PAGES.test(text) || (isNumbered && labelOf(text)?.role === "about"));
}

const CASE_WORD = words(
  "(?:test|use)[- ]?case, test(?: scenario)?, scenario(?: outline)?, case, user story",
  "caso(?: de (?:prueba|teste|uso))?, prueba, teste, escenario, cen[áa]rio, cas(?: de test)?, scénario, testfall, szenario",
  "тест(?:[- ]кейс|овый (?:случай|сценарий))?, кейс, сценарий",
  "(?:测试|測試)?(?:用例|场景|場景|案例), 测试, テスト(?:ケース)?, ケース, シナリオ, 테스트(?: ?케이스)?, 케이스, 시나리오",
);
const CASE_ID = String.raw`(?:TC|TS|CT|CP|TF|UC|ТК)[-_ .]?\d|[A-ZА-Я][A-ZА-Я\d]{0,11}(?:[-_][A-ZА-Я\d]{1,12}){0,3}[-_]\d+(?![\p{L}\d])`;
const NAMED_CASE = new RegExp(
  String.raw`^[^\p{L}]*${CASE_WORD} ?(?:[:：] ?\S|(?:#|№|n[°ºo]\.?|id:?)? ?[-_]?(?:\d|[A-Z]{1,4}[-_]?\d|[A-Z]\b ?[:.–—-]))`,
  "iu",
);
const NUMBERED_CASE = new RegExp(String.raw`^[^\p{L}]*(?:${CASE_ID})`, "u");

/** A title such as `TC-04 Log out`, `Test 2` or `Scenario: Log out`. */
export const isCaseTitle = (text: string): boolean =>
  NAMED_CASE.test(text) ||
  NUMBERED_CASE.test(text) ||
  sectionOf(/^([^:：]{1,40}?) ?[:：] ?\S/.exec(text)?.[1] ?? "") === "scenario";

const PART = new RegExp(
  String.raw`^[^\p{L}]*(?:${words("step, part, phase, stage, paso, passo, parte, fase, étape, partie, schritt, teil, шаг, этап, часть, 步骤, 手順, ステップ, 단계")} ?(?:\d+|one|two|three|[A-Z]|[IV]+)(?!\p{L})|第.{1,2}步|(?<=\d)단계)[\s.:：)–—-]*`,
  "iu",
);

/** For a title such as `Step 2: Pay`, which goes on from the one before it: its words after the number. */
export const partTitle = (text: string): string | undefined =>
  PART.test(text) ? text.replace(PART, "") : undefined;

const CASE_COLUMN = new RegExp(
  `^(?:${CASE_WORD}s?(?: .*)?|(?:test |case )?(?:title|name|summary)|${words("título, titre, titel, название, заголовок")}|.{0,4}(?:标题|名称|場景|场景|用例|項目名?|테스트 ?항목|제목))$`,
  "iu",
);

/** Whether a column or a label, such as "Test case" or "Title", holds the names of cases. */
export const namesCases = (label: string): boolean => {
  const role = roleOf(label);
  return (
    (role === undefined || role === "about") &&
    !/\b(?:type|status|date|results?)\b/i.test(label) &&
    CASE_COLUMN.test(bareLabel(label))
  );
};
