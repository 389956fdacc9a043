import type { Page } from "playwright";
import { z } from "zod";
import { flag, option, target, text } from "../../src/driver/table.ts";
import { badInput } from "../../src/errors/failure.ts";
import { writeAtomic } from "../../src/files/write.ts";
import type { Call } from "../call/call.ts";
import { Located, withElement } from "../call/element.ts";
import { freePath } from "../session/files.ts";
import type { View } from "../session/look.ts";
import { ask, unlessLeft } from "../session/runtime.ts";
import { settle } from "../session/settle.ts";
import type { Node } from "../tree/tree.ts";
import { defineRead } from "./define.ts";

const PICTURE = /\.(png|jpe?g)$/i;
const PICTURE_MS = 15_000;

/** Where a new file goes: where the caller says, or else a free name in the session's folder. */
export function outputPath(call: Call, given: string | undefined, kind: string, fileName: string): string {
  const file = call.takeOutput() ?? given;
  return file === undefined ? freePath(call.session, kind, fileName) : call.path(file);
}

/** Hiding the caret would write a `style` attribute into every field of the page. */
function pictureOptions(path: string) {
  if (!PICTURE.test(path)) throw badInput(`${path} must end in .png or .jpg`);
  return {
    type: /png$/i.test(path) ? "png" : "jpeg",
    timeout: PICTURE_MS,
    scale: "css",
    caret: "initial",
  } as const;
}

async function pictureOf(element: Located, path: string): Promise<Buffer> {
  await element.ask("scrollTo");
  return element.withHandle((handle) =>
    handle.screenshot({ ...pictureOptions(path), animations: "disabled" }),
  );
}

export const screenshot = defineRead({
  name: "screenshot",
  summary: "Save a picture of the window, the whole page or one element, and print its path",
  args: z.object({
    target: target.optional(),
    file: text.min(1).meta({ holds: "text" }).optional(),
    full: flag("The whole page, not only the window"),
    viewport: flag("Only the window, which is the default"),
  }),
  positional: ["target", "file"],
  example: "screenshot cart.png --full",
  async run(call, args) {
    const isFileOnly = args.file === undefined && /\.(png|jpe?g|webp|gif|pdf)$/i.test(args.target ?? "");
    const [subject, file] = isFileOnly ? [undefined, args.target] : [args.target, args.file];
    const path = outputPath(call, file, "screenshots", "screenshot.png");
    const { page } = await call.session.tab();
    const picture =
      subject === undefined
        ? await page.screenshot({ ...pictureOptions(path), fullPage: args.full })
        : await withElement(call, subject, (element) => pictureOf(element, path), { unnamed: true });
    writeAtomic(path, picture);
    return { text: path, data: path };
  },
});

/** Saves a picture of `scope` with each control's ref drawn on it, and says where. */
export async function annotatedScreenshot(call: Call, view: View, scope: Node): Promise<string> {
  const path = outputPath(call, undefined, "screenshots", "annotated.png");
  const { page } = await call.session.tab();
  const controls = view.tree.nodes
    .slice(scope.order, scope.last + 1)
    .filter((node) => node.control && !node.unseen);
  const draw = (nodes: Node[]): Promise<unknown> =>
    Promise.all(
      [...view.frames].map(([document, frame]) => {
        const labels = nodes
          .filter((node) => node.document === document)
          .map(({ id, ref }) => ({ document, id, text: `@e${ref}` }));
        return unlessLeft(ask(frame, "drawLabels", labels));
      }),
    );
  try {
    await draw(controls);
    const isWhole = scope === view.tree.root;
    const taking = isWhole
      ? page.screenshot({ ...pictureOptions(path), fullPage: true })
      : pictureOf(new Located(view, scope, ""), path);
    writeAtomic(path, await taking);
  } finally {
    await draw([]);
  }
  return `labelled screenshot: ${path}`;
}

const SCREENS = {
  mobile: { width: 375, height: 812 },
  tablet: { width: 768, height: 1024 },
  desktop: { width: 1280, height: 720 },
};

const sizeOf = async (page: Page): Promise<{ width: number; height: number }> =>
  page.viewportSize() ?? page.evaluate(() => ({ width: innerWidth, height: innerHeight }));

export const responsive = defineRead({
  name: "responsive",
  summary: "Save the whole page at phone, tablet and desktop width, and say where it overflows",
  args: z.object({ prefix: z.string().min(1).optional() }),
  positional: ["prefix"],
  example: "responsive shots/cart",
  async run(call, args) {
    const tab = await call.session.tab();
    const { page } = tab;
    const prefix = (call.takeOutput() ?? args.prefix)?.replace(PICTURE, "");
    const original = await sizeOf(page);
    const data = [];
    try {
      for (const [name, size] of Object.entries(SCREENS)) {
        const path = outputPath(call, prefix && `${prefix}-${name}.png`, "screenshots", `${name}.png`);
        await page.setViewportSize(size);
        await ask(page.mainFrame(), "painted");
        await settle(tab, { since: call.started, animations: true });
        const overflow = await page.evaluate(() =>
          Math.max(0, document.documentElement.scrollWidth - innerWidth),
        );
        writeAtomic(path, await page.screenshot({ ...pictureOptions(path), fullPage: true }));
        data.push({ name, ...size, path, overflow });
      }
    } finally {
      await page.setViewportSize(original);
    }
    const lines = data.map(
      ({ width, path, overflow }) =>
        `${width}px: ${path}${overflow ? ` (overflows sideways by ${overflow}px)` : ""}`,
    );
    return { text: lines.join("\n"), data };
  },
});

export const pdf = defineRead({
  name: "pdf",
  summary: "Print the page to a PDF, and print its path",
  args: z.object({
    file: z.string().min(1).optional(),
    format: option(z.enum(["A4", "Letter"]), "The paper (default A4)"),
  }),
  positional: ["file"],
  example: "pdf invoice.pdf",
  async run(call, { file, format = "A4" }) {
    const path = outputPath(call, file, "screenshots", "page.pdf");
    const { page } = await call.session.tab();
    writeAtomic(path, await page.pdf({ format, printBackground: true }));
    return { text: path, data: path };
  },
});
