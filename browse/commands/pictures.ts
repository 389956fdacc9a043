import { resolve } from "node:path";
import { z } from "zod";
import { badInput } from "../../src/errors/failure.ts";
import { writeAtomic } from "../../src/files/write.ts";
import type { Call } from "../call/call.ts";
import { withElement } from "../call/element.ts";
import { defineRead, flag, option, target } from "./define.ts";

const PICTURE_MS = 15_000;

/** Where a new file goes: where the caller says, or else a free name in the session's folder. */
export function pathFor(call: Call, given: string | undefined, fileName: string): string {
  return given === undefined
    ? call.session.freePath("screenshots", fileName)
    : resolve(call.caller.cwd, given);
}

export const screenshot = defineRead({
  name: "screenshot",
  summary: "Save a picture of the window, the whole page or one element, and print its path",
  args: z.object({
    file: z.string().min(1).optional(),
    full: flag("The whole page, not only the window"),
    element: option(target, "Only this element", { short: "s" }),
    output: option(z.string().min(1), "The same as FILE", { short: "o", value: "FILE" }),
  }),
  positional: ["file"],
  example: "screenshot cart.png --full",
  async run(call, args) {
    const path = pathFor(call, args.file ?? args.output, "screenshot.png");
    if (!/\.(png|jpe?g)$/i.test(path)) {
      throw badInput(
        `${args.file ?? args.output} must end in .png or .jpg. For one element, use --element TARGET`,
      );
    }
    const options = { type: /png$/i.test(path) ? "png" : "jpeg", timeout: PICTURE_MS } as const;
    const { page } = await call.session.tab();
    const picture =
      args.element === undefined
        ? await page.screenshot({ ...options, fullPage: args.full })
        : await withElement(
            call,
            args.element,
            (element) =>
              element.withHandle((handle) => handle.screenshot({ ...options, animations: "disabled" })),
            { unnamed: true },
          );
    writeAtomic(path, picture);
    return { text: path };
  },
});
