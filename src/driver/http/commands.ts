// The rows with which a driver calls an API and checks the answer.
import { z } from "zod";
import { badInput, failed } from "../../errors/failure.ts";
import { quote, shorten } from "../../text/display.ts";
import { jsonIn } from "../../text/json.ts";
import { allowsAnyText, mannerArguments, nearestPassage, partOf, patternOf } from "../expectation.ts";
import { asText, jsonCheckArguments, judgeJson, readJson, showJson, valueAt } from "../json.ts";
import type { AnyCall } from "../kit/call.ts";
import { type Command, definers } from "../kit/row.ts";
import { mismatch } from "../setback.ts";
import { captureArguments, flag, option, text } from "../table.ts";
import type { Variables } from "../variables.ts";
import { exchange, type Incoming, type Outgoing, type Send } from "./exchange.ts";

const REQUEST_MS = 30_000;

/** What a driver adds. */
export interface Transport<Call> {
  /** The full address that `typed` means. */
  addressOf(call: Call, typed: string): string;
  sender(call: Call): Send;
}

const lastAnswers = new WeakMap<object, Incoming>();

function answerFor({ session }: AnyCall): Incoming {
  const answer = lastAnswers.get(session);
  if (!answer) throw failed("No request has been answered, so there is nothing to look at.");
  return answer;
}

const glimpseOf = ({ status, body }: Incoming): string => `${status} ${quote(shorten(body.trim(), 300))}`;

function jsonOf(answer: Incoming): unknown {
  const json = jsonIn(answer.body);
  if (json === undefined) throw mismatch("The answer is not JSON.", "JSON", glimpseOf(answer));
  return json;
}

const pairs = (description: string, value: string) => option(z.array(text), description, { value });

const requestArguments = z.object({
  url: text,
  method: option(z.string().regex(/^[A-Za-z]+$/), "GET, or POST if there is something to send"),
  headers: pairs("A header", "NAME:VALUE"),
  query: pairs("A parameter of the address", "NAME=VALUE"),
  data: option(z.string(), "Send this as JSON", { value: "JSON" }),
  form: pairs("Send this field as a form would", "NAME=VALUE"),
  body: option(text, "Send this text as it is"),
  stay: flag("Do not follow a redirect"),
});

function split(pair: string, separator: string): [string, string] {
  const at = pair.indexOf(separator);
  if (at < 1) throw badInput(`${quote(pair)} must be written as NAME${separator}VALUE.`);
  return [pair.slice(0, at), pair.slice(at + 1)];
}

