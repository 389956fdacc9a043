// The parts of a text that will be different when a recording replays.

const UNIT = "(?:sec(?:ond)?|min(?:ute)?|h(?:ou)?r|day|week|month|year|moment)s?";
const COUNT = String.raw`(?:(?:about|over|almost|less than) )?(?:\d+|an?|one|a few|few|several)`;
const FOREIGN_UNIT = String.raw`(?:se[gck]|min|h[oe]|stund|d[ií]a|jour|tag|sem|woch|m[eêo]|an|añ|jahr)\p{L}*`;
const MONTH = String.raw`(?:jan(?:uary)?|feb(?:ruary)?|mar(?:ch)?|apr(?:il)?|may|june?|july?|aug(?:ust)?|sep(?:t|tember)?|oct(?:ober)?|nov(?:ember)?|dec(?:ember)?)\.?`;

/** Times that are told from the present, and so change while a page is open. */
const RELATIVE = [
  String.raw`${COUNT} ?(?:${UNIT}|[smhdwy]|mo) ago|(?:${UNIT}) ago|in ${COUNT} ${UNIT}|just now|right now|(?<=^|[·,(] ?)now(?=$|\))`,
  String.raw`(?:yesterday|today|tomorrow)(?= (?:at )?\d)|(?<=\S )(?:yesterday|today|last (?:week|month|year))$`,
  String.raw`(?:há|hace|il y a|vor) (?:\d+|\p{L}+) ${FOREIGN_UNIT}|(?:\d+ )?\p{L}+ назад|только что|agora mesmo|gerade eben|à l'instant`,
  String.raw`\d+ ?(?:초|분|시간|일) 전|방금(?: 전)?|\d+ ?(?:秒|分|分钟|時間|小时|日|天)前|たった今|刚刚`,
].join("|");

/** Times, relative dates and generated ids. */
const PASSING = [
  RELATIVE,
  String.raw`(?:at )?(?:\d{4}-\d\d-\d\dT)?\d{1,2}:\d\d(?::\d\d(?:\.\d+)?)?(?: ?[ap]\.?m\.?|Z)?`,
  String.raw`[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}|(?=[a-f]*\d)(?=\d*[a-f])[\da-f]{7,}|\d{9,}`,
].join("|");

/** Dates, counters and serial numbers, which may as well be what tells one item from the next. */
const CHANGING = [
  String.raw`\d{4}-\d\d-\d\d|\d{1,2}[./]\d{1,2}[./]\d{2,4}|\d{1,2}(?:st|nd|rd|th)? ${MONTH}(?:,? \d{4})?|${MONTH} \d{1,2}(?:st|nd|rd|th)?(?:,? \d{4})?`,
  String.raw`\(\d+[^()]{0,20}\)|(?:#|\p{Lu}{1,5}-)\d+|\d+(?:\.\d+)?(?:ms|[smhdk])`,
  String.raw`(?<![\p{Sc}.,])\d+(?![.,]\d| ?[\p{Sc}%])\+?(?: (?:new |unread )?(?:(?:comment|item|view|like|vote|message|file|result|star|task|note|member|issue|day)s?|repl(?:y|ies)|new|unread))?`,
].join("|");

const whole = (source: string): RegExp =>
  new RegExp(String.raw`(?<![\p{sc=Latin}\p{N}])(?:${source})(?![\p{sc=Latin}\p{N}])`, "giu");
const PATTERNS = { passing: whole(PASSING), changing: whole(`${PASSING}|${CHANGING}`) };
const TICKING = whole(RELATIVE);
const EDGES = /^[\s\p{P}·•|]+|[\s·•|,:;(–—-]+$/gu;

type Reach = keyof typeof PATTERNS;

/** The pieces of `text` that age. */
export const ageingIn = (text: string, reach: Reach): string[] => text.match(PATTERNS[reach]) ?? [];

/** The runs of words between them. */
export const steadyPieces = (text: string, reach: Reach): string[] =>
  text
    .split(PATTERNS[reach])
    .map((piece) => piece.replace(EDGES, ""))
    .filter((piece) => /\p{L}/u.test(piece));

/** Whether the two differ only by the time that has gone by, as "Saved just now" and "Saved 1 minute ago" do. */
export const hasOnlyTicked = (then: string, now: string): boolean =>
  then.replace(TICKING, "") === now.replace(TICKING, "");

/** Whether `text` is `words`, apart from what ages around them. */
export const isLike = (text: string, words: string): boolean =>
  text.includes(words) &&
  (text === words || [...steadyPieces(text, "passing"), ...steadyPieces(text, "changing")].includes(words));
