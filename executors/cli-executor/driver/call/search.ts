// What `menu` and `fill` share: looking for something on a screen by pressing keys.
import { nearestPassage } from "../../../../src/driver/expectation.ts";
import { Setback } from "../../../../src/driver/setback.ts";
import { failed } from "../../../../src/errors/failure.ts";
import { maskedText, type Screen, screenText } from "../screen/screen.ts";
import type { Call } from "./call.ts";
import { Keyboard } from "./keyboard.ts";

export async function screenKeyboard(call: Call): Promise<Keyboard> {
  const keyboard = new Keyboard(call);
  const { channel, label } = keyboard.program;
  if (!channel.terminal) throw failed(`${label} runs on pipes, and has no screen to work. Use: term start`);
  await keyboard.ready();
  return keyboard;
}

interface Sought {
  words: string;
  /** Why it failed, given the last screen. */
  complaint(screen: Screen): string;
  attempt(screen: Screen): Promise<boolean>;
}

/** Makes the attempt, and makes it again whenever the screen changes within the time-out. */
export async function search(keyboard: Keyboard, { words, complaint, attempt }: Sought): Promise<void> {
  const { call, program } = keyboard;
  let screen = await keyboard.look();
  for (;;) {
    await keyboard.ready();
    if (await attempt(screen)) return;
    const tried = screenText(await program.emulator.look());
    const hasChanged = async (): Promise<boolean> =>
      program.hasExited || screenText(await program.emulator.look()) !== tried;
    const isWorthAnother = call.timeLeft > 0 && (await call.until(hasChanged));
    screen = await keyboard.look();
    if (!isWorthAnother) break;
  }
  const nearest = nearestPassage(maskedText(screen, call.session.mask).split("\n"), words);
  throw new Setback({
    cause: "divergence",
    message: `${complaint(screen)} Nearest: ${nearest}. Run: term screen`,
  });
}
