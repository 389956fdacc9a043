// The words and phrases by which a step is read. Each pattern is tried on a step without its quotes.

const oneOf = (...lists: string[]): string => `(?:${lists.join(", ").replaceAll(", ", "|")})`;

/** `\b` knows only ASCII. A pattern that ends in `*` is the start of a word. */
export const words = (...lists: string[]): string =>
  String.raw`(?<!\p{L})${oneOf(...lists).replace(/\*(?=[|)])/g, String.raw`\p{L}*`)}(?!\p{L})`;

export const anyOf = (...patterns: string[]): RegExp => new RegExp(patterns.join("|"), "iu");

/** Verbs that are carried out with a control, and never by opening an address or by looking. */
const POINTING = "click, double-click, right-click, tap, press, hit, follow";
const USING = oneOf(
  POINTING,
  "type, enter, fill, paste, select, choose, pick, tick, untick, uncheck, toggle, drag, upload, attach",
  "add, create, delete, remove, save, submit, send, mark, rename, edit, change, apply, archive, publish",
  "cancel, approve, reject, pay, buy, sell, book, reserve, invite, duplicate, restore, undo, like, subscribe",
  "log ?out, sign out, sign up, register, place, post, clear, dismiss, close, expand, collapse, sort",
);
const OTHER_VERBS = oneOf(
  "open, go, visit, navigate, browse, load, reload, refresh, return, come, leave, scroll, hover, move, switch",
  "log, sign, search, filter, find, set, turn, enable, disable, make, put, write, try, start, stop, run, quit",
  "launch, use, answer, accept, decline, agree, download, export, import, print, copy, drop, swipe, repeat",
  "restart, reboot, install, uninstall, connect, disconnect, login, logout, input, execute, locate, activate, focus, boot, view",
  "resize, zoom, reset, update, increase, decrease, complete, finish, continue, proceed, order, reply, wait, configure, pull, pinch",
);
export const VERB = oneOf(USING, OTHER_VERBS);

