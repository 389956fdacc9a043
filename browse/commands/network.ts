import type { Route } from "playwright";
import { z } from "zod";
import { refuseIfBarred } from "../../src/driver/kit/proving.ts";
import { flag, option, text, typedArguments } from "../../src/driver/table.ts";
import { badInput, failed } from "../../src/errors/failure.ts";
import type { Call } from "../call/call.ts";
import { inputFile } from "../call/input-file.ts";
import { admitPassword, textToType } from "../call/typing.ts";
import { CREDENTIAL_HEADER } from "../session/conditions.ts";
import { defineAction } from "./define.ts";

async function apply({ session }: Call): Promise<void> {
  await session.conditions.applyToNetwork(await session.context());
}

/** `*` stands for anything. A pattern that begins with `/` is a whole path; any other is part of the address. */
export function matcherFor(pattern: string): (url: URL) => boolean {
  const source = pattern
    .split(/\*+/)
    .map((part) => RegExp.escape(part))
    .join(".*");
  if (!pattern.startsWith("/")) return (url) => new RegExp(source).test(url.href);
  const whole = new RegExp(`^${source}$`);
  return (url) => whole.test(url.pathname) || whole.test(url.pathname + url.search);
}

export function typeOf(body: string): string {
  if (/^\s*[[{]/.test(body)) return "application/json";
  return /^\s*</.test(body) ? "text/html; charset=utf-8" : "text/plain; charset=utf-8";
}

export const route = defineAction({
  name: "route",
  summary: "Answer, delay or fail the requests that match. /path is a whole path, and * is anything",
  args: z.object({
    pattern: text.min(1).meta({ holds: "text" }),
    status: option(z.int().min(200).max(599), "Answer with this status", { value: "N" }),
    body: option(text, "Answer with this text"),
    file: option(z.string().min(1), "Answer with this file"),
    content_type: option(z.string().min(1), "The answer's type, if not JSON, HTML or text", {
      value: "TYPE",
    }),
    delay: option(z.int().min(0).max(120_000), "Hold each request back this long", { value: "MS" }),
    abort: flag("Fail it, as a lost connection would"),
  }),
  positional: ["pattern"],
  example: "route '/api/cart*' --status 500",
  offPage: true,
  async run(call, { pattern, status, body, file, content_type, delay, abort }) {
    const answers = status !== undefined || body !== undefined || file !== undefined;
    if (answers === Boolean(abort) && (answers || delay === undefined)) {
      throw badInput(
        "Say what to do with the requests: answer them (--status, --body, --file), or --abort, or --delay MS.",
      );
    }
    if (answers && (status ?? 200) < 400) call.deed.shortcut = "mock";
    refuseIfBarred(call);
    const path = file === undefined ? undefined : inputFile(call, "file", file);
    const contentType = content_type ?? (body === undefined ? undefined : typeOf(body));
    const answer = async (request: Route): Promise<void> => {
      if (delay) await Bun.sleep(delay);
      if (abort) await request.abort("connectionfailed");
      else await (answers ? request.fulfill({ status, body, path, contentType }) : request.fallback());
    };
    call.session.conditions.mocks.set(pattern, { matches: matcherFor(pattern), answer });
    await apply(call);
    const fate = abort ? "fail" : answers ? `get status ${status ?? 200}` : "go through";
    return { text: `requests for ${pattern} now ${fate}${delay ? ` after ${delay} ms` : ""}` };
  },
});

export const unroute = defineAction({
  name: "unroute",
  summary: "Undo one route, or all",
  args: z.object({ pattern: text.optional() }),
  positional: ["pattern"],
  example: "unroute",
  offPage: true,
  async run(call, { pattern }) {
    const { mocks } = call.session.conditions;
    if (pattern === undefined) mocks.clear();
    else if (!mocks.delete(pattern))
      throw failed(`There is no route for ${pattern}. Routes: ${[...mocks.keys()].join(", ") || "none"}`);
    await apply(call);
    return { text: `routes left: ${[...mocks.keys()].join(", ") || "none"}` };
  },
});

export const offline = defineAction({
  name: "offline",
  summary: "Cut the page off from the network, or with `off` bring it back",
  args: z.object({ state: z.enum(["on", "off"]).optional() }),
  positional: ["state"],
  example: "offline off",
  async run(call, { state = "on" }) {
    call.before = await call.session.look();
    call.session.conditions.offline = state === "on";
    await apply(call);
    return { text: state === "on" ? "offline" : "online" };
  },
});

export const header = defineAction({
  name: "header",
  deed: { shortcut: "plant" },
  summary: "Send a header with every request, to every site. For one origin, see `setting headers`",
  args: z.object({ name: z.string().min(1), ...typedArguments }),
  positional: ["name", "text"],
  example: "header Authorization --var API_TOKEN",
  offPage: true,
  async run(call, args) {
    const [name = "", joined] = args.name.split(/:\s*(.*)/s);
    if (!/^[\w!#$%&'*+.^`|~-]+$/.test(name)) throw badInput(`"${name}" is not the name of a header.`);
    if (joined) Object.assign(call.recorded, Object.assign(call.written, { name, text: joined }));
    const value = textToType(call, joined ? { ...args, text: joined } : args);
    if (/[\r\n\0]/.test(value)) throw badInput("A header's value cannot hold a line break.");
    if (CREDENTIAL_HEADER.test(name)) admitPassword(call, value);
    if (value === "") call.session.conditions.headers.delete(name.toLowerCase());
    else call.session.conditions.headers.set(name.toLowerCase(), value);
    await apply(call);
    return { text: value === "" ? `no longer sending ${name}` : `sending ${name} with every request` };
  },
});
