// api_call has two ways to the network, and both get these steps.
const json = (value, init?) => Response.json(value, init);
const cookieOf = (request) => request.headers.get("cookie") ?? "none";

export const API_ROUTES = {
  "/api/order": () =>
    json(
      { id: 7, total: 30.5, paid: true, note: null, lines: [{ name: 'Say "hi"', tags: [] }] },
      { headers: { "x-trace": "t-123" } },
    ),
  "/api/echo": async (request) =>
    json({
      method: request.method,
      type: request.headers.get("content-type"),
      token: request.headers.get("x-token"),
      query: new URL(request.url).search,
      body: await request.text(),
    }),
  "/api/login": () =>
    new Response(null, { status: 303, headers: { location: "/api/me", "set-cookie": "who=ada; Path=/" } }),
  "/api/me": (request) => json({ cookie: cookieOf(request) }),
  "/api/loop": () => new Response(null, { status: 302, headers: { location: "/api/loop" } }),
  "/api/text": () => new Response("plain words"),
  "/api/never": () => new Promise(() => undefined),
};

const order = "api_call, endpoint: /api/order";
const echo = "api_call, endpoint: /api/echo";

export const API_STEPS = [
  `${order}, expect: { status: 200, json: { id: 7, paid: true, note: null, lines.length: 1, "$.lines[0]": { tags: [] } } }`,
  [`${order}, timeout: 20s, expect: { json: { id: "7" } }`, 'id in the JSON is not as expected. | "7" | 7'],
  [`${order}, timeout: 20s, expect: { json: { lines: [] } }`, "lines in the JSON"],
  [`${order}, timeout: 20s, expect: { json: { missing: null } }`, "nothing, in"],
  [`${order}, timeout: 20s, expected_status: [201, 4xx]`, "201 or 4xx | 200"],
  ["api_call, endpoint: /api/nowhere, timeout: 20s", "2xx | 404"],
  "api_call, endpoint: /api/nowhere, expected_status: 404",
  `${order}, expect: { json_matches: { total: '^30\\.5$' }, json_has: note, json_lacks: error, headers: { X-Trace: t-1 } }`,
  [`${order}, timeout: 20s, expect: { json_lacks: note }`, "not a value"],
  [`${order}, timeout: 20s, expect: { headers: { x-trace: t-9 } }`, "The header x-trace"],
  "api_call, endpoint: /api/text, expect: { contains: ain wor, not_matches: '\\d' }",
  ["api_call, endpoint: /api/text, timeout: 20s, expect: { json: { a: 1 } }", "The answer is not JSON"],
  `${order}, capture: { id: id, item: "lines[0].name", trace: { header: x-trace, matches: 't-(\\d+)' } }`,
  [`${order}, timeout: 20s, capture: { lost: nope }`, "nothing to keep as lost"],
  `${order}, expect: { json: { id: "\${id}" } }`,
  `${echo}, data: { n: 2, name: "\${item}" }, headers: { X-Token: "\${trace}" }, expect: { json: { method: POST, type: application/json, token: "123", body: '{"n":2,"name":"Say \\"hi\\""}' } }`,
  `${echo}, method: put, form: { a: "x&y" }, query: { q: "a b" }, expect: { json: { method: PUT, body: a=x%26y, query: "?q=a+b" } }`,
  `${echo}, body: "<a/>", headers: { Content-Type: text/xml }, expect: { json: { type: text/xml, body: "<a/>" } }`,
  "api_call, endpoint: /api/login, method: POST, expect: { json: { cookie: who=ada } }",
  "api_call, endpoint: /api/login, expected_status: 303",
  ["api_call, endpoint: /api/loop, timeout: 20s", "redirects more than 10 times"],
  ["api_call, endpoint: /api/never, timeout: 100", "no answer within 100 ms"],
];
