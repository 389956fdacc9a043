import { z } from "zod";
import { badEnvironment, badInput, Exit, failed } from "../../../../src/errors/failure.ts";
import { shorten } from "../../../../src/text/display.ts";
import { readScreen, type Screen, snapshotSchema } from "../screen/screen.ts";
import { agentDevice, Refusal } from "./agent-device.ts";
import { listDevices, type Platform, platformOf, selectorFor } from "./choose.ts";
import { runTool } from "./program.ts";

const QUIET_MS = 500;
/** `am start` says so, and exits with 0 all the same. */
const SHELL_ERROR = /^Error( type \d+|:)/m;

interface Wanted {
  platform: string | undefined;
  app: string;
  device: string | undefined;
}

interface Place {
  /** The name of agent-device's session. */
  session: string;
  folder: string;
}

/** The device, for as long as a suite has it. */
export class Device {
  id = "";

  constructor(
    readonly platform: Platform,
    readonly app: string,
    readonly place: Place,
  ) {}

  /** Takes the device, and starts the app afresh on it. */
  static async claim({ platform, app, device = "" }: Wanted, place: Place): Promise<Device> {
    const claimed = new Device(platformOf(platform), app, place);
    const selector = await selectorFor(claimed.platform, device);
    const words = ["open", app, "--relaunch", "--platform", claimed.platform, ...selector];
    try {
      claimed.id = (await claimed.#ask(words, z.object({ id: z.string() }))).id;
      return claimed;
    } catch (error) {
      await claimed.release();
      throw error;
    }
  }

  /** A device that is gone cannot be closed, and no verdict should hang on that. */
  async release(): Promise<void> {
    await Promise.allSettled([this.#ask(["close"], z.unknown())]);
  }

  #ask<Shape extends z.ZodType>(words: string[], shape: Shape, stdin?: string): Promise<z.infer<Shape>> {
    const { session, folder } = this.place;
    return agentDevice([...words, "--session", session], shape, { folder, stdin });
  }

  /** A lost device fails commands in many ways, so the list of devices has the last word. */
  async #confirmPresence(): Promise<void> {
    const all = await listDevices(this.platform).catch(() => []);
    if (all.some(({ id, booted }) => id === this.id && booted !== false)) return;
    throw badEnvironment(`The device ${this.id} was lost. Connect or start it, and run again.`);
  }

  async ask<Shape extends z.ZodType>(words: string[], shape: Shape, stdin?: string): Promise<z.infer<Shape>> {
    try {
      return await this.#ask(words, shape, stdin);
    } catch (error) {
      if (error instanceof Refusal && error.exitCode === Exit.failed) await this.#confirmPresence();
      throw error;
    }
  }

  async run(...words: (string | number)[]): Promise<void> {
    await this.ask(words.map(String), z.unknown());
  }

  async look(): Promise<Screen> {
    return readScreen(await this.ask(["snapshot"], snapshotSchema));
  }

  /** Waits for the screen to stop changing. One with a clock on it never does, and that is no failure. */
  async settle(timeoutMs: number): Promise<void> {
    try {
      await this.run("wait", "stable", QUIET_MS, Math.max(timeoutMs, 2 * QUIET_MS));
    } catch (error) {
      if (!(error instanceof Refusal) || error.reason !== "wait_stable_timeout") throw error;
    }
  }

  /** Runs adb on this device, and returns what it printed. */
  async adb(words: string[]): Promise<string> {
    if (this.platform !== "android") throw badInput("adb is for Android, and this device is an iPhone.");
    const { exitCode, stdout, stderr } = await runTool("adb", ["-s", this.id, ...words], this.place);
    const output = `${stdout}${stderr}`.trim();
    if (exitCode === 0 && !SHELL_ERROR.test(output)) return output;
    await this.#confirmPresence();
    throw failed(`adb ${words[0]} failed (exit ${exitCode}): ${shorten(output, 1000)}`);
  }
}
