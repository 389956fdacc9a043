import { z } from "zod";
import { variableName } from "../../../src/scenario/schema.ts";
import { action, ON_A_PAGE, term, web } from "./define.ts";
import { proseKeys } from "./remarks.ts";
import { textChecks, textKeys } from "./texts.ts";
import { asPairs, filled, flag, phrase, regex, some, text } from "./values.ts";

const notEmpty = <Value extends z.ZodType>(value: Value) =>
  z.record(z.string(), value).refine((all) => Object.keys(all).length > 0, "is empty, so it checks nothing.");

export const byPath = notEmpty(z.unknown());
export const patternsByPath = notEmpty(regex);

const status = some(
  z.string().regex(/^[1-5](\d\d|xx)$/, "must be a status such as 200, or a class such as 4xx."),
);

const source = z.union(
  [filled, z.strictObject({ path: filled.optional(), header: filled.optional(), matches: regex.optional() })],
  { error: "must be a path into the JSON, or a mapping with path, header or matches." },
);

const apiCall = action({
  names: ["api_call"],
  summary: "Send an HTTP request, check the answer and keep values from it",
  keys: {
    endpoint: filled.describe("An address, or a path from base_url"),
    method: filled.optional().describe("GET, or POST if there is something to send"),
    headers: z.record(filled, text).optional(),
    query: z.record(filled, text).optional(),
    data: z.unknown().optional().describe("Sent as JSON"),
    form: z.record(filled, text).optional().describe("Sent as a form would"),
    body: text.optional().describe("Sent as it is"),
    follow_redirects: flag,
    expected_status: status.optional().describe("The same as status under expect"),
    expect: z
      .strictObject({
        status: status.optional().describe("By default, 2xx"),
        json: byPath.optional().describe("The value at each path, such as lines[0].name or lines.length"),
        json_matches: patternsByPath.optional(),
        json_has: some(filled).optional().describe("Paths that exist"),
        json_lacks: some(filled).optional().describe("Paths that do not"),
        headers: notEmpty(phrase).optional().describe("What each header contains"),
        ...textKeys,
        ...proseKeys,
      })
      .optional(),
    capture: z.record(variableName, source).optional().describe("Variables for later steps"),
  },
  typed: ["data", "expect.json"],
  build(given, { type, misuse, willCapture }) {
    // On a page, a request has the browser's cookies.
    const to = ON_A_PAGE.includes(type) ? web : term;
    const { expect = {}, capture = {}, data, form, body } = given;
    if (given.expected_status && expect.status) throw misuse("gives the status twice.");
    if ([data, form, body].filter((each) => each !== undefined).length > 1)
      throw misuse("sends one of data, form and body.");
    const codes = given.expected_status ?? expect.status ?? ["2xx"];
    const follows = given.follow_redirects ?? !codes.some((code) => code.startsWith("3"));
    for (const name of Object.keys(capture)) willCapture(name);
    return [
      to("request", {
        url: given.endpoint,
        method: given.method,
        headers: given.headers && asPairs(given.headers, ":"),
        query: given.query && asPairs(given.query),
        data: JSON.stringify(data),
        form: form && asPairs(form),
        body,
        stay: !follows || undefined,
      }),
      to("expect status", { codes }),
      ...Object.entries(expect.json ?? {}).map(([path, value]) =>
        to("expect json", { path, value: JSON.stringify(value) }),
      ),
      ...Object.entries(expect.json_matches ?? {}).map(([path, matches]) =>
        to("expect json", { path, matches }),
      ),
      ...(expect.json_has ?? []).map((path) => to("expect json", { path })),
      ...(expect.json_lacks ?? []).map((path) => to("expect json", { path, not: true })),
      ...Object.entries(expect.headers ?? {}).map(([header, text]) =>
        to("expect body", { header, text, substring: true }),
      ),
      ...textChecks(expect).map((check) => to("expect body", check)),
      ...Object.entries(capture).map(([name, from]) =>
        to("keep", { name, ...(typeof from === "string" ? { path: from } : from) }),
      ),
    ];
  },
});

export const API_ACTIONS = [apiCall];
