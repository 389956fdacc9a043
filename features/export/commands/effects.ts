// The checks of what an action leaves outside the page: a dialog, a file, the clipboard, a request.
import { call, literal, object, Refusal } from "../code/code.ts";
import { assertion, negated, shows, type Wanted } from "./checks.ts";
import { awaited, type Row, translation } from "./define.ts";

const dialog = translation<Wanted>(["text", "matches", "not"], (writer, args) => {
  const [dialogs, expected] = [writer.fixture("dialogs"), writer.expected(args.text, args)];
  if (!args.not) return awaited(call(`${dialogs}.said`, expected, object({ timeout: args.timeout })));
  const patience = object({ thorough: true, timeout: args.timeout });
  return [awaited(writer.helper("settled", writer.page, patience)), `${dialogs}.neverSaid(${expected});`];
});

const download = translation<Partial<Wanted> & { name: string }>(
  ["name", "text", "matches", "not"],
  (writer, args) => {
    const { name, text, not, timeout } = args;
    const options = object({ having: text === undefined ? undefined : writer.expected(text, args), timeout });
    return assertion(writer, writer.page, negated("toHaveDownloaded", not), writer.text(name), options);
  },
);

const request = translation<{ pattern: string; method?: string; status?: string; not?: boolean }>(
  ["pattern", "method", "status", "not"],
  (writer, { pattern, method, status, not, timeout }) => {
    if (/^\/?\*+$/.test(pattern) && !method && !status && !not)
      throw new Refusal("every page makes some request, so it cannot fail.");
    const url = writer.helper("urlLike", writer.text(pattern));
    const options = {
      method: method && literal(method.toUpperCase()),
      status: status && literal(status),
      timeout,
    };
    return assertion(writer, writer.page, negated("toHaveRequested", not), url, object(options));
  },
);

export const EFFECTS: Record<string, Row> = {
  "expect dialog": dialog,
  "expect download": download,
  "expect request": request,
  "expect clipboard": translation<Wanted>(["text", "matches", "not"], (writer, args) =>
    shows(writer, writer.page, "toHaveCopied", args),
  ),
};