function outgoing(address: string, args: z.infer<typeof requestArguments>, variables: Variables): Outgoing {
  const { data, form, query = [] } = args;
  const url = new URL(address);
  if (!/^https?:$/.test(url.protocol)) throw badInput(`${address} is not an http or https address.`);
  for (const pair of query) url.searchParams.append(...split(pair, "="));
  const bodies = [
    data !== undefined && {
      type: "application/json",
      body: JSON.stringify(readJson(data, (each) => variables.expand(each))),
    },
    form && {
      type: "application/x-www-form-urlencoded",
      body: String(new URLSearchParams(form.map((pair) => split(pair, "=")))),
    },
    args.body !== undefined && { type: "text/plain; charset=utf-8", body: args.body },
  ].filter((each) => typeof each === "object");
  const [sent, another] = bodies;
  if (another) throw badInput("Send one of data, form and body.");
  const headers = new Headers(sent && { "content-type": sent.type });
  for (const pair of args.headers ?? []) {
    const [name, value] = split(pair, ":");
    if (!/^[\w!#$%&'*+.^`|~-]+$/.test(name) || /[^\t -\xff]/.test(value))
      throw badInput(`The header ${quote(name)} has a character that HTTP does not allow there.`);
    headers.set(name, value.trim());
  }
  return {
    url: url.href,
    method: args.method?.toUpperCase() ?? (sent ? "POST" : "GET"),
    headers,
    body: sent?.body,
  };
}

const header = option(z.string().min(1), "This header, not the body", { value: "NAME" });

export function httpCommands<Call extends AnyCall>(transport: Transport<Call>): Command[] {
  const { define: row } = definers<Call>();
  return [
    row({
      name: "request",
      kind: "action",
      deed: { manner: "gesture", purpose: "open" },
      summary: "Send an HTTP request. Any status is an answer, and cookies are kept",
      args: requestArguments,
      positional: ["url"],
      example: `request /api/cart --data '{"quantity": 2}'`,
      async run(call, args) {
        lastAnswers.delete(call.session);
        const request = outgoing(transport.addressOf(call, args.url), args, call.session.variables);
        const options = { timeout: call.invocation.options.timeout ?? REQUEST_MS, follow: !args.stay };
        const answer = await exchange(request, transport.sender(call), options);
        lastAnswers.set(call.session, answer);
        return { text: `status ${answer.status}`, content: [shorten(answer.body, 4000)] };
      },
    }),
    row({
      name: "expect status",
      kind: "check",
      summary: "The last answer has one of these statuses",
      args: z.object({ codes: z.array(z.string().regex(/^[1-5](\d\d|xx)$/, "write 200 or 2xx")).min(1) }),
      positional: ["codes"],
      example: "expect status 201",
      async run(call, { codes }) {
        const answer = answerFor(call);
        call.expects.push(...codes);
        if (codes.some((code) => String(answer.status).startsWith(code.replace("xx", ""))))
          return { text: `ok: the status is ${answer.status}` };
        throw mismatch("The answer has another status.", codes.join(" or "), glimpseOf(answer));
      },
    }),
    row({
      name: "expect json",
      kind: "check",
      summary: "The last answer has this value at a path such as lines[0].name, or has the path at all",
      args: z.object(jsonCheckArguments),
      positional: ["path", "value"],
      example: "expect json total 30",
      async run(call, args) {
        (args.not ? call.expectsAbsent : call.expects).push(
          args.path,
          ...(args.value === undefined ? [] : [call.session.variables.expand(args.value)]),
        );
        return {
          text: judgeJson(jsonOf(answerFor(call)), args, call.session.variables, allowsAnyText(call)),
        };
      },
    }),
    row({
      name: "expect body",
      kind: "check",
      summary: "The last answer has the text",
      args: z.object({ text, header, not: flag("Expect it to be absent"), ...mannerArguments }),
      positional: ["text"],
      example: "expect body 'Order placed'",
      async run(call, args) {
        const pattern = patternOf(args.text, args, allowsAnyText(call));
        const answer = answerFor(call);
        const whole = args.header === undefined ? answer.body : (answer.headers.get(args.header) ?? "");
        const what = args.header === undefined ? "The answer" : `The header ${args.header}`;
        (args.not ? call.expectsAbsent : call.expects).push(...pattern.literals);
        if (pattern.isIn(whole) !== Boolean(args.not)) return { text: `ok: ${what} is as expected` };
        throw mismatch(
          `${what} is not as expected.`,
          `${args.not ? "no " : ""}${pattern.shown}`,
          nearestPassage([whole], args.text),
        );
      },
    }),
    row({
      name: "keep",
      kind: "capture",
      summary: "Keep a part of the last answer as ${NAME}",
      args: captureArguments
        .omit({ target: true })
        .extend({ path: text.optional().meta({ value: "PATH" }), header }),
      positional: ["name", "path"],
      example: "keep order order.id",
      async run(call, { name, path, header: named, matches }) {
        const { variables } = call.session;
        variables.beginCapture(name);
        const answer = answerFor(call);
        const whole =
          named !== undefined
            ? answer.headers.get(named)
            : path === undefined
              ? answer.body
              : valueAt(jsonOf(answer), path);
        const value = whole === undefined || whole === null ? undefined : partOf(asText(whole), matches);
        if (!value)
          throw mismatch(
            `The answer has nothing to keep as ${name}.`,
            named ?? path ?? matches ?? "some text",
            whole ? showJson(whole) : glimpseOf(answer),
          );
        variables.captured.set(name, value);
        return { text: `\${${name}} is ${quote(shorten(value, 200))}` };
      },
    }),
  ];
}
