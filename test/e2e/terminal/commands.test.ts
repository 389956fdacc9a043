import { expect, test } from "bun:test";
import { existsSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { NEVER, PYTHON, termLine } from "./term-line.ts";

const { open, driver, project } = termLine({ LANG: "C", TERM: "dumb", COLUMNS: "7" });
const exactly = (text) => ({ text: `(?<![^])${RegExp.escape(text)}(?![^])`, matches: true });

test.concurrent("run keeps the streams apart, and its checks pass and fail on what was printed", async () => {
  await using suite = await open({ text: 'It prints "left" or "right".' });
  const { ok, fails } = suite;
  await fails("expect output", { text: "x", not: true }, "check", "No program has been started");
  await fails("expect running", { not: true }, "check", "No program has been started");
  const command = String.raw`printf '  a\tb\r\n11 items \033[31mleft\033[0m\n'; cat /dev/stdin > /dev/stderr; exit 3`;
  await ok("run", { command, stdin: "Oops" });
  for (const keys of [
    { text: "11 items left", stream: "stdout" },
    { text: "oops", ignore_case: true, stream: "stderr" },
    { text: "Oops", not: true, stream: "stdout" },
    { text: "^  a\\tb$", matches: true },
    { text: "\t", substring: true },
    { text: "1 item", substring: true },
    { text: "\x1b[31m", substring: true, raw: true },
    { empty: true, not: true },
  ])
    await ok("expect output", keys);
  for (const keys of [
    { text: "1 item" },
    { text: "a b", substring: true },
    { text: "^a", matches: true },
    { text: "^$", matches: true, stream: "stdout" },
    { text: "[31m", substring: true },
    { text: "up", or: ["left"], not: true },
    { empty: true },
  ])
    await fails("expect output", { ...keys, timeout: NEVER }, "check", "11 items left");
  await fails("expect output", { text: ".*", matches: true }, "usage", "cannot fail");
  await fails("expect output", { text: "left", or: [""], substring: true }, "usage", "cannot fail");
  await ok("expect screen", { text: "left", region: "9,1,4,1" });

  expect((await ok("expect output", { text: "right", or: ["left"] })).expects).toEqual(["right", "left"]);
  expect((await ok("expect output", { text: "right", or: ["items"] })).expects).toBeUndefined();
  expect((await ok("expect exit", { codes: [3] })).expects).toEqual(["3"]);
  expect((await ok("expect exit", { codes: [0], not: true })).expects_absent).toEqual(["0"]);
  await fails("expect exit", { codes: [0, 1], timeout: NEVER }, "check", "exit code 0 or 1\nexit code 3");
  await fails("expect running", {}, "check", "exited with code 3");
  await fails("type", { text: "more" }, "action", "takes no input");
  await fails("signal", { signal: "INT" }, "action", "has ended");

  expect((await ok("capture", { name: "count", matches: "(\\d+) items" })).value).toBe("11");
  expect((await ok("capture", { name: "error", stream: "stderr" })).value).toBe("Oops");
  await fails("capture", { name: "id", matches: "id=(\\d+)", timeout: NEVER }, "check", "nothing to capture");
  await ok("save output", { file: "logs/out.txt", stream: "stderr" });
  await ok("screenshot", { file: "shot.txt" });
  expect(readFileSync(join(suite.evidence, "logs/out.txt"), "utf8")).toBe("Oops");
  expect(readFileSync(join(suite.evidence, "shot.txt"), "utf8")).toContain("11 items left");
  await fails("save output", { file: "../out.txt" }, "usage", "outside");
  await fails("screenshot", { file: join(suite.dir, "shot.txt") }, "usage", "outside");
  for (const read of ["screen", "output"]) {
    await ok(read);
    await fails(read, { program: "other" }, "action", 'No program is named "other"');
  }
  await ok("note", { text: "Only context" });
  await ok("run", { command: "true", args: [] });
  await ok("expect output", { empty: true });
  await ok("expect output", { text: "^$", matches: true });
});

test.concurrent("a program is found on its own PATH, and one that cannot start is named", async () => {
  await using suite = await open();
  const { ok, fails } = suite;
  await ok("write", { path: "app/bin/greet", text: '#!/bin/sh\necho "$GREETING $1 $TERM ${COLUMNS:-é}"' });
  await fails("run", { command: "app/bin/greet", args: [] }, "action", "not executable");
  await ok("run", { command: "chmod", args: ["+x", "app/bin/greet"] });
  const env = ["PATH=./bin:${PATH}", "GREETING=hi${UNSET}"];
  await ok("run", { command: "greet", args: ["$HOME; *"], cwd: "app", env });
  await ok("expect output", exactly("hi $HOME; * xterm-256color é\n"));
  await ok("start", { command: "printf é | wc -m; pwd", cwd: "~/" });
  await ok("expect output", { text: `1 ${project.env.HOME}` });
  await fails("start", { command: "greet", args: [] }, "action", "Cannot start greet: it was not found");
  await fails("run", { command: "ls", cwd: "nowhere" }, "action", "no folder nowhere");
});

test.concurrent("a value in a shell line is data, however it is quoted", async () => {
  await using suite = await open({ variables: { count: "6" } });
  const value = `a  'b' "c" $(touch ran) \`touch ran\`; \\ *`;
  const lines = [
    "printf '%s\\n' ${v} \"${v}\" '${v}' $'${v}' \"$(printf %s '${v}')\" # it's a comment",
    "cat <<END; cat <<'END'\n${v}\nEND\n${v} $kept\nEND",
    "own=7; echo ${own} $((${count} * (${own}))) '$${v}' ${v}",
  ];
  const { command } = await suite.ok("run", { command: lines.join("\n") }, { v: value });
  expect(command.command).toBe(lines.join("\n"));
  const expected = `${`${value}\n`.repeat(6)}${value} $kept\n7 42 \${v} ${value}`;
  expect((await suite.ok("capture", { name: "all" })).value).toBe(expected);
  const sum = await suite.perform("run", { command: "echo $((${v}))" }, { v: "x[$(touch ran)]" });
  expect(sum.problem.message).toContain("not a whole number");
  expect(existsSync(join(suite.dir, "ran"))).toBe(false);
});

test.concurrent("files are written, checked and removed, but never the project or HOME", async () => {
  await using suite = await open({ flow: true, variables: { blank: "" } });
  const { ok, fails } = suite;
  const now = { timeout: 0 };
  await ok("write", { path: "a/b/notes.txt", text: "Buy milk\n" });
  await fails("write", { path: "a/b", text: "" }, "action", "Cannot write a/b");
  expect((await ok("expect file", { path: "a/b/notes.txt" })).expects).toEqual(["a/b/notes.txt"]);
  await ok("expect file", { path: "a", text: "^buy", matches: true, ignore_case: true });
  await ok("expect file", { path: "a", text: "tea", not: true });
  await fails("expect file", { path: "a/b/notes.txt", text: "tea", ...now }, "check", "Buy milk");
  await fails("expect file", { path: "a", text: "milk", not: true, ...now }, "check", "a/b/notes.txt");
  await fails("expect file", { path: "a", not: true, ...now }, "check", "a exists");
  await fails("expect file", { path: "c", text: "tea", not: true, ...now }, "check", "does not exist");
  await fails("expect file", { path: "." }, "usage", "cannot fail");
  await fails("remove", { path: "a" }, "action", "--recursive");
  symlinkSync("..", join(suite.dir, "up"));
  for (const path of [".", "..", "~", "${HOME}/..", "up/project"])
    await fails("remove", { path, recursive: true }, "usage", "holds the project or the home folder");
  await fails("remove", { path: "./${nowhere}/a", recursive: true }, "usage", "neither a variable");
  await fails("remove", { path: "./${blank}/a", recursive: true }, "usage", "is empty");
  for (const path of ["a", "a", "a/b", "up"]) await ok("remove", { path, recursive: true });
  await ok("expect file", { path: "a", not: true });
  await fails("expect file", { path: "a", ...now }, "check", "does not exist");
});

test.concurrent("a terminal echoes, answers questions, resizes and turns ctrl+c into a signal", async () => {
  await using suite = await open();
  const { ok, fails } = suite;
  await ok("start", { command: "bash", args: ["--norc"], env: ["PS1=ready> "], size: "60x10" });
  await ok("type", {
    text: String.raw`printf '\033[5;9H\033[6n'; IFS='[' read -rsdR _ at; echo "at $at"`,
    enter: true,
  });
  await ok("expect screen", { text: "at 5;9", region: "8,4,6,1" });
  await ok("resize", { size: "100x30" });
  await ok("type", { text: "stty size; sh -c 'echo a$0; exec sleep 600' sleep\n" });
  await ok("expect output", { text: "30 100 asleep", new: true });
  await ok("expect output", { text: "at 5;9" });
  await fails("expect output", { text: "at 5;9", new: true, timeout: 0 }, "check", "new output");
  await fails("expect output", { text: "x", stream: "stderr" }, "usage", "one stream");
  await fails("expect exit", { codes: [0], not: true, timeout: 0 }, "check", "still running");
  await ok("press", { keys: ["Ctrl+C"] });
  await ok("expect output", { text: "ready>", new: true });
  await ok("type", { text: "code=$?; printf '\\033[2J'; exit $code", enter: true });
  await ok("expect exit", { codes: [130] });
  await ok("expect screen", { text: "asleep", not: true });
  await fails("expect screen", { text: "asleep", timeout: NEVER }, "check", "not on the screen");
  await fails("expect screen", { text: "x", not: true, region: "100,0,1,1" }, "usage", "outside");
  await fails("resize", { size: "80x24" }, "action", "has ended");
  await fails("press", { keys: ["enter"] }, "action", "takes no input");

  await ok("start", { command: "tr", args: ["a-z", "A-Z"], no_echo: true, size: "10x5" });
  await ok("type", { text: "quite a longish line", enter: true });
  await ok("expect screen", { text: "A LONGISH LINE" });
  await fails("expect screen", { text: "LONGISH", not: true, timeout: 0 }, "check", "is on the screen");
  await ok("press", { keys: ["ctrl+d"] });
  await ok("expect running", { not: true });
  await ok("expect output", exactly("QUITE A LONGISH LINE\n"));
});

test.concurrent("keys reach a program that is slow to set up, each apart and in its cursor mode", async () => {
  await using suite = await open();
  const script = `
import os, select, time, tty
end = time.process_time() + 0.2
while time.process_time() < end: pass
tty.setraw(0)
os.write(1, b"\\x1b[?1h")
while True:
    key = os.read(0, 99)
    if key == b"\\x1b" and select.select([0], [], [], 0.05)[0]: key += os.read(0, 99)
    os.write(1, key.replace(b"\\x1b", b"^") + b" ")`;
  await suite.ok("start", { command: PYTHON, args: ["-Sc", script] });
  await suite.ok("press", { keys: ["up"], times: 2 });
  await suite.ok("press", { keys: ["esc", "x", "alt+x", "shift+tab", "ctrl+right", "page_up", "f5"] });
  await suite.ok("expect screen", { text: "^OA ^OA ^ x ^x ^[Z ^[1;5C ^[5~ ^[15~" });
});

test.concurrent("several programs run at once, and take input, signals and a stop by name", async () => {
  await using suite = await open();
  const { ok, fails } = suite;
  await ok("stop");
  await ok("start", {
    command: "trap 'echo reloaded' HUP; echo up; while :; do read -t 0.05; done",
    name: "server",
  });
  await ok("start", { command: "sort", pipes: true, name: "sorter" });
  await fails("start", { command: "cat", name: "server" }, "action", "is running");
  await fails("resize", { size: "80x24" }, "action", "has no terminal");
  await ok("type", { text: "b\na", enter: true });
  await ok("expect running");
  await fails("expect running", { not: true, timeout: 0 }, "check", "still running");
  await ok("press", { keys: ["ctrl+d"] });
  await ok("expect output", exactly("a\nb\n"));
  await fails("expect output", { text: "up", program: "servr" }, "check", 'Did you mean "server"?');
  await ok("expect output", { text: "up", program: "server" });
  await ok("signal", { signal: "1", program: "server" });
  await ok("expect output", { text: "reloaded", program: "server" });
  await ok("stop", { program: "server" });
  await ok("expect exit", { codes: [143], program: "server" });
  await ok("start", { command: "cat", pipes: true });
  await ok("stop", { all: true, force: true });
  await ok("expect exit", { codes: [137] });
});

test.concurrent("a check does not pass merely because the program has not got there yet", async () => {
  await using suite = await open();
  await suite.ok("start", { command: "echo starting; sleep 0.2; echo ERROR" });
  await suite.fails("expect output", { text: "ERROR", not: true, timeout: NEVER }, "check", "ERROR");
  await suite.ok("start", { command: "sleep 0.1; exit 1" });
  await suite.fails("expect running", { timeout: NEVER }, "check", "exited with code 1");
});

test.concurrent("a malformed command is refused before anything runs", async () => {
  const refusals = [
    [{ action: "press", keys: ["dwon"] }, 'Did you mean "down"?'],
    [{ action: "press", keys: ["ctrl+1"] }, "no way to send"],
    [{ action: "signal", signal: "LOUD" }, "name a signal"],
    [{ action: "start", command: "vi", size: "80" }, "as in 80x24"],
    [{ action: "run", command: "ls", env: ["A"] }, "NAME=VALUE"],
    [{ action: "stop", all: true, program: "a" }, "not both"],
    [{ action: "expect output", contains: "x" }, 'has no key "contains"'],
    [{ action: "expect output" }, "give the text or --empty"],
    [{ action: "expect exit", codes: [256], not: true }, "codes cannot be"],
    [{ action: "note", text: " " }, "text cannot be"],
  ];
  for (const [command, words] of refusals)
    expect((await driver.ask("check", { commands: [command] })).bad.message).toContain(words);
  const commands = [
    { action: "run", command: "ls" },
    { action: "type", text: "q" },
    { action: "menu", path: ["Quit"] },
  ];
  expect((await driver.ask("check", { commands })).repairable).toEqual([false, true, true]);
});
