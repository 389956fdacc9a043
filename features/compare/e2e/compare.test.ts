import { expect, test } from "bun:test";
import { chmodSync, existsSync, mkdirSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { stringify } from "yaml";
import { inPack } from "../../../src/files/pack.ts";
import { isAlive, makeProject, until } from "../../../test/project.ts";

/** Two programs that run their first and their second argument, so that a case says what each does. */
function twoPrograms(cases) {
  const project = makeProject({
    "old one": '#!/bin/sh\neval "$1"',
    "new.sh": 'eval "${2-$1}"',
    "cases.yaml": stringify({ cases: Object.entries(cases).map(([name, rest]) => ({ name, ...rest })) }),
  });
  chmodSync(join(project.dir, "old one"), 0o755);
  const tmp = join(project.root, "tmp");
  mkdirSync(tmp);
  const compare = (args = [], env = {}) =>
    project.proofrun(["compare", "--a", "'./old one'", "--b", "sh new.sh", "cases.yaml", ...args], {
      env: { TMPDIR: tmp, ...env },
    });
  return {
    ...project,
    compare,
    sandboxes: () => readdirSync(tmp).filter((name) => name.includes("compare")),
  };
}

const told = ({ json }) =>
  Object.fromEntries(
    json.cases.map(({ name, status, reason, findings }) => [
      name,
      [status, reason, ...findings.map(({ target, detail }) => `${target}: ${detail}`)]
        .filter(Boolean)
        .join(" | "),
    ]),
  );
const like = expect.stringMatching;

test("the example's shells agree on what is portable, and differ on echo", async () => {
  await using project = makeProject();
  const example = inPack("examples/compare/shells.yaml");
  const { code, stdout } = await project.proofrun(["compare", "--a", "bash", "--b", "sh", example]);
  expect(stdout).toContain("portable: 4 the same\n");
  expect(stdout).toMatch(/not portable: 1 different\n.*echo-with-a-backslash.*-one\\ntwo\n +\+one\n +\+two/s);
  expect(code).toBe(1);
  expect((await project.proofrun(["validate", example])).stdout).toContain("a comparison, 5 cases");
});

test("output and files are compared by what they mean, and nothing is a match by default", async () => {
  const files = (a, b, compare = ["fs:out"]) => ({ argv: [a, b], compare });
  await using project = twoPrograms({
    paths: { argv: ['pwd; echo "$HOME $TMPDIR" > f; ln -s "$PWD/f" l'], compare: ["stdout", "fs:."] },
    json: { argv: [`echo '{"a":1,"b":[2]}'`, `echo '{ "b": [2.0], "a": 1 }'`] },
    version: { argv: ["echo 1.10", "echo 1.1"] },
    code: { argv: ["exit 1", "kill -s KILL $$"] },
    colour: { argv: ["echo hi", "printf '\\033[31mhi\\r\\n'"] },
    late: { argv: ["head -c 9000000 /dev/zero; echo a", "head -c 9000000 /dev/zero; echo b"] },
    tree: files(
      "mkdir out; cd out; touch only run; ln -s x link; printf '\\0\\1' > bin; echo a > text; mkfifo pipe",
      "mkdir out; cd out; touch run; chmod +x run; ln -s y link; printf '\\0\\2' > bin; echo b > text; mkfifo pipe",
    ),
    big: files("echo [9007199254740992] > out", "echo [9007199254740993] > out", ["jsonfs:out"]),
    broken: files("echo { > out", "echo { > out", ["jsonfs:out"]),
    nowhere: files("true", "true"),
    removed: { ...files("rm out", "rm out"), setup: "touch out" },
    setup: { argv: ["true"], setup: ["echo no luck >&2", "false", "true"] },
  });
  const run = await project.compare(["--json", "--jobs", "2"]);
  expect(told(run)).toEqual({
    paths: "PASS",
    json: "PASS",
    version: like(/^FAILED.*-1.10\n\+1.1$/s),
    code: "FAILED | exit_code: a exited with 1, b was ended by SIGKILL",
    colour: like(/^FAILED.*\+\\u001b\[31mhi\\r$/s),
    late: like(/^FAILED.*differ after the first 8 MB/),
    tree: [
      "FAILED | fs:out: out/bin:",
      "Binary content differs from byte 1 on: a has 2 bytes, b has 2.",
      'out/link: a has a link to "x", b has a link to "y"',
      "out/only: a has a file, b has nothing",
      "out/run: a has a file, b has an executable file",
      "out/text:\n@@ -1,1 +1,1 @@\n-a\n+b",
    ].join("\n"),
    big: like(/^FAILED.*\+ +9007199254740993/s),
    broken: like(/^UNPROVEN.*not JSON/),
    nowhere: like(/^UNPROVEN.*Neither has this path/),
    removed: "PASS",
    setup: "ERROR | a: setup exited with 1.\nno luck",
  });
  expect([run.code, project.sandboxes()]).toEqual([3, []]);
});

test("a program gets its arguments as text, its own folders, and no model key", async () => {
  const show = 'printf "%s|" "$3" "$4" "$PWD" "$HOME" "$BIN" "$ANTHROPIC_API_KEY$XDG_CONFIG_HOME"; cat';
  await using project = twoPrograms({
    shown: { argv: [show, show, "$(id) * ~", "007"], cwd: "in", stdin: "typed", env: { BIN: "${HOME}/bin" } },
    other: { argv: ["true"] },
  });
  const env = { ANTHROPIC_API_KEY: "made-up", XDG_CONFIG_HOME: project.root };
  const { code, json } = await project.compare(["--json", "--keep", "--case", "shown"], env);
  const root = "${SANDBOX_ROOT}";
  expect(json.cases.map(({ b }) => b.stdout)).toEqual([
    `$(id) * ~|007|${root}/in|${root}/home|${root}/home/bin||typed`,
  ]);
  expect([code, existsSync(join(json.cases[0].kept, "b/sandbox/in"))]).toEqual([0, true]);
});

test("a time-out keeps what was printed, ends the whole group, and is no match even on both sides", async () => {
  const hang = "sleep 600 & echo $!; wait";
  await using project = twoPrograms({
    both: { argv: [hang], timeout: 0.2, compare: ["exit_code"] },
    one: { argv: ["true", hang], timeout: 3, compare: ["stderr"] },
  });
  const run = await project.compare(["--json", "--jobs", "2"]);
  expect(told(run)).toEqual({ both: like(/^UNPROVEN/), one: like(/^FAILED.*a exited with 0, b timed out$/) });
  const sleeper = run.json.cases[1].b.stdout;
  expect([run.code, sleeper, isAlive(sleeper)]).toEqual([1, like(/^\d+\n$/), false]);
});

test("shadow mode logs differences and does not fail", async () => {
  await using project = twoPrograms({ same: { argv: ["true"] }, other: { argv: ["echo a", "echo b"] } });
  const shadow = await project.compare(["--shadow-mode", "--shadow-log", "log/x.jsonl", "--junit", "1.xml"]);
  const strict = await project.compare(["--shadow-log", "log/x.jsonl", "--junit", "2.xml"]);
  expect([shadow.code, strict.code]).toEqual([0, 1]);
  const lines = project.read("log/x.jsonl").trim().split("\n");
  expect(lines.map((line) => JSON.parse(line).name)).toEqual(["other", "other"]);
  expect(project.read("1.xml")).toContain('failures="0"');
  expect(project.read("2.xml")).toContain('message="different: stdout"');
});

test("Ctrl-C ends the programs and removes the sandboxes", async () => {
  await using project = twoPrograms({
    hangs: { argv: ['sleep 600 & echo $! > "$MARK"; wait'], timeout: 600 },
  });
  const mark = join(project.dir, "mark");
  const running = project.compare(["--shadow-mode"], { MARK: mark });
  const pid = await until(() => existsSync(mark) && project.read("mark"));
  running.child.kill("SIGINT");
  expect([(await running).code, isAlive(pid), project.sandboxes()]).toEqual([3, false, []]);
});

test("mistakes are refused with their cause", async () => {
  await using project = twoPrograms({ fine: { argv: ["true"] } });
  project.write("key.yaml", "cases:\n  - name: x\n    args: []\n");
  project.write("target.yaml", "cases:\n  - name: x\n    compare:\n      - stdout\n      - exitcode\n");
  project.write("out.yaml", "cases:\n  - { name: x, compare: [fs:../b] }\n");
  project.write("lost", "#!/usr/bin/env no-such-interpreter\n");
  chmodSync(join(project.dir, "lost"), 0o755);
  const { stdout } = await project.proofrun(["validate", "key.yaml", "target.yaml", "out.yaml"]);
  expect(stdout).toMatch(/key.yaml:3: .*"args". Did you mean "argv"/);
  expect(stdout).toMatch(/target.yaml:5: .*"exitcode". Did you mean "exit_code"/);
  expect(stdout).toMatch(/out.yaml:2: .*inside the sandbox/);
  const said = async (...args) => {
    const { code, stdout, stderr } = await project.compare(args);
    return `${code} ${stderr}${stdout}`;
  };
  expect(await said("--case", "fin")).toMatch(/^2 .*Did you mean "fine"/);
  expect(await said("--a", "sh | cat")).toMatch(/^2 .*no shell reads/);
  expect(await said("--a", "./new.sh")).toMatch(/^3 .*not executable/);
  expect(await said("--a", "./lost", "--b", "./lost", "--shadow-mode")).toMatch(/^3 .*Cannot start/s);
});
