// The browser's settings, its clock and its people, live.
import { expect, test } from "bun:test";
import { html, serve } from "../../project.ts";
import { sharedBrowser } from "../../support/browser.ts";
import { loopbackProxy, makeCertificates } from "../../support/certificates.ts";

const { browse, refused, open, site, project } = sharedBrowser({ PASSWORD: "made-up p@ss:1" });
const shows = (text) => browse("expect", "text", text);
const tls = makeCertificates(project.dir);
const secure = (more = {}) =>
  Bun.serve({
    hostname: "127.0.0.1",
    port: 0,
    tls: { cert: tls.cert, key: tls.key, ...more },
    fetch: () => html("<h1>Secure</h1>"),
  });

test("locale, time zone, place, permissions and motion are told to the page, which keeps its login", async () => {
  await open(`<p id=out></p><script>document.cookie ||= 'n=' + Math.random();
    onclick = () => navigator.geolocation.getCurrentPosition(async ({ coords }) => { out.textContent = [(1234.5).toLocaleString(), Intl.DateTimeFormat().resolvedOptions().timeZone,
      coords.latitude, (await navigator.permissions.query({ name: 'camera' })).state, matchMedia('(prefers-reduced-motion)').matches].join(' ') })</script><button>Ask</button>`);
  const cookies = await browse("cookies");
  for (const pair of [
    "locale de-DE",
    "timezone Australia/Sydney",
    "geolocation -33.9,151.2",
    "permissions camera",
    "reduced-motion true",
  ])
    await browse("setting", ...pair.split(" "));
  await browse("click", "button");
  await shows("1.234,5 Australia/Sydney -33.9 granted true");
  expect(await browse("cookies")).toBe(cookies);
  expect(await browse("settings")).toContain("locale: de-DE");
  expect(await refused(2, "setting", "timzone", "UTC")).toContain('Did you mean "timezone"');
  expect(await refused(2, "setting", "geolocation", "99,1")).toContain("no place on earth");
  expect(await refused(2, "setting", "permissions", "flying")).toContain("flying");
  await browse("click", "button");
  await shows("granted");
});

test("a certificate of its own opens on loopback, and elsewhere the error names the settings", async () => {
  using server = secure();
  using proxy = await loopbackProxy("qa:made-up");
  expect(await browse("goto", server.url.href)).toContain("Secure");
  await browse("goto", "about:blank");
  await browse("setting", "proxy", `http://qa:made-up@${proxy.host}`);
  const staging = `https://staging.test:${server.port}/`;
  expect(await refused(1, "goto", staging)).toMatch(/ERR_CERT_AUTHORITY_INVALID.* ca .*ignore_https_errors/);
  await browse("setting", "ca", "other.pem");
  await refused(1, "goto", staging);
  await browse("setting", "ca", "ca.pem");
  expect(await browse("goto", staging)).toContain("Secure");
  await browse("setting", "ignore_https_errors", "true");
  await browse("setting", "ca", "");
  await shows("Secure");
  expect(await browse("settings")).not.toContain("made-up");
  await browse("stop");
});

test("a client certificate is shown to its origin", async () => {
  using server = secure({ ca: tls.ca, requestCert: true, rejectUnauthorized: true });
  await refused(1, "goto", server.url.href);
  await browse("setting", "client_key", "client.key");
  await browse("setting", "client_certificate", "client.pem");
  expect(await browse("goto", server.url.href)).toContain("Secure");
  await browse("stop");
});

test("basic auth and headers go to one origin, also past a redirect, and to no other", async () => {
  const seen = [];
  const challenge = () =>
    new Response("Who?", { status: 401, headers: { "www-authenticate": "Basic realm=x" } });
  using other = serve({
    "/": (request) => {
      seen.push(request.headers.get("authorization"), request.headers.get("x-token"));
      return challenge();
    },
  });
  site.routes["/away"] = () => Response.redirect(other.url);
  site.routes["/hop"] = () => Response.redirect("/inner");
  site.routes["/inner"] = ({ headers }) => `<p>inner ${headers.get("x-token")?.length}</p>`;
  site.routes["/staging"] = ({ headers }) =>
    headers.get("authorization") === `Basic ${btoa("qa:made-up p@ss:1")}`
      ? `<p>outer ${headers.get("x-token")?.length}</p><iframe src=/hop></iframe><img src=/away><img src=${other.url}>`
      : challenge();
  expect(await browse("goto", `${site.url}/staging`)).toContain("basic_auth");
  await browse("setting", "basic_auth", "qa", "--var", "PASSWORD");
  await browse("setting", "headers", "X-Token", "--var", "PASSWORD");
  await shows("outer 14");
  await shows("inner 14");
  await browse("goto", `${site.url}/away`);
  expect(new Set(seen)).toEqual(new Set([null]));
  await browse("stop");
});

test("the clock is set and advanced, and dates are typed relative to it", async () => {
  await open(`<input type=date aria-label=Due><p id=day></p><p id=left>60</p><p id=out></p><script>day.textContent = new Date().toLocaleString('sv');
    setInterval(() => left.textContent--, 10000); setTimeout(() => { out.textContent = 'Expired' }, 3600000)</script>`);
  expect(await refused(1, "clock", "advance", "1h")).toContain("clock set now");
  await browse("setting", "timezone", "Australia/Sydney");
  expect(await browse("clock", "set", "2030-01-31T09:00")).toContain("2030-01-31 09:00");
  await browse("clock", "advance", "45s");
  await shows("56");
  await browse("expect", "text", "Expired", "--not");
  expect(await browse("clock", "advance", "1d")).toContain("Expired");
  await browse("fill", "input", "${today+1m}");
  await browse("expect", "value", "input", "2030-03-01");
  await shows("${today-1}");
  expect(await refused(2, "clock", "set", "2030-02-30")).toContain("not a time");
  await browse("stop");
});

test("each person has a login and a page of their own", async () => {
  await open("<p id=out></p><script>out.textContent = document.cookie || 'nobody'</script>");
  const page = await browse("url");
  await browse("chain", "cookie who=ada", "reload");
  expect(await browse("as", "Bob")).toContain("who is new");
  expect(await browse("goto", page)).toContain("nobody");
  await browse("chain", "cookie who=bob", "reload", "device 'Pixel 7'");
  expect(await browse("as", "main")).toContain("who=ada");
  await browse("clock", "set", "now");
  expect(await browse("as", "bob")).toContain("who=bob");
});
