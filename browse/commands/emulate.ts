import { devices } from "playwright";
import { z } from "zod";
import { badInput } from "../../src/errors/failure.ts";
import { didYouMean } from "../../src/errors/suggest.ts";
import type { Call } from "../call/call.ts";
import { ask } from "../session/runtime.ts";
import { moveState } from "../session/saved-state.ts";
import { defineAction } from "./define.ts";

async function applyToPage({ session }: Call): Promise<void> {
  const { page } = await session.tab();
  await session.conditions.applyToPage(page);
  await ask(page.mainFrame(), "painted");
}

export const viewport = defineAction({
  name: "viewport",
  summary: "Set the window's size",
  args: z.object({
    size: z
      .string()
      .regex(/^[1-9]\d{1,3}x[1-9]\d{1,3}$/, "write it as 375x812")
      .meta({ value: "WIDTHxHEIGHT" }),
  }),
  positional: ["size"],
  example: "viewport 375x812",
  async run(call, { size }) {
    call.deed.typed = [size];
    const [width = 0, height = 0] = size.split("x").map(Number);
    call.session.conditions.viewport = { width, height };
    await applyToPage(call);
    return { text: `the window is ${size}` };
  },
});

export const colorScheme = defineAction({
  name: "color-scheme",
  summary: "Tell pages that the user prefers light or dark",
  args: z.object({ scheme: z.enum(["light", "dark"]) }),
  positional: ["scheme"],
  example: "color-scheme dark",
  async run(call, { scheme }) {
    call.session.conditions.colorScheme = scheme;
    call.deed.names = [scheme];
    await applyToPage(call);
    return { text: `the colour scheme is ${scheme}` };
  },
});

export const device = defineAction({
  name: "device",
  deed: { manner: "load", purpose: "reload" },
  summary: "Be one of Playwright's devices, or `desktop` again. The page reloads, and keeps its login",
  args: z.object({ name: z.string().min(1) }),
  positional: ["name"],
  example: "device 'iPhone 15'",
  async run(call, args) {
    const { session } = call;
    const known = ["desktop", ...Object.keys(devices)];
    const name = known.find((each) => each.toLowerCase() === args.name.toLowerCase());
    if (name === undefined) {
      const hint = didYouMean(args.name, known) || ' Try "iPhone 15", "Pixel 7" or "iPad Mini".';
      throw badInput(`There is no device "${args.name}".${hint}`);
    }
    call.deed.names = [name];
    const { defaultBrowserType: _, ...options } = devices[name] ?? {};
    await moveState(session, () => {
      session.conditions.device = options;
      session.conditions.viewport = undefined;
    });
    const size = (await session.tab()).page.viewportSize();
    return { text: `the device is ${name}, ${size?.width}x${size?.height}` };
  },
});
