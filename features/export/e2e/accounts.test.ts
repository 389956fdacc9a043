// What a test needs around its page: mail, a second factor, passkeys, people, settings and a clock.
import { expect, test } from "bun:test";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { inPack } from "../../../src/files/pack.ts";
import { filesUnder, html, PROOFRUN } from "../../../test/project.ts";
import { makeCertificates } from "../../../test/support/certificates.ts";
import { STAGING_PAGE } from "../../../test/support/export-site.ts";
import { chain, exportAsOne, playwrightTest, typeErrors } from "../../../test/support/playwright.ts";
import { bySuite, suiteProject } from "../../../test/support/suites.ts";

const LENIENT = { proof: "lenient", trace: false };
const TO = "--to 'ada-${unique}@example.test' --timeout 1500";
const joinChat = (name) => `goto /chat\nfill textbox "Name" ${name}\nclick button "Join"`;
const verify = `totp code --var key\nfill textbox "Code" --var code\nclick button "Verify"\nexpect text 'Signed in' --timeout 500`;
const ACCOUNTS = {
  join: `goto /\nfill textbox "Email" 'ada-\${unique}@example.test'\nclick button "Sign up"\nexpect mail 'Your code is' ${TO}
expect mail --to nobody@example.test --not --timeout 50\nclick button "Resend"\nexpect mail 'Your code is' ${TO}
mail capture code\nfill textbox "Code" --var code\nclick button "Verify"\nexpect text 'Code accepted'`,
  link: `mail open 'Confirm address' ${TO}\nexpect text 'Address confirmed'`,
  talk: `setting passkeys true\ngoto /passkeys\nclick button "Add a passkey"\nexpect text 'Passkey added'
${joinChat("Ada")}\nas Bob\n${joinChat("Bob")}\nas main\nfill textbox "Message" Hello\nclick button "Send"\nas bob\nexpect text 'Ada: Hello' --timeout 1500`,
  later: `expect text 'You are Ada'\ngoto /passkeys\nclick button "Use a passkey"\nexpect text 'Welcome ada'\nas bob\nexpect text 'You are Bob'
goto /factor\ncapture key code\n${verify}\nclick link "Again"\n${verify}`,
};

async function prove(project, scripts, options?) {
  const steps = Object.entries(scripts).map(([name, commands]) => [
    name,
    chain(`note Begin --step 1\n${commands}`),
  ]);
  const { json, stdout } = await project.prove(bySuite(Object.fromEntries(steps)), [], options);
  expect(
    json.suites.map(({ status }) => status),
    stdout,
  ).toEqual(steps.map(() => "PASS"));
}

test("mail, people, passkeys and a second factor are exported, and handed on through needs", async () => {
  const text = "1. Use it.";
  await using project = suiteProject({
    suites: { join: text, link: { text, needs: ["join"] }, talk: text, later: { text, needs: ["talk"] } },
    scenario: {
      defaults: LENIENT,
      "web-executor": undefined,
      mail: true,
      web_server: {
        command: `exec ${inPack("bin/bun")} ${inPack("test/support/accounts-app.ts")}`,
        url: "http://localhost:${port}/",
      },
    },
  });
  await prove(project, ACCOUNTS);
  const config = await exportAsOne(project);
  const env = { MAIL_CATCHER: `${PROOFRUN} mail` };
  expect(await playwrightTest(project, { config, env })).toEqual({
    code: 0,
    errors: [],
    outcomes: { join: "passed", link: "passed", talk: "passed", later: "passed" },
  });
  expect(await typeErrors(project)).toBe("");
  const { outcomes } = await playwrightTest(project, {
    config,
    env: { ...env, BUG: "resend" },
    only: "join",
  });
  expect(outcomes.join).toMatch(/^failed.*No new message.*Received: "Welcome to Desk"/s);
}, 240_000);

const STAGING = {
  login: `goto /\nclick button "Log in"\nexpect text 'Logged in'`,
  one: `click button "Orders"\nexpect text 'Orders loaded'\nexpect text 'de-DE 412 token \${today:DD.MM.YYYY}'
expect text 05.05.2031\nsetting geolocation 52.5,13.4\nclick button "Where"\nexpect text 'At 52.5'
clock advance 1d\nexpect text 'Timed out'\nreload\nexpect text '06.05.2031'\nexpect text '\${today:DD.MM.YYYY}'`,
  two: `click button "Orders"\nexpect text 'Orders loaded'\ndevice desktop\nclock set 2032-02-28T23:00\nreload\nexpect text '1280 token 28.02.2032'`,
};

test("settings reach a self-signed site with no secret written down, and an unshared login runs for each test", async () => {
  const env = { STAGING: "made-up-p4ss" };
  const needy = { text: "1. Use it.", needs: ["login"] };
  await using project = suiteProject({
    suites: { login: needy.text, one: needy, two: needy },
    scenario: { defaults: LENIENT, secrets: ["STAGING"] },
  });
  const { cert, key } = makeCertificates(project.root);
  await using site = Bun.serve({
    ...{ hostname: "127.0.0.1", port: 0, tls: { cert, key } },
    fetch: ({ headers }) =>
      headers.get("authorization") === `Basic ${btoa(`qa:${env.STAGING}`)}`
        ? html(STAGING_PAGE.replace("TOKEN", headers.get("x-token") === env.STAGING ? "token" : "none"))
        : new Response("Who?", { status: 401, headers: { "www-authenticate": "Basic realm=x" } }),
  });
  const settings = {
    ...{ locale: "de-DE", timezone: "Australia/Sydney", device: "Pixel 7", clock: "2031-05-05T01:00" },
    ...{ basic_auth: "qa:${STAGING}", headers: { "X-Token": "${STAGING}" } },
  };
  const scenario = project
    .read("proofrun.yaml")
    .replace(project.site.url, `${site.url.origin}\n  settings: ${JSON.stringify(settings)}`)
    .replace("path: login.md", "$&\n    share: false");
  project.write("proofrun.yaml", scenario);
  await prove(project, STAGING, { env });
  const config = await exportAsOne(project, { env });
  expect(await playwrightTest(project, { config, env })).toEqual({
    code: 0,
    errors: [],
    outcomes: { login: "passed", one: "passed", two: "passed" },
  });
  const exported = filesUnder(join(project.dir, "playwright-tests")).map((path) =>
    readFileSync(path, "utf8"),
  );
  expect(exported.join()).not.toContain(env.STAGING);
}, 240_000);