const FOREIGN_POINTING = anyOf(
  words(
    "clique*, clic(?!kable|ked|áve)*, toque*, pres+ion*, apert*, puls[ae]*, appu[iy]*, klick(?!bar)*, drück*, tipp*, premi",
  ),
  words("нажм*, нажа*, нажима*, кликн*, щёлкн*, щелкн*"),
  "클릭(?! ?(?:가능|불가|할 수))|누르|누른|누릅|눌러|(?:クリック|タップ)(?!でき|可能)|押[しす下]|(?<![可能法])(?:点击|單擊|单击|點擊)",
);
const FOREIGN_USING = anyOf(
  FOREIGN_POINTING.source,
  words(
    "apague, apagar, exclua, excluir, remova, remover, salve, salvar, guarde, envie, enviar, digite, preencha",
    "insira, marque, adicione, escolha, selecione, crie, venda, compre, borr[ae], elimin[ae], guarda, envía",
    "escrib[ae], introdu[cz][ce]a?, añad[ae], supprime[rz], enregistre[rz], envoye[rz], saisi(?:r|ssez), ajoute[rz]",
    "lösche, speichere, sende, wähle, удали(?:те|ть)?, сохрани(?:те|ть)?, отправ(?:ь|ьте|ить), введи(?:те)?, ввести",
    "отметь(?:те)?, добав(?:ь|ьте|ить), выбери(?:те)?, созда(?:й|йте|ть), заполни(?:те|ть)?, купи(?:те|ть)?",
  ).replace(String.raw`(?<!\p{L})`, "(?<=^|[,.;] | [eyи] | et | und )"),
  "(?:삭제|저장|입력|선택|추가|제출|전송|구매)(?:한다|합니다|하세요|하십시오|하고|해요|하기)|보낸다|보내세요|보냅니다|지운다|지우세요",
  "(?:削除|保存|入力|選択|追加|送信)(?:する|します|して)|^(?:删除|保存|输入|选择|添加|提交|发送)(?!成功|失败|完成|框|按钮|的)",
);
/** Someone who is told about, as in "El usuario pulsa…", or who tells, as in "Je clique…". */
const FOREIGN_PERSON = `(?:${words("el usuario, o usuário, l['’]utilisateur, der (?:be)?nutzer, пользователь, je, eu, yo, ich, я, no, não, не")} )?`;
const FOREIGN_OTHER = anyOf(
  `^${FOREIGN_PERSON}${words(
    "abr(?:[aeo]|ir), vá, ve a, ir, acess(?:[ae]|ar), acced(?:[ae]|er), (?:re)?carreg(?:ue|ar), recargar?, naveg(?:a|ue|ar), ingres(?:[ae]|ar), entr(?:e na|e no|ar), inici(?:[ae]|ar), ha(?:z|cer?|ga|go), fa(?:zer|ça|z)",
    "(?:clic|toc|puls|pres+ion|digit|selec+ion|marc|desmarc|inform|guard|salv|envi|agreg|adicion|elimin|busc|pesquis|aplic|complet|re?llen|dej|deix|edit|cri|cre|cerr|fech|intent|tent|cambi|alter)(?:ar?|e), preench(?:er?|a), inser(?:ir|e), escolher?, escribir, introducir, añadir, elegir, volver",
    "ouvre[rz]?, ouvrir, alle[rz], (?:cliqu|appuy|sélectionn|ajout|entr|tap|valid|coch|(?:re)?cherch|accéd|navigu|modifi|supprim|cré|laiss|renseign|lanc|recharg)e[rz]?, (?:saisi|choisi|rempli)(?:r|s|t|ssez), se (?:dé)?connecter, connectez-vous",
    "öffne, (?:klick|drück|tipp|navigier|geh|geb|wähl|ruf|füg|such|meld|lösch|speicher)(?:e|en sie), öffnen sie, gib, apri, clicca, inserisci",
    "откр(?:ой(?:те)?|ыть|ыва(?:ем|ет|ю)), пере(?:йди(?:те)?|йти|ход(?:им|ит|жу)), (?:пере)?загрузи(?:те|ть)?, обнови(?:те|ть)?, нажм*, нажать, нажима(?:ем|ет|ю), кликн*, введи(?:те)?, ввести, ввод(?:им|ит), выбрать, выбира(?:ем|ет), [вз]а?о?йти, найти, найди(?:те)?, оставить, указать, укажите",
  )}`,
  `${words("(?:an)?klicken, drücken, öffnen, aufrufen, eingeben, (?:aus)?wählen, navigieren, ausfüllen, absenden, abschicken, anmelden, einloggen, bestätigen, suchen, hinzufügen, laden, lassen")}[.!]?$`,
  // An infinitive is an order, where it comes first.
  String.raw`^(?:re-?)?\p{L}{3,}(?:[aei]r|ez) ${words("el, la, los, las, un, una, o, os, um, uma, le, les, une, des, en, na, sur, para, com, con")}|^\p{sc=Cyrillic}{2,}(?:[аеиыуя]ть(?:ся)?|йти) `,
  words("ввести, введите, нажать, нажмите, выбрать, выберите, заполнить, заполните"),
  "세요|십시오|연다|엽니다|(?:접속|실행|입력|선택|클릭|검색|로그인)(?:한다|합니다|하기)?\\.?$",
  "ください|開[くき](?!こと)|を(?:入力|選択|クリック|タップ|押下|検索|実行)(?:する|します)?。?$|アクセス(?:する|します)?。?$",
  "^(?:用户)?(?:打开|请|进入|访问|导航|刷新|填写|搜索|勾选|切换|登录|返回)(?!成功|失败|框|按钮|结果|页)",
);

const LEAD = "(?:(?:then|and|but|now|next|first|finally|also|please),? )*";
const PERSON = String.raw`(?:i|we|you|they|he|she|(?:the|an?) (?:\w+ )?(?:user|shopper|customer|admin|visitor|tester|member|reader))`;
/** Where a verb stands if it is an order: at the start, or after a place or time, as in "In the cart, press…". */
const ORDER = `(?:^|[.;!] |^(?:in|on|from|at|under|with|as|after|once) [^,]*, )${LEAD}(?:(?:when )?${PERSON} )?`;
/** "Order 12 is listed" and "Save button" begin with no verb. */
const NOT_A_NOUN = String.raw`(?!(?: (?!(?:the|an?|it|and|then)\b)[\w-]+){0,3} (?:is|are|was|has|should|must|shows|appears?)\b| (?:button|link|field|box|icon|menu|count|number|total|status|history)\b)`;
const AS_VERB = String.raw`(?:e?s(?= (?:the|an?|on|in|to)\b| "))?(?![\w-])${NOT_A_NOUN}`;

export const USES_CONTROL = anyOf(`${ORDER}${USING}${AS_VERB}`, FOREIGN_USING.source);
/** In "Al pulsar aparece…" the verb gives no order. Chinese, Japanese and Korean have theirs anywhere. */
const asOrder = ({ source }: RegExp): string =>
  String.raw`(?:^(?!\w+ing\b)${FOREIGN_PERSON}|(?=[\p{sc=Han}\p{sc=Katakana}\p{sc=Hangul}]))(?:${source})`;

