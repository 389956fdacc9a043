import { z } from "zod";
import { nearestPassage, patternFrom, patternOf } from "../../src/driver/expectation.ts";
import { mismatch, Setback } from "../../src/driver/setback.ts";
import { captureArguments, flag, option, text } from "../../src/driver/table.ts";
import { badInput } from "../../src/errors/failure.ts";
import { quote, shorten } from "../../src/text/display.ts";
import type { Call } from "../call/call.ts";
import { letSettle } from "../call/changes.ts";
import { Inbox } from "../mail/inbox.ts";
import { codesIn, type Envelope, type Letter, linksLike } from "../mail/letters.ts";
import type { Moment } from "../session/moment.ts";
import { defineCapture, defineCheck, defineGesture, defineRead } from "./define.ts";
import { navigate } from "./navigate.ts";

const MAIL_MS = 15_000;
/** How long a message that must not come is given to come. */
const ABSENCE_MS = 2000;

const envelope = {
  to: option(text, "Only messages to this address", { value: "ADDRESS" }),
  subject: option(text, "Only those whose subject has these words"),
};

function inboxOf({ session }: Call): Inbox {
  if (session.mail) return session.mail;
  throw badInput(
    session.suite
      ? "This run has no mailbox. Give the scenario `mail: true`, or `mail: { mailpit: URL }`, and have the app send there."
      : "No mailbox has been named. Start Mailpit or `proofrun mail`, have the app send there, and run: browse mail --mailbox http://127.0.0.1:8025",
  );
}

const heading = ({ to, subject }: Letter): string => `${quote(shorten(subject, 120))} to ${to.join(", ")}`;

async function noMessage(inbox: Inbox, { to, subject }: Envelope): Promise<Setback> {
  const wanted = `a new message${to ? ` to ${to}` : ""}${subject ? ` about ${quote(subject)}` : ""}`;
  const others = (await inbox.letters({})).slice(0, 3).map(heading);
  return mismatch(
    "No such message has arrived.",
    wanted,
    others.length > 0 ? `only ${others.join("; ")}` : "no mail",
  );
}

/**
 * Waits for the newest message of which `read` makes something. One that this same command has used is passed
 * over while another may come. With `mayReuse` it will do in the end, as a link that is opened twice must.
 */
async function withLetter<Result>(
  call: Call,
  which: Envelope,
  read: (letter: Letter) => Result | Setback,
  mayReuse: boolean,
): Promise<{ letter: Letter; found: Result }> {
  const inbox = inboxOf(call);
  const command = JSON.stringify([call.invocation.command.name, call.written]);
  call.defaultTimeout = MAIL_MS;
  const find = async (takesStale: boolean): Promise<{ letter: Letter; found: Result }> => {
    const letters = (await inbox.letters(which)).filter(
      (letter) => takesStale || !inbox.isStale(letter, command),
    );
    const readings = letters.map((letter) => ({ letter, found: read(letter) }));
    const reading = readings.find(({ found }) => !(found instanceof Setback));
    if (!reading) throw readings[0]?.found ?? (await noMessage(inbox, which));
    inbox.noteUse(reading.letter, command);
    return reading as { letter: Letter; found: Result };
  };
  return call
    .retry(() => find(false))
    .catch((error) => (mayReuse && error instanceof Setback ? find(true) : Promise.reject(error)));
}

export const mail = defineRead({
  name: "mail",
  summary: "Show the newest message with its links, and list the others",
  args: z.object({
    ...envelope,
    mailbox: option(z.url(), "Outside a suite: read this Mailpit or `proofrun mail` from now on", {
      value: "URL",
    }),
  }),
  example: "mail --to ada@example.com",
  whileDialog: true,
  async run(call, { mailbox, ...which }) {
    const { session } = call;
    if (mailbox && session.suite)
      throw badInput("A suite reads the mailbox that its scenario names. Leave --mailbox out.");
    const refusal = mailbox && session.host.fence.refuseUrl(mailbox);
    if (refusal) throw badInput(refusal);
    if (mailbox) session.mail = new Inbox(mailbox);
    const data = await inboxOf(call).letters(which);
    const [newest, ...older] = data;
    if (!newest) return { text: "no mail yet", data };
    const links = newest.links.map(({ words, url }) => `link ${quote(shorten(words, 80))} ${url}`);
    const body = newest.text.split("\n").filter((line) => line.trim() !== "");
    return {
      page: [
        `${heading(newest)}, from ${newest.from}`,
        ...body,
        ...links,
        ...older.map((each) => `older: ${heading(each)}`),
      ],
      data,
    };
  },
});

