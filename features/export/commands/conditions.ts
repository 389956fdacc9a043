// Commands that set what the browser pretends, sends and stores.
import { typeOf } from "../../../browse/commands/network.ts";
import type { Typed } from "../../../src/driver/table.ts";
import { call, indented, list, literal, object } from "../code/code.ts";
import type { Writer } from "../code/writer.ts";
import { awaited, notExportable, onceSettled, type Row, translation } from "./define.ts";

const onContext = (writer: Writer, method: string, ...args: (string | undefined)[]): string =>
  awaited(call(`${writer.context}.${method}`, ...args));

function look(writer: Writer, method: string, options: string | undefined): string {
  writer.person.looks.set(method, call(method, options));
  return awaited(`${writer.page}.${call(method, options)}`);
}

interface Mock {
  pattern: string;
  status?: number;
  body?: string;
  file?: string;
  content_type?: string;
  delay?: number;
  abort?: boolean;
}

function replyOf(writer: Writer, { status, body, file, content_type, abort }: Mock): string {
  if (abort) return 'route.abort("connectionfailed")';
  const type = content_type ?? (body === undefined ? undefined : typeOf(body));
  const answer = {
    status,
    body: body === undefined ? undefined : writer.text(body),
    path: file && writer.file(file),
  };
  return object(answer)
    ? call("route.fulfill", object({ ...answer, contentType: type && literal(type) }))
    : "route.fallback()";
}

const urlsOf = (writer: Writer, pattern: string): string => writer.helper("urlLike", writer.text(pattern));

const route = translation<Mock>(
  ["pattern", "status", "body", "file", "content_type", "delay", "abort"],
  (writer, mock) => {
    const urls = urlsOf(writer, mock.pattern);
    const replaced = writer.person.routes.has(mock.pattern) ? [onContext(writer, "unroute", urls)] : [];
    writer.person.routes.add(mock.pattern);
    const delay = mock.delay ? [`await new Promise((resolve) => setTimeout(resolve, ${mock.delay}));`] : [];
    const handler = indented([...delay, awaited(replyOf(writer, mock))]);
    return [...replaced, `await ${writer.context}.route(${urls}, async (route) => {`, ...handler, "});"];
  },
);

const header = translation<Typed & { name: string }>(["name", "text", "var"], (writer, args) => {
  if (args.text === "") writer.person.headers.delete(args.name.toLowerCase());
  else writer.person.headers.set(args.name.toLowerCase(), writer.typed(args));
  return onContext(writer, "setExtraHTTPHeaders", object(Object.fromEntries(writer.person.headers)) ?? "{}");
});

const ROWS = {
  viewport: translation<{ size: string }>(["size"], (writer, { size }) => {
    const [width, height] = size.split("x");
    return look(writer, "setViewportSize", object({ width, height }));
  }),
  "color-scheme": translation<{ scheme: string }>(["scheme"], (writer, { scheme }) =>
    look(writer, "emulateMedia", object({ colorScheme: literal(scheme) })),
  ),
  route,
  unroute: translation<{ pattern?: string }>(["pattern"], (writer, { pattern }) => {
    if (pattern === undefined) writer.person.routes.clear();
    else writer.person.routes.delete(pattern);
    return pattern === undefined
      ? onContext(writer, "unrouteAll", '{ behavior: "ignoreErrors" }')
      : onContext(writer, "unroute", urlsOf(writer, pattern));
  }),
  offline: translation<{ state?: string }>(["state"], (writer, { state }) => {
    writer.person.isOffline = state !== "off";
    return onContext(writer, "setOffline", String(writer.person.isOffline));
  }),
  header,
  cookie: translation<{ pair: string }>(["pair"], (writer, { pair }) => {
    const [name = "", value = ""] = pair.split(/=(.*)/s);
    const url = `new URL("/", ${writer.page}.url()).href`;
    return onContext(
      writer,
      "addCookies",
      `[${object({ name: writer.text(name), value: writer.text(value), url })}]`,
    );
  }),
  "cookies clear": translation([], (writer) => onContext(writer, "clearCookies")),
  "storage set": translation<Typed & { key: string; per_tab?: boolean }>(
    ["key", "text", "var", "per_tab"],
    (writer, args) => {
      const store = `([key, value]) => ${args.per_tab ? "sessionStorage" : "localStorage"}.setItem(key, value)`;
      return awaited(call(`${writer.page}.evaluate`, store, list([literal(args.key), writer.typed(args)])));
    },
  ),
  "storage clear": translation([], (writer) =>
    ["localStorage", "sessionStorage"].map((store) =>
      awaited(`${writer.page}.evaluate(() => ${store}.clear())`),
    ),
  ),
};

export const CONDITIONS: Record<string, Row> = {
  ...Object.fromEntries(Object.entries(ROWS).map(([name, row]) => [name, onceSettled(row)])),
  "cookie-import": notExportable("the file is a login. Log in with a suite, and list that under needs."),
  "state load": notExportable("a saved state is a login. Log in with a suite, and list that under needs."),
};