/** It begins with an order, or with someone who acts. */
export const IS_ORDER = anyOf(
  `^${LEAD}(?:do not |don['’]t |try to |attempt to )?(?:re-?|(?:left|right|double|shift|ctrl|cmd|middle)[-+ ])?${VERB}${AS_VERB}`,
  String.raw`^${LEAD}(?:${PERSON}|user|admin) (?:${USING}|open|go|visit|navigate|log|sign|search)(?:e?s)?\b`,
  asOrder(FOREIGN_USING),
  FOREIGN_OTHER.source,
);
/** An order that no outcome could be mistaken for, as "return a token" or "save the draft" could. */
export const HANDLES_CONTROL = anyOf(
  String.raw`^${LEAD}(?:${PERSON} |user )?${oneOf(POINTING, "type, enter, fill, select, choose")}s?\b${NOT_A_NOUN}`,
  asOrder(FOREIGN_POINTING),
);
export const ASKS_FOR_ACTION = anyOf(
  String.raw`(?:${ORDER}|\b(?:then|can|cannot|can't|able to) )${VERB}${AS_VERB}`,
  String.raw`(?:, |\band )${VERB}(?= (?:the|an?|it|them|in|out|on|to|for|again)\b| ")`,
  // A word that no list has is a verb too, if it opens the step and takes an object.
  String.raw`^${LEAD}(?!(?:then|and|but|now|verify|expect|ensure|assert|check|confirm|see|observe|note|given|assume|all|both|only|in|on|at|for|if|with|as|after|under|from|that|so)\b)[a-z]+(?<!s|ed|ly) (?:the|it|them|its|your|an)\b`,
  String.raw`\b(?:when|after|once|if) ${PERSON} \w+`,
  String.raw`(?:^${LEAD}|\b(?:after|on|upon|by|when|that) )(?!(?:no|some|every|any)thing|during|warning|heading|rating|shipping|billing|loading|string|listing|remaining|missing|pending|setting)\w{3,}ing\b`,
  String.raw`\bwhen .* (?:clicked|pressed|tapped|submitted|entered|typed|chosen|selected)\b`,
  FOREIGN_USING.source,
  FOREIGN_OTHER.source,
);

export const POINTS = anyOf(
  words(POINTING, "clicks, clicking, link, button, tab, menu, icon"),
  FOREIGN_POINTING.source,
);
export const NAMES_ADDRESS = anyOf(
  words("url, address bar, directly, deep link, bookmark, reload*, refresh*, f5, new tab, endereço, адрес*"),
  String.raw`https?://|(?<![\w/])/[\w#?]|주소`,
);
export const LOADS = anyOf(
  words(
    "reload*, refresh*, re-?open*, revisit*, open, go, visit, return, back, again, recarreg*, recarg*, recharge*, neu laden",
  ),
  "перезагру|обнови|새로 ?고|再読|刷新",
);
export const IS_CONDITIONAL = anyOf(
  words("if, unless, optional*, where needed, se houver, caso, si, falls, если"),
  "경우|있으면|場合|如果",
);

export const PRECONDITION = anyOf(
  String.raw`^[^\p{L}]*${words("given, assum*, suppose, pre-?conditions?, pre-?requisites?, background, context, dad[oa]s?, contexto, pr[eé]-?condi*, étant donné*, soit, angenommen, gegeben, voraussetzung*, dato, дано, допустим, пусть, предуслови*")}`,
  "^(?:조건|전제|사전|먼저|前提|假如|假设|假定)",
);
export const REMARK = anyOf(
  String.raw`^[^\p{L}]*${words("note(?=:| that), nb, fyi, remark, tip, reminder, for (?:information|reference), nota, obs, observa[çc]*, remarque, hinweis, примечание")}`,
  "^(?:참고|注|備考)|^\\(.*\\)\\.?$",
);
export const ENGLISH = anyOf(
  words("the, is, are, has, have, of, and, this, that, it, there, with, for, to, nothing"),
);
const SURFACE =
  "page, screen, list, table, label, button, link, field, form, message, dialog, banner, badge, counter, header, heading, title, row, status, total, toast, menu, panel, tab, output";
