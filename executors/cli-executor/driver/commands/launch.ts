import { existsSync, statSync } from "node:fs";
import { delimiter, resolve } from "node:path";
import { z } from "zod";
import { refuseIfBarred } from "../../../../src/driver/kit/proving.ts";
import { flag, option, text } from "../../../../src/driver/table.ts";
import { codeOf, Failure, failed, messageOf } from "../../../../src/errors/failure.ts";
import type { Environment } from "../../../../src/secrets/model-keys.ts";
import { quote, shorten } from "../../../../src/text/display.ts";
import { collapseSpace } from "../../../../src/text/match.ts";
import type { Call } from "../call/call.ts";
import { environmentWith, expandPath, pathOf } from "../call/environment.ts";
import type { Program } from "../program/program.ts";
import { shellLine } from "../text/shell-line.ts";
import { size, sizeOf } from "./control.ts";
import { define, filledText, programName } from "./define.ts";

const RUN_MS = 60_000;
const LAST_WORDS = 1000;

const setting = z.string().regex(/^[^=\s]+=/, "write it as NAME=VALUE");

const common = z.object({
  command: filledText,
  args: z.array(text).optional(),
  cwd: option(filledText, "The folder to run it in (default: the project's)", { value: "DIR" }),
  env: option(z.array(setting), "Set a variable; give it once for each", {
    value: "NAME=VALUE",
    holds: "text",
  }),
  name: option(programName, "A name for --program, when there are several"),
});

const startArguments = common.extend({
  size: option(size, "The terminal's size (default 80x24)", { value: "COLUMNSxROWS" }),
  pipes: flag("Use pipes and no terminal, so that stdout and stderr stay apart"),
  no_echo: flag("Turn the terminal's echo off, so that what is typed is not taken for output"),
});

function findProgram(name: string, cwd: string, env: Environment): string {
  const PATH = (env.PATH ?? "").split(delimiter).map((folder) => resolve(cwd, folder));
  const isPath = name.includes("/");
  const found = Bun.which(isPath ? resolve(cwd, name) : name, { PATH: PATH.join(delimiter) });
  if (found) return found;
  const why = isPath && existsSync(resolve(cwd, name)) ? "it is not executable" : "it was not found";
  throw failed(
    `Cannot start ${name}: ${why}. Check the name${isPath ? " and the folder" : " and the PATH"}.`,
  );
}

async function launch(call: Call, given: z.infer<typeof startArguments>): Promise<Program> {
  const { session } = call;
  const cwd = pathOf(session, given.cwd ?? ".");
  // Whoever only prints what a step expects has not looked at anything.
  if (/^\s*(echo|printf)\b[^|;&$`]*$/.test(given.command)) call.deed.purpose = "set";
  refuseIfBarred(call);
  const written = [given.command, ...((call.invocation.args.args as string[] | undefined) ?? [])].join(" ");
  const label = given.name ?? quote(shorten(collapseSpace(session.mask.text(written)), 60));
  if (!existsSync(cwd) || !statSync(cwd).isDirectory()) {
    throw failed(`Cannot start ${label}: there is no folder ${given.cwd}. Check --cwd.`);
  }
  const env: Environment = { ...environmentWith(session, given.env), PWD: cwd };
  let argv: string[];
  if (given.args) argv = [findProgram(expandPath(session, given.command, env), cwd, env), ...given.args];
  else {
    const shell = shellLine(given.command, (name) => session.variables.get(name));
    Object.assign(env, shell.env);
    const bash = Bun.which("bash");
    // With a socket for its input, or under ssh, bash would read ~/.bashrc.
    argv = [...(bash ? [bash, "--norc"] : ["/bin/sh"]), "-c", shell.line];
  }
  const how = { size: sizeOf(given.size ?? "80x24"), pipes: given.pipes, noEcho: given.no_echo };
  try {
    call.subject = await session.programs.start({ label, name: given.name }, { argv, cwd, env, ...how });
    session.startedIn.set(call.subject, session.step);
    return call.subject;
  } catch (error) {
    if (error instanceof Failure) throw error;
    const why =
      codeOf(error) === "ENOENT" ? "the interpreter that it names was not found." : messageOf(error);
    throw failed(`Cannot start ${label}: ${why}`);
  }
}

export const start = define({
  name: "start",
  kind: "action",
  deed: { manner: "gesture", purpose: "open" },
  summary: "Start a shell line, or a program with ARGS, in a terminal, and leave it running",
  args: startArguments.refine(({ pipes, no_echo }) => !(pipes && no_echo), "pipes have no echo to turn off."),
  positional: ["command", "args"],
  verbatim: ["command", "cwd", "env"],
  example: "start 'less notes.txt' --size 100x30",
  async run(call, given) {
    await launch(call, given);
  },
});

export const run = define({
  name: "run",
  kind: "action",
  deed: { manner: "gesture", purpose: "open" },
  summary: "Run a shell line, or a program with ARGS, to its end. Any exit code will do",
  args: common.extend({ stdin: option(text, "Its input", { value: "TEXT" }) }),
  positional: ["command", "args"],
  verbatim: ["command", "cwd", "env"],
  example: "run 'git status --short' --cwd '${tmp}'",
  async run(call, { stdin, ...given }) {
    const program = await launch(call, { ...given, pipes: true });
    if (stdin) program.channel.write(stdin);
    program.channel.endInput?.();
    program.isInputClosed = true;
    const limit = call.invocation.options.timeout ?? RUN_MS;
    if (await call.until(() => program.hasExited, limit)) {
      await call.until(() => program.exitCode !== undefined, Infinity);
      return;
    }
    await program.stop();
    const said = call.session.readable(program.logs.both.text()).slice(-LAST_WORDS);
    throw failed(
      `${program.label} did not end within ${limit} ms, and was stopped. Raise --timeout, or use: term start\nIts output ended: ${quote(said)}`,
    );
  },
});
