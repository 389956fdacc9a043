// The prompt that an input answers. A proof records it, and a replay waits for it.

import { Setback } from "../../../../src/driver/setback.ts";
import { quote } from "../../../../src/text/display.ts";
import { collapseSpace } from "../../../../src/text/match.ts";
import { activityOf } from "../program/activity.ts";
import { hasAnswered, silenceOf } from "../program/pace.ts";
import type { Program } from "../program/program.ts";
import { type Screen, screenText } from "../screen/screen.ts";
import { plainText } from "../text/plain.ts";
import type { Call } from "./call.ts";

const PROMPT_MS = 30_000;
/** A program that is waiting for input gets this long to show a prompt that is not there. */
const WAITING_MS = 1500;
/** A program also reads for a moment to throw away what was typed ahead. */
const READING_MS = 500;
const MAX_PROMPT = 40;

/** Figures change from run to run, and a shell's sign with who runs it. */
const steady = (text: string): string =>
  collapseSpace(text)
    .replace(/\d+/g, "0")
    .replace(/[#%](?= |$)/g, "$$");

/** What the program has said since its last input, without the echo of that. */
async function saidBy({ emulator, logs, marks, lastInput }: Program): Promise<string> {
  const screen = await emulator.look();
  if (screen.isAlternate) return screenText(screen);
  const said = plainText(logs.both.text(marks.both));
  if (!lastInput) return said;
  return /[\r\n]$/.test(lastInput.text)
    ? said.slice(said.indexOf("\n") + 1 || (lastInput.wasRaw ? said.length : 0))
    : "";
}

async function promptOf({ session }: Call, program: Program): Promise<string | undefined> {
  const lines = session
    .readable(await saidBy(program))
    .split("\n")
    .map(collapseSpace)
    .filter(Boolean);
  const { isAlternate } = await program.emulator.look();
  // A full screen is ready once it is drawn, and is not asked again after each key.
  if (isAlternate && program.lastInput?.wasRaw) return undefined;
  const line = isAlternate ? lines.find((each) => /\p{L}{3}/u.test(each)) : lines.at(-1);
  if (!line) return undefined;
  if (/\S[$#%]$|^[$#%]$/.test(line) && !/\d%$/.test(line)) return "$";
  const words = session.generalize(line).split(" ");
  const lasting = words.slice(
    words.findLastIndex((word) => /\w[@/]\w{2,}|\[secret:|\b(?=\w*\d)\w{7,}/.test(word)) + 1,
  );
  while (lasting.join(" ").length > MAX_PROMPT) lasting.shift();
  return lasting.join(" ") || undefined;
}

async function awaitPrompt(call: Call, program: Program, written: string): Promise<void> {
  const prompt = steady(call.session.variables.expand(written));
  const isThere = async (): Promise<boolean> =>
    steady(await saidBy(program)).includes(prompt) ||
    (steady(cursorLine(await program.emulator.look())).endsWith(prompt) && hasAnswered(program));
  let lastBusy = performance.now();
  const asksOtherwise = (): boolean => {
    if (silenceOf(program) < WAITING_MS || activityOf(program.channel.pid) !== "reading")
      lastBusy = performance.now();
    return performance.now() - lastBusy > READING_MS;
  };
  await call.until(
    async () => program.hasExited || (await isThere()) || asksOtherwise(),
    call.invocation.options.timeout ?? PROMPT_MS,
  );
  // A full screen has no prompt as such, only something that it showed.
  if (program.hasExited || (await isThere()) || (await program.emulator.look()).isAlternate) return;
  const said = call.session
    .readable(await saidBy(program))
    .trim()
    .slice(-200)
    .toWellFormed();
  const message = `${program.label} did not ask what it asked in the proof, so nothing was typed.`;
  throw new Setback({
    cause: "divergence",
    message,
    expected: quote(written),
    actual: said ? quote(said) : "no prompt",
  });
}

const cursorLine = (screen: Screen): string => screenText(screen).split("\n")[screen.cursor.y] ?? "";

/** Comes before a command's first key. `isReady` waits for the program, as far as that can be told without a prompt. */
export async function answerPrompt(
  call: Call,
  program: Program,
  isReady: () => Promise<void>,
): Promise<void> {
  const { args, isLive } = call.invocation;
  const { proof } = call.session.suite;
  if (typeof args.prompt === "string") return awaitPrompt(call, program, args.prompt);
  if (!proof || !(isLive || proof.revising) || !("prompt" in call.invocation.command.args.shape)) return;
  await isReady();
  // One that is slow to start has not asked yet, and is not reading either.
  const isStarting = (): boolean =>
    !program.hasExited && program.outputAt === undefined && activityOf(program.channel.pid) !== "reading";
  if (!program.lastInput && program.channel.terminal) await call.until(() => !isStarting());
  call.recorded.prompt = await promptOf(call, program);
}
