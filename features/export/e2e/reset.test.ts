import { expect, test } from "bun:test";
import { installPlaywright, playwrightTest, writeRecording } from "../../../test/support/playwright.ts";
import { suiteProject } from "../../../test/support/suites.ts";

test("exported tests start from the scenario's reset, their needs and their own reset", async () => {
  const entry = (name, rest) => ({ name, path: `${name}.md`, ...rest });
  await using project = suiteProject({
    suites: { login: "1. Look.", cart: "1. Look.", stuck: "1. Look." },
    scenario: {
      defaults: { jobs: 3 },
      reset: "reset it.sh",
      suites: [
        entry("login"),
        entry("cart", { needs: "login", tags: "smoke", reset: { command: "echo own >> log" } }),
        entry("stuck", { reset: { command: "echo locked; exit 4" } }),
      ],
    },
    files: { "reset it.sh": 'echo "reset $PROOFRUN_SUITE ${PROOFRUN_VAR_BASE_URL%%:*}" >> log' },
  });
  for (const name of ["login", "cart", "stuck"]) {
    project.site.routes[`/${name}`] = () => {
      project.write("log", `${project.read("log")}${name}\n`);
      return "Hello";
    };
    const open = { action: "goto", url: `/${name}` };
    writeRecording(project, name, [[open, { action: "goto", url: "/" }]]);
  }
  installPlaywright(project);
  expect((await project.proofrun(["export"])).code).toBe(0);
  expect((await playwrightTest(project)).outcomes).toEqual({
    login: "passed",
    cart: "passed",
    stuck: expect.stringMatching(/^failed\n.*The reset .* failed: exit code 4\nlocked/s),
  });
  expect(project.read("log")).toBe(
    "reset login http\nlogin\nreset cart http\nlogin\nown\ncart\nreset stuck http\n",
  );
});