export const expectMail = defineCheck({
  name: "expect mail",
  summary: "A new message has arrived, with the text in its subject or body. Waits 15 s",
  args: z.object({
    text: text.optional(),
    ...envelope,
    matches: flag("TEXT is a regular expression"),
    not: flag("Expect none to come in this suite, within 2 s"),
  }),
  positional: ["text"],
  example: "expect mail 'Welcome, Ada' --to ada@example.com",
  whileDialog: true,
  async run(call, args) {
    const inbox = inboxOf(call);
    const pattern = args.text === undefined ? undefined : patternOf(args.text, args);
    const fits = (letter: Letter): boolean =>
      pattern?.isIn([letter.subject, letter.text, ...letter.links.map(({ words }) => words)].join("\n")) ??
      true;
    (args.not ? call.expectsAbsent : call.expects).push(
      ...(pattern?.literals ?? []),
      ...[args.to ?? [], args.subject ?? []].flat(),
    );
    if (args.not) {
      await letSettle(call);
      await Bun.sleep(call.options.timeout ?? ABSENCE_MS);
      const found = (await inbox.letters(args, true)).find(fits);
      if (found) throw mismatch("Such a message has arrived.", "none", heading(found));
      call.heldIn = () => true;
      return { text: "ok: no such message" };
    }
    const lacking = (letter: Letter): Setback =>
      mismatch(
        `The message ${heading(letter)} does not have the text.`,
        pattern?.shown ?? "",
        nearestPassage(letter.text.split("\n"), args.text ?? ""),
      );
    let { letter } = await withLetter(call, args, (each) => fits(each) || lacking(each), false);
    call.heldIn = ({ mail: latest = 0 }: Moment) => letter.time <= latest;
    call.awaitNews = async () => {
      const newer = (each: Letter): true | Setback =>
        (each.time > letter.time && fits(each)) || lacking(each);
      letter = (await withLetter(call, args, newer, false).catch(() => ({ letter }))).letter;
    };
    return { text: `ok: the message ${heading(letter)}` };
  },
});

export const mailOpen = defineGesture({
  name: "mail open",
  deed: { purpose: "follow" },
  summary: "Follow a link of the newest message, by its words or a part of its address",
  args: z.object({ link: text.optional(), ...envelope }),
  positional: ["link"],
  example: "mail open 'Confirm your address' --to ada@example.com",
  leavesPage: true,
  async run(call, args) {
    const linkOf = (letter: Letter): string | Setback => {
      const [url, another] = linksLike(letter, args.link);
      if (url && !another) return url;
      const all = letter.links.map(
        ({ words, url: each }) => `${quote(shorten(words, 40))} ${shorten(each, 80)}`,
      );
      const message = `The message ${heading(letter)} has ${url ? "several such links. Name one" : "no such link"}. It has: ${all.join("; ") || "none"}`;
      return new Setback({ cause: "action", message }, url ? "brief" : "full");
    };
    const { letter, found: url } = await withLetter(call, args, linkOf, true);
    const refusal = call.session.host.fence.refuseUrl(url);
    if (refusal) throw badInput(refusal);
    call.deed.names = letter.links.filter((link) => link.url === url).map(({ words }) => words);
    call.deed.around = [letter.subject, ...letter.to];
    (await call.session.tab()).shown = undefined;
    const { text: loaded } = await navigate(call, `The link in ${heading(letter)}`, (page, options) =>
      page.goto(url, options),
    );
    return { text: `followed the link in ${heading(letter)}; ${loaded}` };
  },
});

export const mailCapture = defineCapture({
  name: "mail capture",
  summary: "Keep the code in the newest message as ${NAME}: its one number of 4 to 8 digits",
  args: z.object({ name: captureArguments.shape.name, ...envelope, matches: captureArguments.shape.matches }),
  positional: ["name"],
  example: "mail capture code --to ada@example.com",
  async run(call, args) {
    const { variables } = call.session;
    variables.beginCapture(args.name);
    const pattern = args.matches === undefined ? undefined : patternFrom(args.matches);
    const codeOf = (letter: Letter): string | Setback => {
      const [code, another] = codesIn(letter, pattern);
      if (code && !another) return code;
      const fault = another
        ? "has several numbers that may be the code. Add --matches REGEX"
        : "has nothing to capture";
      return mismatch(
        `The message ${heading(letter)} ${fault}.`,
        pattern ? `a match for ${pattern}` : "one code",
        quote(shorten(letter.text, 300)),
      );
    };
    const { found } = await withLetter(call, args, codeOf, true);
    variables.captured.set(args.name, found);
    return { text: `\${${args.name}} is ${quote(shorten(found, 200))}`, data: found };
  },
});
