import { expect, test } from "bun:test";
import { chmodSync, cpSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { inPack } from "../../../src/files/pack.ts";
import { makeProject } from "../../project.ts";
import { bySuite, SAY_PASS, statuses } from "../../support/suites.ts";

test("the example replays, whatever the user's settings for git and less", async () => {
  await using project = makeProject();
  cpSync(inPack("examples/terminal"), project.dir, { recursive: true });
  writeFileSync(
    join(project.env.HOME, ".gitconfig"),
    "[commit]\ngpgsign = true\n[status]\nshowUntrackedFiles = no\n",
  );
  const env = { LESS: "-E", GIT_DIR: join(project.dir, ".git") };
  const run = await project.proofrun(["run", "--frozen", "--json", "--jobs", "2"], { env });
  expect(statuses(run)).toEqual(["git PASS replay", "less PASS replay"]);
  expect(readdirSync(env.GIT_DIR)).toEqual(["HEAD"]);
});

test("init starts a terminal project, whose suites an agent proves and a replay holds to", async () => {
  await using project = makeProject({ "tool.sh": 'echo "Usage: tool"; echo "$2" > "$3"' });
  project.env.TMPDIR = project.env.HOME;
  const refused = await project.proofrun(["init", "--executor-type", "cli-exector"]);
  expect(refused).toMatchObject({ code: 2, stderr: expect.stringContaining('Did you mean "cli-executor"?') });
  await project.proofrun(["init", "--executor-type", "cli-executor"]);
  project.write(
    "proofrun.yaml",
    `${project.read("proofrun.yaml")}  - { name: next, path: next.md, needs: [first] }\n`,
  );
  project.write("next.md", '1. Read it back.\n2. Then it says "kept".\n');
  const agent = bySuite({
    first: `term run "cat $HOME/.profile" 2>&1 | grep -q "is this machine's"
      term run --cwd '\${tmp}' --env A=1 --env B=2 -- sh '${project.dir}/tool.sh' --help kept file
      term expect exit 0 2 --step 2
      term expect output usage --ignore-case --or synopsis --step 3`,
    next: `term start 'cat \${tmp}/file' --no-echo
      term expect screen kept --step 2`,
  });
  const proven = await project.proofrun([
    "run",
    "--json",
    "--agent-command",
    `set -e\n${agent}\n${SAY_PASS}`,
  ]);
  expect(statuses(proven)).toEqual(["first PASS agent", "next PASS agent"]);
  const recordings =
    project.read("suites/first.cli-executor.flow.yaml") + project.read("next.cli-executor.flow.yaml");
  for (const part of [
    '"${project_dir}/tool.sh", --help',
    "env: [ A=1, B=2 ]",
    "codes: [ 0, 2 ]",
    "no_echo: true",
  ])
    expect(recordings).toContain(part);
  expect(recordings).not.toContain(project.root);

  project.write("tool.sh", 'echo "Usage: tool"; echo lost > "$3"');
  const replayed = await project.proofrun(["run", "--json", "--frozen"]);
  expect(statuses(replayed)).toEqual(["first PASS replay", "next FAILED replay"]);
  expect(JSON.stringify(replayed.json.suites[1])).toContain("lost");
  const left = readdirSync(project.env.TMPDIR, { withFileTypes: true }).filter(({ name }) =>
    name.startsWith("proofrun-tmp-"),
  );
  expect(left.filter((entry) => entry.isDirectory())).toEqual([]);
});

const TODO = `#!/bin/sh
case $3 in
  add) echo "1. $4" > "$2"; echo "Added task 1" ;;
  list) cat "$2" ;;
  *) echo "No task $4" >&2; exit 1 ;;
esac`;

test("the suite that suite-write shows for a terminal is proven from a briefing with no browser in it", async () => {
  await using project = makeProject({ todo: TODO });
  chmodSync(join(project.dir, "todo"), 0o755);
  await project.proofrun(["init", "--executor-type", "cli-executor"]);
  const reference = readFileSync(inPack("skills/suite-write/references/terminal.md.tmpl"), "utf8");
  project.write("suites/first.md", /```markdown\n(.*?)```/s.exec(reference)[1]);
  expect((await project.proofrun(["validate"])).stdout).toContain("No problems.");

  const todo = (words, step) => `term run './todo --file \${tmp}/tasks.txt ${words}' --step ${step}`;
  const agent = `cat > '${project.dir}/briefing'
    ${todo('add "Buy milk"', 1)}; term expect output 'Added task 1' --step 2; term expect exit 0
    ${todo("list", 3)}; term expect output '1. Buy milk' --step 4
    ${todo("done 7", 5)}; term expect output 'No task 7' --stream stderr --step 6; term expect exit 1
    ${SAY_PASS}`;
  const proven = await project.proofrun(["run", "--json", "--agent-command", agent]);
  expect(statuses(proven), proven.stdout).toEqual(["first PASS agent"]);
  expect(project.read("briefing")).not.toMatch(/\b(page|browser|heading|reload|hover|cookie)\b/);
});
