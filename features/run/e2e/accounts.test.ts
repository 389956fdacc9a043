// Sign-up by mail, a second factor, passkeys and two people: proven once, replayed, and failed when the app is broken.
import { expect, test } from "bun:test";
import { inPack } from "../../../src/files/pack.ts";
import { freePort } from "../../../src/process/server.ts";
import { BROWSE, PROOFRUN, processes, until } from "../../../test/project.ts";
import { bySuite, statuses, suiteProject } from "../../../test/support/suites.ts";

const APP = {
  command: `exec ${inPack("bin/bun")} ${inPack("test/support/accounts-app.ts")}`,
  url: "http://localhost:${port}/",
};
const accounts = (suites, scenario = {}, files = {}) =>
  suiteProject({ suites, files, scenario: { "web-executor": undefined, web_server: APP, ...scenario } });
const chain = (commands) => `browse chain <<'END' || exit 1\n${commands}\nEND`;
const failures = async (project, BUG, ...names) =>
  (await project.replay(["--frozen", ...names], { env: { BUG } })).json.suites.flatMap(
    ({ name, status, failed_step }) => (status === "PASS" ? [] : `${name} ${status} ${failed_step?.number}`),
  );

const JOIN = `goto / --step 1\nfill textbox "Email" 'ada-\${unique}@example.test'\nclick button "Sign up"`;
const TO = "--to 'ada-${unique}@example.test' --timeout 2500";

test("a link and a code come by mail, and an earlier message does not pass for a later one", async () => {
  await using project = accounts(
    {
      join: '1. Sign up.\n2. Then a mail says "Your code is".',
      link: {
        text: '1. Follow "Confirm address" in the mail.\n2. Then it shows "Address confirmed".',
        needs: ["join"],
      },
      code: '1. Sign up.\n2. Then a mail arrives.\n3. Click "Resend".\n4. Then another mail arrives.\n5. Enter its code.\n6. Then it shows "Code accepted".',
    },
    { mail: true },
  );
  const proven = await project.prove(
    bySuite({
      join: chain(
        `${JOIN}\nexpect mail 'Your code is' ${TO} --step 2\nexpect mail --to nobody@example.test --not --timeout 50`,
      ),
      link: `browse mail open --timeout 1 --step 1 2> several.txt; ${chain(`mail open 'Confirm address' ${TO}\nexpect text 'Address confirmed' --step 2`)}`,
      code: `${chain(`${JOIN}\nexpect mail ${TO} --step 2\nclick button "Resend" --step 3\nexpect mail --subject Welcome ${TO} --step 4\nmail capture code --step 5`)}
        browse fill 'textbox "Code"' "$(browse mail | grep -o '[0-9]\\{6\\}\\.' | head -1 | tr -d .)" && browse click 'button "Verify"' && browse expect text 'Code accepted' --step 6`,
    }),
  );
  expect(statuses(proven), proven.stdout).toEqual(["join PASS agent", "link PASS agent", "code PASS agent"]);
  expect(await Bun.file(`${proven.json.run_dir}/suites/link/several.txt`).text()).toContain(
    "several such links",
  );
  expect(project.recording("code")).toContain("${code}");
  expect(await failures(project, "")).toEqual([]);
  expect(await failures(project, "mail", "join")).toEqual(["join FAILED 2"]);
  expect(await failures(project, "link", "link")).toEqual(["link FAILED 2"]);
  expect(await failures(project, "resend", "code")).toEqual(["code FAILED 4"]);
});

test("the catcher lasts through a conversation, and ends with it", async () => {
  const port = freePort();
  await using project = accounts({ join: "1. Sign up.\n2. Then a mail arrives." }, { mail: { port } });
  const isCatching = () => processes().some(({ command }) => command.includes(`--smtp 127.0.0.1:${port}`));
  const [, session] = /--session (\S+)/.exec((await project.proofrun(["suite", "next"])).stdout);
  const done = await project.start([BROWSE, "chain", "--session", session], {
    stdin: `${JOIN}\nexpect mail --step 2`,
  });
  expect([done.stderr, isCatching()]).toEqual(["", true]);
  expect((await project.proofrun(["suite", "finish"])).code).toBe(0);
  expect(isCatching()).toBe(false);
});