export const OUTCOME = anyOf(
  words(
    SURFACE,
    "appear*, disappear*, vanish*, shown, display*, says, reads, sees?, visible, hidden, gone, empty",
  ),
  words(
    "now, no longer, becomes?, turns, opens, closes, changes, updates, must, exits, ends, fails, succeeds",
  ),
  String.raw`\b(?:is|are|gets?|been) (?:not )?(?:\w+ed|sent|read|paid|set|done)\b`,
);
export const STATES_OUTCOME = anyOf(
  String.raw`^(?:(?:the|an?|its) (?:\S+ ){0,3}${oneOf(SURFACE)}|(?:the )?""(?: \w+)?|it) (?:now )?(?:says|reads|displays|lists|contains|has|is|are|(?:dis)?appears|becomes)\b`,
  `^${words("então, entao, entonces, alors, dann, allora, тогда, то, verifique, verifica, vérifie[rz], prüfe, проверь*, убеди*, ожида*, resultado")}`,
  words(
    "dever?[áa]?, devem, deben?, doit, doivent, aparecem?, exibe, mostra, muestra, erscheint, долж[ен]*, появ[ил]*, отобража*, показыва*",
  ),
  "^(?:그러면|그럼|那么|则|ならば)|표시된|표시됩|보인다|보입니다|나타난|나타납|[어아여]야 ?[한합]|表示され|显示|应该",
);

export const NO_CHANGE = anyOf(
  words(
    "still, remain*, stays?, unchanged, unaffected, untouched, intact, keeps?, kept, as before, the same, nothing",
  ),
  String.raw`\b(?:no|not|never|cannot|\w+n['’]t)\b.{0,40}\b(?:change[sd]?|appears?|added|created|sent|saved|submitted|placed|happens?|opens?|moves?|errors?|warnings?|raised|thrown|affected|lost)\b`,
  words(
    "ainda, continua*, permanece*, inalterad*, mantém, todavía, aún, sigue*, toujours, reste*, inchang*, noch, weiterhin, bleib*, unverändert, ancora, riman*",
  ),
  "по-прежнему|вс[её] ещ[её]|оста[её]тся|остаются|остал|не измен|не меня|여전히|그대로|유지|변하지|바뀌지|まま|変わら|引き続き|仍|不变|保持",
);
export const CHANGE = anyOf(
  words("gone, disappear*, vanish*, no longer, now"),
  String.raw`\b(?:is|are|been) (?:removed|deleted)\b`,
);

export const FIELD = anyOf(
  words("fields?, box, input, form, values?, campos?, champs?, feld, пол[еяю]"),
  "입력란|필드|欄|输入框",
);

export const REPEATS = anyOf(
  String.raw`\d`,
  words(
    "again, twice, times, until, each, every, both, repeat*, second, once more, two, three, double*, retry, vezes, veces, fois, zweimal, erneut, novamente, de novo, снова, дважды, раза?",
  ),
  "다시|번|回|再",
);

export const EXIT = anyOf(
  String.raw`\b(?:exit|return)(?:s|ed)? (?:code|status)\b`,
  String.raw`\b(?:exit|end|finish|terminate|quit|stop|fail|return)(?:e?s|e?d)? (?:with (?:an? |the )?(?:(?:non-?zero |error )?(?:code|status)\b|\d+\b(?! (?!and\b)\w))|successfully|cleanly|normally|\d+\b(?! \w))`,
  String.raw`(?:código|code|codice|код\p{L}*|코드|コード|退出码)\D{0,16}\d`,
);

export const ASKS_FOR = {
  script: anyOf(
    words("script, javascript, js, console, devtools, eval*, inject*, скрипт*"),
    "스크립트|スクリプト|脚本",
  ),
  mock: anyOf(
    words("mock*, stub*, fake*, simul*, intercept*, pretend*, имитир*, заглушк*, подмен*"),
    String.raw`^(?!then\b).*\b(?:api|server|service|backend|endpoint|request|call)\b.*\b(?:returns?|answers?|responds?|repl(?:y|ies))\b`,
    "모킹|모의|モック|模拟",
  ),
  plant: anyOf(
    words(
      "cookies?(?! (?:banner|notice|dialog|consent))",
      "(?:local|session)? ?storage, headers?(?=.*(?:send|set|request))|(?<=(?:send|set|with).*)headers?, token, куки",
    ),
    "쿠키|クッキー",
  ),
  erase: anyOf(
    words(
      "cookies?, (?:local|session)? ?storage, (?:browser|site|app)(?:'s)? data, fresh*, new visitor, first visit, expire*, reinstall*, куки",
    ),
    "쿠키|クッキー",
  ),
  link: anyOf(words("deep link, link, url, adb, grant*, permission*, install*, push*"), "://"),
};
