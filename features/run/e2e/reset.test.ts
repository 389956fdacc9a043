import { expect, test } from "bun:test";
import { readFileSync } from "node:fs";
import { isAlive } from "../../../test/project.ts";
import { bySuite, statuses, suiteProject } from "../../../test/support/suites.ts";
import { SUM_FAILURE, SUM_PROOF, sumProject } from "../../../test/support/sums.ts";

const noting = (what) => ({ command: `echo "${what} $PROOFRUN_SUITE" >> order` });
const RESET = noting("reset");
/** A suite's own reset comes just before each of its tries, so it shows them. */
const tried = (entry = {}) => ({ ...entry, reset: noting("try") });

function orderIn(project) {
  const order = project.read("order").trim().split("\n").join(", ");
  project.write("order", "");
  return order;
}

test("each suite starts from the scenario's reset and its needs, which replay only where they were wiped", async () => {
  const suites = {
    login: tried(),
    cart: tried({ needs: "login" }),
    search: tried(),
    pay: tried({ needs: "cart" }),
  };
  await using project = sumProject({ suites, scenario: { reset: RESET } });
  const order =
    "reset login, try login, try cart, reset search, try search, reset pay, try login, try cart, try pay";
  const proven = await project.run(["--jobs", "3"]);
  expect(statuses(proven)).toEqual(Object.keys(suites).map((name) => `${name} PASS agent`));
  expect(proven.stderr).toContain("one at a time, whatever --jobs says");
  expect(orderIn(project)).toBe(order);

  expect((await project.proofrun(["suite", "next"])).code).toBe(0);
  expect(orderIn(project)).toBe(order);
  expect((await project.run(["pay", "--update"])).code).toBe(0);
  expect(orderIn(project)).toBe("reset login, try login, try cart, try pay");
});

test("a retry, a restart and the confirming replay each start from the reset", async () => {
  await using project = sumProject({
    suites: { login: tried(), cart: tried({ needs: "login" }) },
    scenario: { reset: RESET, defaults: { executor_type: "sum-executor", confirm: true } },
  });
  const failsOnce = `if mkdir "$PROJECT/failed"; then ${SUM_FAILURE}; else ${SUM_PROOF}; fi`;
  const run = await project.run(["--retries", "1"], bySuite({ login: SUM_PROOF, cart: failsOnce }));
  const [first, again] = ["reset login, try login, try cart", "reset cart, try login, try cart"];
  expect([run.code, orderIn(project)]).toEqual([0, `${first}, ${again}, ${first}`]);

  await project.proofrun(["suite", "next", "cart", "--rerecord"]);
  await project.proofrun(["suite", "next"]);
  expect(orderIn(project)).toBe(first);
  await project.proofrun(["suite", "next", "--restart"]);
  expect(orderIn(project)).toBe(again);
  await project.proofrun(["suite", "abort"]);
});

