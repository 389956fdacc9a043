// The compiled `browse`. It only carries words to the daemon and the answer back: every import
// here is paid for on every call.
import { version } from "../../package.json";
import { badEnvironment, badInput, Exit, Failure, messageOf } from "../../src/errors/failure.ts";
import { type Address, addressOf, runAddress } from "./address.ts";
import { askRunning } from "./connect.ts";
import { settingsIn } from "./settings.ts";
import type { CommandRequest, CommandResponse } from "./wire.ts";

const DYING_MS = 100;

const flagsOf = (argv: string[]): string[] =>
  argv.includes("--") ? argv.slice(0, argv.indexOf("--")) : argv;

/** Takes `--session NAME` out of `argv`. */
function takeSession(argv: string[]): string | undefined {
  const at = flagsOf(argv).findIndex((word) => word === "--session" || word.startsWith("--session="));
  if (at === -1) return process.env.BROWSE_SESSION || undefined;
  const name =
    argv[at] === "--session" ? argv.splice(at, 2)[1] : argv.splice(at, 1)[0]?.slice("--session=".length);
  if (!name) throw badInput("--session needs a name.");
  return name;
}

/** The daemon sees only those variables that the command names, as `--var NAME` does. */
function namedVariables(text: string): Record<string, string> {
  const names = [...text.matchAll(/--var\W+(\w+)/g)].map(([, name = ""]) => name);
  return Object.fromEntries(
    names.flatMap((name) => (name in process.env ? [[name, process.env[name] ?? ""]] : [])),
  );
}

/** Sends the request and returns all that comes back, or undefined if there is no daemon to ask. */
function exchange(address: Address, request: CommandRequest, mayStart: boolean): Promise<string | undefined> {
  const line = `${JSON.stringify(request)}\n`;
  return askRunning(address, line).catch(async () =>
    (await import("./start.ts")).ask(address, line, mayStart),
  );
}

async function command(argv: string[], session: string | undefined): Promise<CommandResponse> {
  const cwd = process.cwd();
  const address = addressOf(session, cwd);
  const readsInput = argv[0] === "chain" && argv.slice(1).every((word) => /^(-|\d+$)/.test(word));
  const stdin = readsInput ? await Bun.stdin.text() : undefined;
  const env = namedVariables(`${argv.join(" ")} ${stdin}`);
  const request: CommandRequest = { argv, session, cwd, stdin, env, settings: settingsIn(process.env) };

  const needsNoBrowser = ["status", "stop"].includes(argv.find((word) => !word.startsWith("-")) ?? "");
  const mayStart = !needsNoBrowser && address.run === undefined;
  let answer = await exchange(address, request, mayStart);
  // A daemon that is dying still takes calls for a moment. One that was stopped removes its socket.
  if (answer === "" && (await import("./start.ts")).hasSocket(address.base)) {
    await Bun.sleep(DYING_MS);
    answer = await exchange(address, request, mayStart);
  }
  if (answer?.endsWith("\n")) return JSON.parse(answer);
  if (answer !== undefined)
    throw badEnvironment("The browser was stopped, or its daemon died, while this command ran.");
  if (!needsNoBrowser) throw badEnvironment(`The session ${session} has ended. Run: proofrun suite next`);
  const stdout = argv.includes("--json")
    ? JSON.stringify({ ok: true, data: { running: false } })
    : "not running";
  return { code: Exit.ok, stdout, stderr: "" };
}

async function main(argv: string[]): Promise<number> {
  const session = takeSession(argv);
  const flags = flagsOf(argv);
  if (argv[0] === "--version") {
    console.log(version);
    return Exit.ok;
  }
  if (argv[0] === "driver") {
    if (!argv[1]) throw badInput("`browse driver` is how the runner calls browse. Run: browse --help");
    await (await import("./start.ts")).relay(runAddress(argv[1]));
    return Exit.ok;
  }
  if (argv.length === 0 || argv[0] === "help" || argv[0] === "-h" || flags.includes("--help")) {
    const { runHelp } = await import("./start.ts");
    return runHelp(flags.filter((word) => word !== "help" && !word.startsWith("-")).slice(0, 2));
  }
  const { code, stdout, stderr } = await command(argv, session);
  // Unlike a stream, the console says nothing when its reader, such as `head`, has left.
  if (stderr) console.error(stderr);
  if (stdout) console.log(stdout);
  return code;
}

function report(error: unknown): number {
  const code = error instanceof Failure ? error.exitCode : Exit.environment;
  const message = messageOf(error);
  const cause = code === Exit.usage ? "usage" : "environment";
  if (process.argv.includes("--json")) console.log(JSON.stringify({ ok: false, error: { cause, message } }));
  console.error(process.argv.includes("--debug") && error instanceof Error ? error.stack : message);
  return code;
}

main(process.argv.slice(2)).catch(report).then(process.exit);
