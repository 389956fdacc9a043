// Reads mail through Mailpit's API, which our own catcher has too. An export copies this file.
import { asRead, containsPhrase } from "../../src/text/match.ts";

export interface Letter {
  id: string;
  /** When it arrived, by the mailbox's own clock. */
  time: number;
  from: string;
  to: string[];
  subject: string;
  text: string;
  links: { words: string; url: string }[];
}

/** Which messages are meant. */
export interface Envelope {
  to?: string;
  subject?: string;
}

interface Listed {
  ID: string;
  Created: string;
  Subject: string;
  From: { Address: string } | null;
  To: { Address: string }[] | null;
  Cc: { Address: string }[] | null;
  Bcc: { Address: string }[] | null;
}

async function askMailbox<Answer>(mailbox: string, path: string): Promise<Answer> {
  const { username, password, origin, pathname } = new URL(mailbox);
  const login = Buffer.from(decodeURIComponent(`${username}:${password}`)).toString("base64");
  const response = await fetch(`${origin}${pathname.replace(/\/$/, "")}/api/v1/${path}`, {
    headers: username ? { authorization: `Basic ${login}` } : {},
    signal: AbortSignal.timeout(10_000),
  });
  if (!response.ok) throw new Error(`it answered with ${response.status}`);
  return (await response.json()) as Answer;
}

const listMail = async (mailbox: string, limit: number): Promise<Listed[]> =>
  (await askMailbox<{ messages: Listed[] }>(mailbox, `messages?limit=${limit}`)).messages;

/** The time of the newest message, or 0. */
export const lastMailTime = async (mailbox: string): Promise<number> =>
  Date.parse((await listMail(mailbox, 1))[0]?.Created ?? "") || 0;

function withoutEntities(html: string): string {
  const named: Record<string, string> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'", nbsp: " " };
  return html.replace(/&(?:#(\d{1,6})|#x([\da-f]{1,5})|(\w+));/gi, (entity, decimal, hex, name) =>
    name ? (named[name] ?? entity) : String.fromCodePoint(Number(decimal ?? `0x${hex}`)),
  );
}

function linksIn(html: string, plain: string): Letter["links"] {
  const anchors = [
    ...html.matchAll(/<a\s[^>]*?href\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s>]+))[^>]*>(.*?)<\/a\s*>/gis),
  ].map(([, double, single, bare, inner = ""]) => ({
    words: asRead(withoutEntities(inner.replace(/<img\s[^>]*?alt="([^"]*)"[^>]*>|<[^>]*>/gi, " $1 "))),
    url: withoutEntities(double ?? single ?? bare ?? "").trim(),
  }));
  const written = [...plain.matchAll(/https?:\/\/[^\s<>"\]]*[^\s<>"\]).,;!?]/g)].map(([url]) => ({
    words: "",
    url,
  }));
  // People get the HTML, so a link that is right only in the plain copy is a broken link.
  return (anchors.length > 0 ? anchors : written).filter(({ url }) => /^https?:/i.test(url));
}

/** The messages since `after` that fit, the newest first. */
export async function lettersSince(
  mailbox: string,
  after: number,
  { to, subject }: Envelope,
): Promise<Letter[]> {
  const addressees = ({ To, Cc, Bcc }: Listed): string[] =>
    [To, Cc, Bcc].flatMap((some) => some ?? []).map(({ Address }) => Address);
  const fitting = (await listMail(mailbox, 200)).filter(
    (listed) =>
      Date.parse(listed.Created) > after &&
      (to === undefined ||
        addressees(listed).some((address) => address.toLowerCase() === to.toLowerCase())) &&
      (subject === undefined || containsPhrase(listed.Subject, subject)),
  );
  return Promise.all(
    fitting.map(async (listed) => {
      const { Text: text, HTML: html } = await askMailbox<{ Text: string; HTML: string }>(
        mailbox,
        `message/${listed.ID}`,
      );
      const head = { id: listed.ID, time: Date.parse(listed.Created), from: listed.From?.Address ?? "" };
      return { ...head, to: addressees(listed), subject: listed.Subject, text, links: linksIn(html, text) };
    }),
  );
}

/** The addresses of the links with these words, or else with them in their address. With no words, of all. */
export function linksLike({ links }: Letter, words = ""): string[] {
  const tiers = [
    links.filter((link) => words !== "" && link.words === asRead(words)),
    links.filter((link) => !/^https?:/.test(link.words) && containsPhrase(link.words, words)),
    links.filter(({ url }) => url.includes(words)),
  ];
  return [...new Set((tiers.find((tier) => tier.length > 0) ?? []).map(({ url }) => url))];
}

/** The match of `pattern` or its first group. With no pattern, the numbers that may be a code. */
export function codesIn({ subject, text }: Letter, pattern?: RegExp): string[] {
  const all = `${subject}\n${text}`;
  if (pattern) return (pattern.exec(all)?.slice(0, 2) ?? []).slice(-1);
  const numbers =
    all.replace(/https?:\/\/\S+|\S+@\S+/g, " ").match(/(?<![\w#-]|\d[.,:/])\d{4,8}(?![\w-]|[.,:/]\d)/g) ?? [];
  // A footer's year or postcode is shorter than most codes.
  const long = numbers.filter((number) => number.length >= 6);
  return [...new Set(long.length > 0 ? long : numbers.filter((number) => !/^20\d\d$/.test(number)))];
}
