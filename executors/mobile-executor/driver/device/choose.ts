import { z } from "zod";
import { badEnvironment, badInput } from "../../../../src/errors/failure.ts";
import { didYouMean } from "../../../../src/errors/suggest.ts";
import { agentDevice } from "./agent-device.ts";

export type Platform = "android" | "ios";

const listedSchema = z.object({ id: z.string(), name: z.string(), booted: z.boolean().optional() });
type Listed = z.infer<typeof listedSchema>;

export function platformOf(name: string | undefined): Platform {
  if (name === "android" || name === "ios") return name;
  throw badInput(`platform is "${name ?? ""}", and must be android or ios.`);
}

export async function listDevices(platform: Platform): Promise<Listed[]> {
  const shape = z.object({ devices: z.array(listedSchema) });
  return (await agentDevice(["devices", "--platform", platform], shape)).devices;
}

const listOf = (devices: Listed[]): string =>
  devices.map(({ id, name }) => `${name} (${id})`).join(", ") || "none";

/** The id of the one device that is running. Among several, a guess could be somebody's own phone. */
export async function runningDevice(platformName: string | undefined): Promise<string> {
  const platform = platformOf(platformName);
  const all = await listDevices(platform);
  const running = all.filter(({ booted }) => booted);
  if (running.length > 1) throw badEnvironment(`Several devices are running: ${listOf(running)}.`);
  if (running[0]) return running[0].id;
  throw badEnvironment(`No ${platform} device is running. Start one, or name one to boot: ${listOf(all)}.`);
}

/** The flags with which agent-device picks the device that has this id or name. */
export async function selectorFor(platform: Platform, wanted: string): Promise<string[]> {
  const all = await listDevices(platform);
  const fitting = all.filter(({ id, name }) => id === wanted || name === wanted);
  const [device, other] = fitting.length > 1 ? fitting.filter(({ booted }) => booted) : fitting;
  if (!device || other) {
    const hint =
      fitting.length > 1
        ? " Give its id."
        : didYouMean(
            wanted,
            all.map(({ name }) => name),
          );
    throw badEnvironment(`"${wanted}" is not one ${platform} device.${hint} There are: ${listOf(all)}.`);
  }
  if (platform === "ios") return ["--udid", device.id];
  // An emulator has no serial until it has booted.
  return device.booted ? ["--serial", device.id] : ["--device", device.name];
}
