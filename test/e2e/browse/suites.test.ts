import { expect, test } from "bun:test";
import { readFileSync } from "node:fs";
import { Driver } from "../../../src/executor/driver.ts";
import { uniqueValue } from "../../../src/flow/unique.ts";
import { BROWSE, makeProject, processes, serve, until } from "../../project.ts";

const NEVER = 600_000;

test("closing a suite cuts short what waits in it and keeps evidence, and the daemon leaves with its runner", async () => {
  using site = serve({ "/": "<p>Here</p>" });
  await using project = makeProject();
  const key = uniqueValue();
  const driver = new Driver(BROWSE, key, project.env);
  const places = { project_dir: project.dir, evidence_dir: `${project.dir}/evidence` };
  const waitIn = async (suite, startWaiting) => {
    const journal = `${project.root}/${suite}`;
    const { session } = await driver.ask("open", {
      ...{
        suite,
        text: "",
        step_count: 1,
        variables: {},
        secrets: {},
        inherit: [],
        keep: false,
        trace: false,
      },
      ...{ ...places, journal },
    });
    const perform = (command) => driver.ask("perform", { session, step: 1, command });
    const browse = (...words) => project.start([BROWSE, "--session", session, ...words]);
    await perform({ action: "goto", url: site.url });
    const waiting = startWaiting({ perform, browse });
    await until(async () => (await browse("status", "--json")).json.data.busy === "expect text");
    return { session, waiting, journal };
  };

  const live = await waitIn("live", ({ browse }) =>
    browse("expect", "text", "Gone", "--timeout", `${NEVER}`),
  );
  const { screenshot } = await driver.ask("close", { session: live.session, failed: true });
  expect(screenshot).toEndWith("failure.png");
  expect(await live.waiting).toMatchObject({ code: 3, stderr: expect.stringContaining("has ended") });
  expect(readFileSync(live.journal, "utf8")).not.toContain("Gone");

  await waitIn("replay", ({ perform }) =>
    perform({ action: "expect text", text: "Gone", timeout: NEVER }).catch(String),
  );
  const isRunning = () => processes().some(({ command }) => command.includes(`"run":"${key}"`));
  expect(isRunning()).toBe(true);
  await driver.close();
  await until(() => !isRunning());
});
