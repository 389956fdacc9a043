import { expect, test } from "bun:test";
import { makeProject } from "../../project.ts";
import { SAY_PASS } from "../../support/suites.ts";

function toolProject(suite, tool) {
  const project = makeProject({
    "proofrun.yaml":
      "scenario_name: tool\ndefaults: { executor_type: cli-executor }\nsuites: [{ name: tool, path: tool.md }]\n",
    "tool.md": suite,
    "tool.sh": tool,
  });
  const run = async (...args) => (await project.proofrun(["run", "--json", ...args])).json.suites[0];
  return {
    ...project,
    prove: (script) => run("--rerecord", "--agent-command", `${script}\n${SAY_PASS}`),
    replay: () => run("--frozen"),
  };
}

test("an exit code that a step gives has to be checked as one", async () => {
  await using project = toolProject(
    "1. Run the tool.\n2. Then it ends with code 0.\n",
    "echo '0 problems'; exit 3",
  );
  const careless = await project.prove("term start 'sh tool.sh'; term expect screen '0 problems' --step 2");
  expect(careless.missing).toEqual([expect.stringContaining("no passing check of that exit code")]);
  expect(
    (await project.prove("term run 'sh tool.sh'; term expect output 0 --step 2; term expect exit 3")).status,
  ).toBe("UNPROVEN");
  project.write("tool.sh", "echo '0 problems'");
  expect((await project.prove("term start 'sh tool.sh'; term expect exit 0 --step 2")).status).toBe("PASS");
});

test("an exit code that no step speaks of is witnessed", async () => {
  await using project = toolProject('1. Run the tool.\n2. Then it says "Done".\n', "echo Done");
  await project.prove("term run 'sh tool.sh'; term expect output Done --step 2");
  project.write("tool.sh", "echo Done; exit 3");
  expect(await project.replay()).toMatchObject({
    status: "FAILED",
    failed_step: { number: 1 },
    actual: '"sh tool.sh": 3',
  });
});

test("a replay waits for the prompt that an input answered, and types nothing at another", async () => {
  // It throws away what is typed ahead, as programs do that set their terminal up.
  const asking = (seconds, prompt) =>
    `echo Loading; sleep ${seconds}; while read -t 0.05 _; do :; done; read -p '${prompt} ' name; echo "Hello $name"`;
  await using project = toolProject(
    '1. Start the tool, and answer "Ada".\n2. Then it says "Hello Ada".\n',
    asking(0, "Your name?"),
  );
  await project.prove(`term start 'bash tool.sh'; term expect screen 'Your name?'; term type Ada --enter
    term expect output 'Hello Ada' --step 2`);
  const path = "tool.cli-executor.flow.yaml";
  expect(project.read(path)).toContain("prompt: Your name?");
  project.write(path, project.read(path).replace(/.*expect screen.*\n/, ""));
  project.write("tool.sh", asking(3, "Your name?"));
  expect((await project.replay()).status).toBe("PASS");
  project.write("tool.sh", asking(0, "Erase which user?"));
  expect(await project.replay()).toMatchObject({ status: "FAILED", expected: '"Your name?"' });
});

test("old output tells nothing of an input", async () => {
  const suite = '1. Start the tool, and save.\n2. Then it says "Saved".\n';
  const proof = "term start 'bash tool.sh'; term type save --enter; term expect output Saved --step 2";
  await using project = toolProject(suite, "echo Saved; while read -p '> ' _; do :; done");
  expect((await project.prove(proof)).missing).toEqual([expect.stringContaining("already held")]);
});

test("an expectation cannot write what it then checks", async () => {
  await using project = toolProject('1. Run the tool.\n2. Then out.txt has "Done".\n', "true");
  const { status } = await project.prove(`term run 'sh tool.sh'; term write out.txt Done --step 2
    term run 'echo Done'; term expect file out.txt Done --timeout 0`);
  expect(status).toBe("UNPROVEN");
  expect(() => project.read("out.txt")).toThrow("ENOENT");
});
