// The compiled `browse`. It only carries words to the daemon and the answer back: every import
// here is paid for on every call.
import { readFileSync, writeSync } from "node:fs";
import { badEnvironment, badInput, codeOf, Exit, Failure, messageOf } from "../../src/errors/failure.ts";
import { addressOf, runAddress } from "./address.ts";
import { asBun, connect, connectOrStart } from "./connect.ts";
import type { CommandRequest, CommandResponse, DriverHello } from "./wire.ts";

function write(descriptor: 1 | 2, data: string | Buffer): void {
  let rest = Buffer.from(data);
  while (rest.length > 0) {
    try {
      rest = rest.subarray(writeSync(descriptor, rest));
    } catch (error) {
      // A reader such as `head` has seen enough.
      if (codeOf(error) === "EPIPE") return;
      if (codeOf(error) !== "EAGAIN") throw error;
      Bun.sleepSync(1);
    }
  }
}

const flagsOf = (argv: string[]): string[] =>
  argv.includes("--") ? argv.slice(0, argv.indexOf("--")) : argv;

/** Takes `--session NAME` out of `argv`. */
function takeSession(argv: string[]): string | undefined {
  const at = flagsOf(argv).findIndex((word) => word === "--session" || word.startsWith("--session="));
  if (at === -1) return process.env.BROWSE_SESSION || undefined;
  const name = argv[at] === "--session" ? argv.splice(at, 2)[1] : argv.splice(at, 1)[0]?.slice(10);
  if (!name) throw badInput("--session needs a name.");
  return name;
}

function help(argv: string[]): number {
  const { argv: program, env } = asBun("cli/help-main.ts");
  const words = argv.filter((word) => word !== "help" && !word.startsWith("-")).slice(0, 2);
  const { stdout, stderr, exitCode } = Bun.spawnSync([...program, ...words], {
    env: { ...process.env, ...env },
  });
  write(1, stdout);
  write(2, stderr);
  return exitCode;
}

/** Joins the runner's pipes to the run's daemon. When either side ends, so does the other. */
async function bridge(run: string | undefined): Promise<number> {
  if (!run) throw badInput("`browse driver` is how the runner calls browse. Run: browse --help");
  const connection = await connectOrStart(runAddress(run), {
    data: (chunk) => write(1, chunk),
    close: () => process.exit(Exit.ok),
  });
  connection.send(`${JSON.stringify({ driver: true } satisfies DriverHello)}\n`);
  for await (const chunk of Bun.stdin.stream()) connection.send(chunk);
  return Exit.ok;
}

/** The daemon sees only those variables that the command names, as `--var NAME` does. */
function namedVariables(text: string): Record<string, string> {
  const names = [...text.matchAll(/--var\W+(\w+)/g)].map(([, name = ""]) => name);
  return Object.fromEntries(
    names.flatMap((name) => (name in process.env ? [[name, process.env[name] ?? ""]] : [])),
  );
}

async function command(argv: string[], session: string | undefined): Promise<CommandResponse> {
  const cwd = process.cwd();
  const address = addressOf(session, cwd);
  const stdin =
    argv[0] === "chain" && argv.slice(1).every((word) => word.startsWith("-"))
      ? readFileSync(0, "utf8")
      : undefined;
  const request: CommandRequest = {
    argv,
    session,
    cwd,
    stdin,
    env: namedVariables(`${argv.join(" ")} ${stdin}`),
  };
  const chunks: Buffer[] = [];
  const { promise: closed, resolve: close } = Promise.withResolvers<void>();
  const listener = { data: (chunk: Buffer) => chunks.push(Buffer.from(chunk)), close };
  const needsNoBrowser = ["status", "stop"].includes(argv.find((word) => !word.startsWith("-")) ?? "");
  const connection = await (needsNoBrowser || address.run ? connect : connectOrStart)(address, listener);
  if (!connection && needsNoBrowser) {
    const stdout = argv.includes("--json")
      ? JSON.stringify({ ok: true, data: { running: false } })
      : "not running";
    return { code: Exit.ok, stdout, stderr: "" };
  }
  if (!connection) throw badEnvironment(`The session ${session} has ended. Run: proofrun suite next`);
  connection.send(`${JSON.stringify(request)}\n`);
  await closed;
  const answer = Buffer.concat(chunks).toString();
  if (answer.endsWith("\n")) return JSON.parse(answer);
  throw badEnvironment(
    "The browser was stopped, or its daemon died, while this command ran. Run the command again.",
  );
}

async function main(argv: string[]): Promise<number> {
  const session = takeSession(argv);
  const flags = flagsOf(argv);
  if (argv[0] === "driver") return bridge(argv[1]);
  if (argv.length === 0 || argv[0] === "help" || argv[0] === "-h" || flags.includes("--help"))
    return help(flags);
  const { code, stdout, stderr } = await command(argv, session);
  if (stderr) write(2, `${stderr}\n`);
  if (stdout) write(1, `${stdout}\n`);
  return code;
}

function report(error: unknown): number {
  const code = error instanceof Failure ? error.exitCode : Exit.environment;
  const message = messageOf(error);
  const cause = code === Exit.usage ? "usage" : "environment";
  if (process.argv.includes("--json"))
    write(1, `${JSON.stringify({ ok: false, error: { cause, message } })}\n`);
  write(2, `${process.argv.includes("--debug") && error instanceof Error ? error.stack : message}\n`);
  return code;
}

main(process.argv.slice(2)).catch(report).then(process.exit);