test("a reset that fails or hangs is its suite's ERROR, with a masked log, and the others go on", async () => {
  await using project = sumProject({
    suites: {
      fails: { reset: "reset.sh" },
      hangs: { timeout: 0.5, reset: { command: "trap 'exit 0' TERM; sleep 60 & echo $! > pid; wait" } },
      other: { reset: { path: "reset.sh", executor_type: "mobile-executor" } },
    },
    scenario: { secrets: ["TOKEN"], "sum-executor": { region: "eu" } },
    files: { "reset.sh": 'echo "$PROOFRUN_SUITE $PROOFRUN_VAR_REGION $TOKEN $PROOFRUN_RUN_DIR"; exit 7' },
  });
  const run = await project.run(["--retries", "1"], SUM_PROOF, { env: { TOKEN: "hunter2-token" } });
  expect([run.code, ...statuses(run)]).toEqual([
    3,
    "fails ERROR null",
    "hangs ERROR null",
    "other PASS agent",
  ]);
  const [fails, hangs] = run.json.suites;
  expect(fails.reason).toStartWith("The suite's reset (reset.sh) exited with 7.");
  const log = readFileSync(/Its log: (.*)/.exec(fails.reason)[1], "utf8");
  expect(log).toBe(`fails eu [secret:TOKEN] ${run.json.run_dir}\n`);
  expect(hangs.reason).toMatch(/did not finish within the suite's 0.5 s.*\nIts log: /s);
  expect(isAlive(project.read("pid"))).toBe(false);
});

test("a need that does not pass again is the ERROR of the suite that waits for it, and keeps its own verdict", async () => {
  await using project = sumProject({
    suites: { login: { reset: { command: "mkdir once" } }, search: {}, cart: { needs: "login" } },
    scenario: { reset: RESET },
  });
  const run = await project.run();
  expect(statuses(run)).toEqual(["login PASS agent", "search PASS agent", "cart ERROR null"]);
  expect(run.json.suites[2].reason).toStartWith('It needs "login", which did not pass again');
});

test("a reset that fails for the confirming replay or for mutate is an ERROR whose log is kept", async () => {
  const reset = { command: 'echo >> count; [ "$(wc -l < count)" -lt 2 ] || { echo locked; exit 1; }' };
  await using project = sumProject({ suites: { login: { reset }, cart: { needs: "login" } } });
  const logOf = ({ reason }) => readFileSync(/Its log: (.*)/.exec(reason)[1], "utf8");
  await project.run();
  project.write("count", "");
  const mutated = await project.proofrun(["mutate", "cart", "--json", "--allow-remote"]);
  expect([mutated.code, logOf(mutated.json.suites[0])]).toEqual([3, "locked\n"]);

  project.write("count", "");
  project.write("proofrun.yaml", project.read("proofrun.yaml").replace("defaults:", "$&\n  confirm: true"));
  const { json } = await project.run(["cart", "--rerecord"]);
  expect([json.suites[1].status, logOf(json.suites[1])]).toEqual(["ERROR", "locked\n"]);
});

test("plan shows the resets, and a bad one is refused with the right form", async () => {
  await using project = sumProject({ suites: { sum: { reset: "own.sh" } }, files: { "own.sh": "" } });
  const scenario = project.read("proofrun.yaml");
  const withReset = (value, ...args) => {
    project.write("proofrun.yaml", `reset: ${value}\n${scenario}`);
    return project.proofrun(args);
  };
  const planned = await withReset("{ command: no-such-tool db }", "plan");
  expect(planned.stdout).toMatch(/the reset \(no-such-tool db\).*\(reset: own.sh\)/s);
  expect((await project.proofrun(["doctor"])).stdout).toContain("no-such-tool was not found");

  for (const [value, command, message] of [
    ["npm run db:reset", "plan", 'write: reset: { command: "npm run db:reset" }'],
    ["gone.sh", "validate", "gone.sh does not exist"],
    ["gone.sh", "doctor", "gone.sh does not exist"],
    ["{ path: own.sh, command: ls }", "run", "either a script or a command"],
    ["{ comand: ls }", "run", 'Did you mean "command"'],
  ]) {
    const { code, stdout, stderr } = await withReset(value, command);
    expect([code === 0, stdout + stderr]).toEqual([false, expect.stringContaining(message)]);
  }
});

/** Its reset forgets the notes, and logs everyone out. */
function notesApp() {
  let [logins, notes] = [new Set(), 0];
  const page = (request) =>
    logins.has(request.headers.get("cookie"))
      ? `<p>Notes ${notes}</p><form method=post action=/add><button>Add</button></form>`
      : "Logged out";
  return {
    "/": page,
    "/login": () => {
      const cookie = `id=${crypto.randomUUID()}`;
      logins.add(cookie);
      // A suite reopens the page on which its need ended, which must not log it in again.
      return new Response(null, { status: 303, headers: { location: "/", "set-cookie": cookie } });
    },
    "/add": () => {
      notes++;
      return Response.redirect("/", 303);
    },
    "/reset": () => {
      [logins, notes] = [new Set(), 0];
      return "";
    },
  };
}

test("suites that count what they create are confirmed, with a live login each, and so is a flow", async () => {
  const add = { text: '1. Open the notes.\n2. Press Add.\n3. Then it shows "Notes 1".\n', needs: ["login"] };
  await using project = suiteProject({
    routes: notesApp(),
    suites: { login: '1. Open /login.\n2. Then it shows "Notes".\n', one: add, two: add },
    scenario: { defaults: { trace: false, confirm: true } },
    files: {
      "reset.js": `#!${process.execPath}\nawait fetch(process.env.PROOFRUN_VAR_BASE_URL + "/reset");`,
      "empty.yaml":
        "name: empty\ntype: web\nsteps:\n  - { action: api_call, endpoint: /, expect: { contains: Notes 0 } }\n",
    },
  });
  const proof = bySuite({
    login: "browse goto /login; browse expect text Notes --step 2",
    "*": `browse goto /; browse click 'button "Add"' --step 2; browse expect text 'Notes 1' --step 3 --timeout 500`,
  });
  const without = await project.prove(proof, ["one"]);
  expect(without.json.suites[1]).toMatchObject({
    status: "UNPROVEN",
    reason: expect.stringMatching(/\$\{unique\}.*reset: scripts/),
  });

  const flow = "  - { path: empty.yaml, needs: login }\n";
  project.write("proofrun.yaml", `${project.read("proofrun.yaml")}${flow}reset: reset.js\n`);
  const run = await project.prove(proof);
  expect(statuses(run), run.stdout).toEqual([
    "login PASS replay",
    "one PASS agent",
    "two PASS agent",
    "empty PASS flow",
  ]);
});
