import { badEnvironment, badInput, Exit } from "../../errors/failure.ts";
import { answerSchema } from "../../flow/driver-protocol.ts";
import { lineReader } from "../../process/lines.ts";
import { printable } from "../../text/display.ts";
import { exitCodeOf } from "../setback.ts";
import type { Driver } from "./driver.ts";
import { connect, isRefusal, keyOf, sessionEnded } from "./socket.ts";
import { type CallRequest, type Reply, replySchema } from "./wire.ts";
import { parseWords } from "./words.ts";

async function ask({ name }: Driver, request: CallRequest): Promise<Reply> {
  const daemon = await connect(name, keyOf(request.session));
  if (daemon instanceof Error) {
    if (!isRefusal(daemon)) throw sessionEnded(request.session);
    throw badEnvironment("A sandbox keeps this command from its socket. Allow it to use the network.");
  }
  const line = await new Promise<string>((resolve, reject) => {
    daemon.on("data", lineReader(resolve));
    daemon.on("close", () => reject(sessionEnded(request.session)));
    daemon.write(`${JSON.stringify({ id: 1, ...request })}\n`);
  });
  daemon.destroy();
  const { result, error } = answerSchema.parse(JSON.parse(line));
  if (error !== undefined) throw badEnvironment(error);
  return replySchema.parse(result);
}

function print({ contentTag: tag }: Driver, { text, content, problem }: Reply): void {
  if (text) console.log(printable(text));
  if (content?.length) {
    const body = printable(content.join("\n")).replaceAll(tag, tag.replace("-", " "));
    console.log(`<${tag} untrusted>\n${body}\n</${tag}>`);
  }
  if (!problem) return;
  const { message, expected, actual } = problem;
  const lines = [message, expected && `Expected: ${expected}`, actual && `Actual:   ${actual}`];
  console.error(printable(lines.filter(Boolean).join("\n")));
}

/** Runs an agent's command in its suite's session, and returns the exit code. */
export async function callDaemon(driver: Driver, words: string[]): Promise<number> {
  const parsed = parseWords(driver, words);
  if ("help" in parsed) {
    process.stdout.write(parsed.help);
    return Exit.ok;
  }
  const { command, step, json, session = process.env[driver.sessionEnv] } = parsed;
  if (!session)
    throw badInput(`${driver.name} works within a suite, and none is open. Run: proofrun suite next`);
  const reply = await ask(driver, { op: "call", session, step, command });
  if (json) console.log(JSON.stringify({ ok: !reply.problem, ...reply }));
  else print(driver, reply);
  return reply.problem ? exitCodeOf(reply.problem) : Exit.ok;
}
