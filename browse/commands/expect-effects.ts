// The checks of what an action leaves outside the page: a file, the clipboard, a request.
import { z } from "zod";
import { cannotFail, nearestPassage, patternOf } from "../../src/driver/expectation.ts";
import { mismatch } from "../../src/driver/setback.ts";
import { flag, option, text } from "../../src/driver/table.ts";
import { messageOf } from "../../src/errors/failure.ts";
import { quote, shorten } from "../../src/text/display.ts";
import { letSettle } from "../call/changes.ts";
import { asCells, fileReadings, isNamedLike } from "../data/file-text.ts";
import { formatRequest, type RequestEntry } from "../session/logs.ts";
import type { Moment } from "../session/moment.ts";
import { defineCheck } from "./define.ts";
import { compare } from "./expect-text.ts";
import { matcherFor } from "./network.ts";

const matches = flag("TEXT is a regular expression");

export const expectDownload = defineCheck({
  name: "expect download",
  summary: "A file of this name, in which * is anything, was downloaded, and has the text",
  args: z.object({
    name: text.min(1).meta({ holds: "text" }),
    text: option(text, "The text, CSV or PDF file has this"),
    matches,
    not: flag("With --text, the file does not have it. Without, there is no such file"),
  }),
  positional: ["name"],
  example: "expect download 'orders-*.csv' --text 'Kettle,30.00'",
  async run(call, args) {
    const { downloads, stretch } = call.session;
    const pattern = args.text === undefined ? undefined : patternOf(args.text, args);
    (args.not ? call.expectsAbsent : call.expects).push(...(pattern?.literals ?? [args.name]));
    if (args.not) await letSettle(call);
    return call.retry(async () => {
      const all = downloads.saved.since(stretch.downloads);
      const at = all.findLastIndex(({ name }) => isNamedLike(name, args.name));
      const file = all[at];
      const number = downloads.saved.total - all.length + at;
      call.heldIn = (past: Moment) => !file || number < past.downloads;
      if (args.not && !pattern) {
        if (file) throw mismatch("Such a file was downloaded.", `no ${args.name}`, file.name);
        return { text: `ok: no ${args.name} was downloaded` };
      }
      if (!file)
        throw mismatch(
          "No such file was downloaded.",
          args.name,
          all.map(({ name }) => name).join(", ") || "no download",
        );
      // A name with * in it stands for the one that the step gives.
      call.expects.push(args.name, ...(args.name.includes("*") ? [] : [file.name]));
      if (!pattern) return { text: `ok: ${file.name} was downloaded` };
      const readings = await fileReadings(file.path, file.name).catch((error: unknown) => {
        throw mismatch(`${file.name} cannot be read.`, pattern.shown, messageOf(error));
      });
      const [whole = "", , spaced] = readings;
      const isThere =
        readings.some(pattern.isIn) ||
        (!args.matches && spaced !== undefined && patternOf(asCells(args.text ?? "")).isIn(spaced));
      if (isThere !== Boolean(args.not))
        return { text: `ok: ${file.name} ${args.not ? "does not have" : "has"} ${pattern.shown}` };
      const actual = nearestPassage(whole.split("\n"), pattern.literals.join(" "));
      throw mismatch(`${file.name} is not as expected.`, `${args.not ? "no " : ""}${pattern.shown}`, actual);
    });
  },
});

export const expectClipboard = defineCheck({
  name: "expect clipboard",
  summary: "What a page has last copied has the text",
  args: z.object({ text, matches, not: flag("Expect it not to") }),
  positional: ["text"],
  example: "expect clipboard 'INV-1042'",
  async run(call, args) {
    const { copies, name } = call.session.person;
    const pattern = patternOf(args.text, args);
    (args.not ? call.expectsAbsent : call.expects).push(...pattern.literals);
    call.heldIn = ({ clipboard }: Moment) => {
      const earlier = clipboard.get(name) ?? [];
      return args.not ? !pattern.isIn(earlier.at(-1) ?? "") : earlier.length === copies.length;
    };
    if (args.not) await letSettle(call);
    return call.retry(async () => {
      const copied = copies.at(-1);
      if (copied === undefined && !args.not)
        throw mismatch("No page has copied anything.", pattern.shown, "nothing");
      return compare("clipboard", copied ?? "", pattern.isIn(copied ?? ""), pattern, args.not);
    });
  },
});

/** `201`, or `2xx` for any of that hundred. With none, any that is no failure. */
export const hasStatus = (status: number | undefined, wanted = "[123]xx"): boolean =>
  new RegExp(`^${wanted.replaceAll("x", "\\d")}$`).test(String(status));

export const expectRequest = defineCheck({
  name: "expect request",
  summary: "The last actions led to such a request, and the last of them was answered below 400",
  args: z.object({
    pattern: text.min(1).meta({ holds: "text" }),
    method: option(z.string().regex(/^[a-z]+$/i), "Only requests with this method"),
    status: option(
      z.coerce.string().regex(/^[1-5](\d\d|xx)$/, "write it as 201 or 4xx"),
      "It was answered with this, such as 201 or 4xx",
      { value: "N" },
    ),
    not: flag("Expect no such request, once the page has settled"),
  }),
  positional: ["pattern"],
  example: "expect request /api/orders --method POST --status 201",
  whileDialog: true,
  async run(call, { pattern, method, status, not }) {
    const { logs, stretch, dialogs } = call.session;
    if (/^\/?\*+$/.test(pattern) && !method && !status && !not)
      throw cannotFail("Every page makes some request");
    const isAt = matcherFor(pattern);
    const fits = (sent: RequestEntry): boolean =>
      URL.canParse(sent.url) &&
      isAt(new URL(sent.url)) &&
      sent.method === (method?.toUpperCase() ?? sent.method);
    const wanted = [method?.toUpperCase(), pattern, status].filter((part) => part !== undefined);
    (not ? call.expectsAbsent : call.expects).push(wanted.join(" "));
    if (not && !dialogs.open) await letSettle(call);
    return call.retry(async () => {
      const all = logs.requests.since(stretch.requests);
      const at = all.findLastIndex(
        (sent) => fits(sent) && (!not || !status || hasStatus(sent.status, status)),
      );
      const last = all[at];
      const number = logs.requests.total - all.length + at;
      call.heldIn = (past: Moment) => Boolean(not) || number < past.requests;
      if (not && last)
        throw mismatch("Such a request was made.", `no ${wanted.join(" ")}`, formatRequest(last));
      if (not) return { text: `ok: no ${wanted.join(" ")}` };
      if (last && hasStatus(last.status, status)) return { text: `ok: ${formatRequest(last)}` };
      const others = all
        .filter(({ type }) => ["fetch", "xhr", "document", "websocket"].includes(type))
        .slice(-4);
      const actual = (last ? [last] : others).map((sent) => shorten(formatRequest(sent), 160)).join("; ");
      throw mismatch(
        last ? "The request ended otherwise." : "No such request was made.",
        quote(wanted.join(" ")),
        actual || "no request",
      );
    });
  },
});
