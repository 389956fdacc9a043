import { statSync } from "node:fs";
import { basename } from "node:path";
import type { Download } from "playwright";
import { z } from "zod";
import { target } from "../../src/driver/table.ts";
import { failed } from "../../src/errors/failure.ts";
import { within } from "../../src/process/time-limit.ts";
import { plural } from "../../src/text/display.ts";
import { causeOf } from "../browser/browser-error.ts";
import type { Call } from "../call/call.ts";
import { type Located, withElement } from "../call/element.ts";
import { inputFile } from "../call/input-file.ts";
import { pointAt, press } from "../call/pointer.ts";
import { defineGesture } from "./define.ts";

const DOWNLOAD_MS = 15_000;

/** Many pages hide the real file input behind a button, which opens the chooser. */
async function chooseThrough(call: Call, button: Located, paths: string[]): Promise<void> {
  const page = button.frame.page();
  const opening = page.waitForEvent("filechooser", { timeout: call.timeout }).catch(() => undefined);
  // Playwright tells the browser to hold choosers back only now, and a click must not overtake that.
  await page.evaluate("1");
  await press(call, button);
  const chooser = await opening;
  if (!chooser)
    throw failed(`${button.label} was clicked, and asked for no file. Name the file input itself.`);
  await chooser.setFiles(paths);
}

const filesArguments = z.object({ target, files: z.array(z.string().min(1)).min(1).meta({ value: "FILE" }) });

export const upload = defineGesture({
  name: "upload",
  summary: "Give files to a file input, or to the button that asks for them",
  args: filesArguments,
  positional: ["target", "files"],
  example: "upload @e4 fixtures/avatar.png",
  run(call, args) {
    const paths = args.files.map((file) => inputFile(call, "files", file));
    call.deed.typed = args.files;
    return withElement(call, args.target, async (element) => {
      if (element.node.state?.includes("disabled")) throw element.obstructed({ obstacle: "is disabled" });
      if (element.node.role === "file") {
        call.act();
        await element.withHandle((handle) => handle.setInputFiles(paths));
      } else {
        await chooseThrough(call, element, paths);
      }
      return { text: `gave ${paths.map((path) => basename(path)).join(", ")} to ${element.label}` };
    });
  },
});

export const drop = defineGesture({
  name: "drop",
  summary: "Drop files onto an element, as from the desktop",
  args: filesArguments,
  positional: ["target", "files"],
  example: "drop @e4 fixtures/avatar.png",
  run(call, args) {
    const files = args.files.map((file) => inputFile(call, "files", file));
    call.deed.typed = args.files;
    return withElement(call, args.target, async (element) => {
      await pointAt(element);
      // Playwright drops only on a locator.
      const all = element.frame.locator("*");
      const at = await element.withHandle((handle) =>
        all.evaluateAll((each, own) => each.indexOf(own as HTMLElement), handle),
      );
      call.act();
      await all
        .nth(at)
        .drop({ files }, { timeout: call.timeout })
        .catch((error) => {
          throw failed(`${element.label} did not take the files: ${causeOf(error)}`);
        });
      return { text: `dropped ${files.map((path) => basename(path)).join(", ")} on ${element.label}` };
    });
  },
});

export const download = defineGesture({
  name: "download",
  summary: "Click something that downloads a file, and wait until it is saved",
  args: z.object({ target, file: z.string().min(1).optional() }),
  positional: ["target", "file"],
  example: "download @e4 report.csv",
  async run(call, args) {
    const { session } = call;
    const chosen = args.file === undefined ? undefined : call.path(args.file);
    // A replay keeps the file with its evidence, and leaves the project alone.
    call.recorded.file = undefined;
    const began = Promise.withResolvers<Download>();
    session.claimDownload = began.resolve;
    try {
      const label = await withElement(call, args.target, (element) =>
        press(call, element).then(() => element.label),
      );
      call.defaultTimeout = DOWNLOAD_MS;
      const file = await within(call.timeout, began.promise);
      if (!file) throw failed(`${label} was clicked, and no download began in ${call.timeout} ms.`);
      call.deed.around?.push(file.suggestedFilename());
      const path = await session.downloads
        .save(file, chosen)
        .catch((error) => Promise.reject(failed(`The download failed: ${causeOf(error)}`)));
      return { text: `downloaded: ${path} (${plural(statSync(path).size, "byte")})`, data: path };
    } finally {
      session.claimDownload = undefined;
    }
  },
});
