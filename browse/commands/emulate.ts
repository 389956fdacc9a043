import { z } from "zod";
import type { Call } from "../call/call.ts";
import { ask } from "../session/runtime.ts";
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