test("a flow reads a mailbox that is running already, and not the messages that it held before", async () => {
  const [smtp, http] = [freePort(), freePort()];
  const flow = `scenario:\n  name: join\n  steps:\n${[...JOIN.replace(" --step 1", "").split("\n"), "mail capture code --timeout 2000", 'fill textbox "Code" --var code', 'click button "Verify"', "expect text 'Code accepted'"].map((command) => `    - { action: browse, command: ${JSON.stringify(command)} }`).join("\n")}`;
  await using project = accounts(
    {},
    { mail: { mailpit: `http://127.0.0.1:${http}` }, suites: ["join.yaml"] },
    { "join.yaml": flow },
  );
  const env = { SMTP_HOST: "127.0.0.1", SMTP_PORT: String(smtp) };
  expect((await project.replay([], { env })).json.suites[0]).toMatchObject({
    status: "ERROR",
    reason: expect.stringContaining("cannot be read"),
  });
  const { child } = project.start([PROOFRUN, "mail", "--smtp", String(smtp), "--listen", String(http)]);
  try {
    await until(() => fetch(`http://127.0.0.1:${http}/`).catch(() => false));
    expect(statuses(await project.replay([], { env }))).toEqual(["join PASS flow"]);
    const broken = await project.replay([], { env: { ...env, BUG: "mail" } });
    expect(broken.json.suites[0]).toMatchObject({ status: "FAILED", actual: "no mail" });
    expect((await fetch(`http://127.0.0.1:${http}/`, { headers: { host: "rebound.test" } })).status).toBe(
      403,
    );
  } finally {
    child.kill();
  }
});

test("a second factor never gives one code twice, and a passkey serves each suite that needs it", async () => {
  const login = '1. Use the passkey.\n2. Then it shows "Welcome ada".';
  await using project = accounts({
    factor:
      '1. Sign in with a code.\n2. Then it shows "Signed in".\n3. Do so again.\n4. Then it shows "Signed in".',
    enrol: '1. Add a passkey.\n2. Then it shows "Passkey added".',
    one: { text: login, needs: ["enrol"] },
    two: { text: login, needs: ["enrol"] },
  });
  const verify = (step) =>
    `totp code --var key\nfill textbox "Code" --var code\nclick button "Verify"\nexpect text 'Signed in' --timeout 500 --step ${step}`;
  const use = chain(
    `click button "Use a passkey" --step 1\nexpect text 'Welcome ada' --timeout 2000 --step 2`,
  );
  const proven = await project.prove(
    bySuite({
      factor: chain(
        `goto /factor --step 1\ncapture key code\n${verify(2)}\nclick link "Again" --step 3\n${verify(4)}`,
      ),
      enrol: chain(
        `setting passkeys true --step 1\ngoto /passkeys\nclick button "Add a passkey"\nexpect text 'Passkey added' --step 2`,
      ),
      ...{ one: use, two: use },
    }),
  );
  expect(proven.json.suites.filter(({ status }) => status !== "PASS")).toEqual([]);
  expect(await failures(project, "")).toEqual([]);
  expect(await failures(project, "totp", "factor")).toEqual(["factor FAILED 2"]);
  expect(await failures(project, "passkey", "one")).toEqual(["one FAILED 2"]);
});

test("one person sends and the other sees it arrive, and both are handed on", async () => {
  await using project = accounts({
    talk: '1. Join as "Ada", and as "Bob" in another browser.\n2. Ada sends "Hello".\n3. Then Bob sees "Ada: Hello".',
    later: {
      text: '1. Then the first browser says "You are Ada".\n2. Then the other says "You are Bob".',
      needs: ["talk"],
    },
  });
  const join = (name) => `goto /chat\nfill textbox "Name" ${name}\nclick button "Join"`;
  const start = `${join("Ada")}\nas bob\n${join("Bob")}\nas main --step 2\nfill textbox "Message" Hello\nclick button "Send"\nas bob --step 3`;
  const careless = await project.prove(
    chain(`${start}\nexpect text 'You are Bob'\nexpect text 'Ada: Hello' --not`),
    ["talk"],
    { env: { BUG: "chat" } },
  );
  expect(careless.json.suites[0].status).toBe("UNPROVEN");
  const proven = await project.prove(
    bySuite({
      talk: chain(`${start}\nexpect text 'Ada: Hello' --timeout 1500`),
      later: chain("expect text 'You are Ada' --step 1\nas bob --step 2\nexpect text 'You are Bob'"),
    }),
  );
  expect(statuses(proven), proven.stdout).toEqual(["talk PASS agent", "later PASS agent"]);
  expect(project.recording("talk")).toMatch(/Ada: Hello.*telling: last/);
  expect(await failures(project, "")).toEqual([]);
  expect(await failures(project, "chat", "talk")).toEqual(["talk FAILED 3"]);
});
