// Commands that read mail, or stand in for an authenticator app.
import type { Envelope } from "../../../browse/mail/letters.ts";
import { patternFrom } from "../../../src/driver/expectation.ts";
import { call, object, Refusal } from "../code/code.ts";
import type { Writer } from "../code/writer.ts";
import type { Wanted } from "./checks.ts";
import { awaited, onceSettled, type Row, translation } from "./define.ts";

/** Asks the mailbox, and makes a statement of the call with `use`. */
function ask(
  writer: Writer,
  method: string,
  { to, subject, timeout }: Envelope & { timeout?: number },
  more: Record<string, string | undefined>,
  use: (code: string) => string,
): string[] {
  if (!writer.setting.mail) throw new Refusal('the scenario has no mailbox. Give it "mail: true".');
  const mail = writer.fixture("mail");
  const news = writer.mayHaveNewMail ? [`${mail}.expectNews();`] : [];
  writer.mayHaveNewMail = false;
  const query = object({
    ...more,
    to: to && writer.text(to),
    subject: subject && writer.text(subject),
    timeout,
  });
  return [...news, use(call(`${mail}.${method}`, query))];
}

function keep(writer: Writer, name: string, code: string): string {
  writer.captured.add(name);
  return `${writer.fixture("values")}.${name} = await ${code};`;
}

const expectMail = translation<Envelope & Partial<Wanted>>(
  ["text", "to", "subject", "matches", "not"],
  (writer, args) => {
    const having = args.text === undefined ? undefined : writer.expected(args.text, args);
    if (!args.not) return ask(writer, "arrives", args, { having }, awaited);
    const settling = awaited(writer.helper("settled", writer.page, "{ thorough: true }"));
    return [settling, ...ask(writer, "neverArrives", args, { having }, awaited)];
  },
);

const open = translation<Envelope & { link?: string }>(["link", "to", "subject"], (writer, args) =>
  ask(writer, "link", args, { words: args.link && writer.text(args.link) }, (link) =>
    awaited(`${writer.page}.goto(await ${link})`),
  ),
);

const capture = translation<Envelope & { name: string; matches?: string }>(
  ["name", "to", "subject", "matches"],
  (writer, args) => {
    const pattern = args.matches === undefined ? undefined : String(patternFrom(args.matches));
    return ask(writer, "code", args, { pattern }, (code) => keep(writer, args.name, code));
  },
);

export const MAIL: Record<string, Row> = {
  "expect mail": expectMail,
  "mail open": onceSettled(open),
  "mail capture": onceSettled(capture),
  totp: translation<{ name: string; var: string }>(["name", "var"], (writer, args) =>
    keep(writer, args.name, writer.helper("totpCode", writer.variable(args.var))),
  ),
};
