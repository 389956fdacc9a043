import { expect, test } from "bun:test";
import { freePort } from "../../../src/process/server.ts";
import { isAlive, serve, until } from "../../../test/project.ts";
import { statuses } from "../../../test/support/suites.ts";
import { SUM_PROOF, sumProject } from "../../../test/support/sums.ts";

/** It is not ready until it has been asked twice. */
const APP = `let asked = 0;
Bun.serve({ hostname: "127.0.0.1", port: process.argv[2], fetch: () => new Response("", { status: ++asked > 2 ? 200 : 503 }) });
require("fs").appendFileSync("pids.txt", process.pid + "\\n");`;

const appAt = (port, more = {}) =>
  sumProject({
    executor: { variables: { address: { description: "The app", from_web_server: true } } },
    scenario: {
      web_server: {
        command: `'${process.execPath}' app.js ${port}`,
        url: `http://127.0.0.1:${port}/up`,
        ...more,
      },
      pre_test_scripts: ["pre.sh"],
    },
    files: { "app.js": APP, "pre.sh": 'echo "$PROOFRUN_VAR_ADDRESS" > address.txt' },
  });
const pidsOf = (project) => project.read("pids.txt").trim().split("\n");
const VISIT = `'${process.execPath}' -e 'process.exit((await fetch(process.argv[1])).ok ? 0 : 1)' "$(cat "$PROJECT/address.txt")" || exit 1`;

test("the app is started on a free port, waited for and stopped, whatever proxy is set", async () => {
  await using project = appAt("${port}");
  using proxy = serve({});
  const env = { HTTP_PROXY: proxy.url, http_proxy: proxy.url };
  const run = await project.run([], `unset HTTP_PROXY http_proxy; ${VISIT}; ${SUM_PROOF}`, { env });
  expect(statuses(run)).toEqual(["sum PASS agent"]);
  expect(project.read("address.txt")).toMatch(/^http:\/\/127\.0\.0\.1:\d+\n$/);
  expect(pidsOf(project).map(isAlive)).toEqual([false]);
});

test("an app that answers already is used only with reuse, or when the run is pointed at it", async () => {
  using other = serve({ "/up": "" });
  await using project = appAt(new URL(other.url).port);
  expect((await project.run()).json.reason).toContain('set "reuse: true"');
  expect((await project.run(["--var", "address=http://127.0.0.1:1"])).code).toBe(0);
  project.write("proofrun.yaml", project.read("proofrun.yaml").replace("web_server:", "$&\n  reuse: true"));
  expect([(await project.run()).code, project.has("pids.txt")]).toEqual([0, false]);
});

test.each([
  [{ command: "echo 'no such module'; exit 7" }, /exited with 7 before .* answered\.\nno such module/],
  [{ command: "sleep 600", timeout: 0.3 }, /did not answer at .* after 0\.3 s/],
])("an app that does not come up is an ERROR with its cause: %j", async (server, cause) => {
  await using project = appAt("${port}", server);
  const { code, json } = await project.run();
  expect([code, json.reason]).toEqual([3, expect.stringMatching(cause)]);
});

test("runs that share a port take turns, and a killed run's app neither lives on nor holds up the next", async () => {
  await using project = appAt(freePort());
  const killed = project.run([], 'touch "$PROJECT/started"; sleep 600');
  await until(() => project.has("started"));
  killed.child.kill("SIGKILL");
  await until(() => !pidsOf(project).some(isAlive));

  const both = await Promise.all([1, 2].map(() => project.run(["--rerecord"], `${VISIT}; ${SUM_PROOF}`)));
  expect(both.flatMap(statuses)).toEqual(["sum PASS agent", "sum PASS agent"]);
  expect(pidsOf(project).map(isAlive)).toEqual([false, false, false]);
});
