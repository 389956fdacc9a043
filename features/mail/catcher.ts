// Takes any mail over SMTP, sends none on, and serves it through the part of Mailpit's API that `browse` reads.
import { type AddressObject, simpleParser } from "mailparser";
import { SMTPServer } from "smtp-server";
import { badEnvironment, codeOf, messageOf } from "../../src/errors/failure.ts";

const MAX_BYTES = 25_000_000;
const KEPT = 500;

export interface Address {
  host: string;
  port: number;
}

interface Named {
  Name: string;
  Address: string;
}

interface Caught {
  ID: string;
  Created: string;
  From: Named | null;
  To: Named[];
  Cc: Named[];
  Bcc: Named[];
  Subject: string;
  Text: string;
  HTML: string;
  Attachments: { FileName: string }[];
}

const peopleIn = (header: AddressObject | AddressObject[] = []): Named[] =>
  [header]
    .flat()
    .flatMap(({ value }) => value.flatMap((each) => each.group ?? each))
    .map(({ name, address = "" }) => ({ Name: name, Address: address }));

function smtpServer(messages: Caught[], onMessage: (message: Caught) => void): SMTPServer {
  let last = 0;
  return new SMTPServer({
    size: MAX_BYTES,
    authOptional: true,
    allowInsecureAuth: true,
    // No client would trust our certificate, and nothing here leaves the machine.
    disabledCommands: ["STARTTLS"],
    disableReverseLookup: true,
    onAuth: ({ username }, _session, done) => done(null, { user: username ?? "anyone" }),
    onData(stream, { envelope }, done) {
      simpleParser(stream).then((mail) => {
        if (stream.sizeExceeded)
          return done(Object.assign(new Error("Message too large"), { responseCode: 552 }));
        const [To, Cc] = [peopleIn(mail.to), peopleIn(mail.cc)];
        const isHidden = ({ Address }: Named): boolean =>
          ![...To, ...Cc].some((each) => each.Address.toLowerCase() === Address.toLowerCase());
        // Readers tell a new message from an old one by its time.
        last = Math.max(Date.now(), last + 1);
        const message = {
          ...{
            ID: crypto.randomUUID(),
            Created: new Date(last).toISOString(),
            From: peopleIn(mail.from)[0] ?? null,
          },
          ...{
            To,
            Cc,
            Bcc: envelope.rcptTo.map(({ address }) => ({ Name: "", Address: address })).filter(isHidden),
          },
          ...{ Subject: mail.subject ?? "", Text: mail.text ?? "", HTML: mail.html || "" },
          Attachments: mail.attachments.map(({ filename = "" }) => ({ FileName: filename })),
        };
        messages.unshift(message);
        messages.splice(KEPT);
        onMessage(message);
        return done();
      }, done);
    },
  });
}

function answer(messages: Caught[], request: Request): Response {
  const { hostname, pathname, searchParams } = new URL(request.url);
  // A web page can reach loopback under a name of its own, and must not read sign-in links that way.
  if (!/^(localhost|127(\.\d+){3}|\[::1\])$/.test(hostname))
    return new Response("Forbidden", { status: 403 });
  if (pathname === "/api/v1/messages" || pathname === "/") {
    const newest = messages.slice(0, Number(searchParams.get("limit")) || 50);
    const summaries = newest.map(({ Text: _, HTML: __, Attachments: ___, ...summary }) => summary);
    return Response.json({ total: messages.length, messages: summaries });
  }
  const message = messages.find(({ ID }) => pathname === `/api/v1/message/${ID}`);
  return message ? Response.json(message) : new Response("Not found", { status: 404 });
}

const notListening = ({ host, port }: Address, error: unknown): Error =>
  badEnvironment(
    codeOf(error) === "EADDRINUSE"
      ? `Something listens at ${host}:${port} already. Stop it, or choose another port. If it is a Mailpit, give the scenario: mail: { mailpit: http://localhost:8025 }`
      : `The mail catcher cannot listen at ${host}:${port}: ${messageOf(error)}`,
  );

/** Resolves once both ports are open. The messages are kept in memory only. */
export async function catchMail(
  smtp: Address,
  http: Address,
  onMessage: (message: Caught) => void,
): Promise<void> {
  const messages: Caught[] = [];
  const server = smtpServer(messages, onMessage);
  await new Promise<void>((resolve, reject) => {
    // Later errors are those of one client's connection, and this listener keeps them from ending us.
    server.on("error", (error) => reject(notListening(smtp, error)));
    server.listen(smtp.port, smtp.host, resolve);
  });
  try {
    Bun.serve({ hostname: http.host, port: http.port, fetch: (request) => answer(messages, request) });
  } catch (error) {
    server.close();
    throw notListening(http, error);
  }
}
