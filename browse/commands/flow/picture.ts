import { existsSync, readFileSync } from "node:fs";
import { basename, dirname } from "node:path";
import type { PNG } from "pngjs";
import { z } from "zod";
import { mismatch } from "../../../src/driver/setback.ts";
import { option, text } from "../../../src/driver/table.ts";
import { failed } from "../../../src/errors/failure.ts";
import { writeAtomic } from "../../../src/files/write.ts";
import { shellWord } from "../../../src/process/shell.ts";
import { freePath } from "../../session/files.ts";
import { defineCheck } from "../define.ts";

async function readPicture(path: string): Promise<PNG> {
  if (!existsSync(path)) throw failed(`${path} does not exist.`);
  const { PNG } = await import("pngjs");
  try {
    return PNG.sync.read(readFileSync(path));
  } catch {
    throw failed(`${path} is not a PNG picture.`);
  }
}

/** Pictures of two sizes are laid on the larger, and what only one of them covers counts as different. */
async function difference(first: PNG, second: PNG): Promise<{ share: number; diff: Buffer }> {
  const [{ PNG }, { default: pixelmatch }] = await Promise.all([import("pngjs"), import("pixelmatch")]);
  const size = { width: Math.max(first.width, second.width), height: Math.max(first.height, second.height) };
  const padded = (picture: PNG): Buffer => {
    const canvas = new PNG(size);
    canvas.data.fill(Buffer.from([255, 0, 255, 255]));
    PNG.bitblt(picture, canvas, 0, 0, picture.width, picture.height);
    return canvas.data;
  };
  const diff = new PNG(size);
  const changed = pixelmatch(padded(first), padded(second), diff.data, size.width, size.height);
  return { share: changed / (size.width * size.height), diff: PNG.sync.write(diff) };
}

const percent = (share: number): string => `${Number((share * 100).toPrecision(3))}%`;
const sizeOf = ({ width, height }: PNG): string => `${width}x${height}`;

export const expectPicture = defineCheck({
  name: "expect picture",
  summary: "A saved picture looks like its baseline. If not, a picture of the difference is saved",
  args: z.object({
    file: text,
    baseline: text,
    threshold: option(z.number().min(0).lt(1), "The share of pixels that may differ (default 0)"),
    diff: option(text, "Where to save the difference"),
  }),
  positional: ["file", "baseline"],
  example: "expect picture cart.png baselines/cart.png",
  async run(call, { threshold = 0, ...args }) {
    const [file, baseline] = [call.path(args.file), call.path(args.baseline)];
    const actual = await readPicture(file);
    const accept = `mkdir -p ${shellWord(dirname(baseline))} && cp ${shellWord(file)} ${shellWord(baseline)}`;
    if (!existsSync(baseline))
      throw failed(
        `The baseline ${args.baseline} does not exist. If the picture is right, make it the baseline:\n${accept}`,
      );
    const wanted = await readPicture(baseline);
    const { share, diff } = await difference(wanted, actual);
    if (share <= threshold) return { text: `ok: ${percent(share)} of the pixels differ` };
    const path = args.diff
      ? call.path(args.diff)
      : freePath(call.session, "screenshots", `${basename(file, ".png")}-diff.png`);
    writeAtomic(path, diff);
    const sizes =
      sizeOf(actual) === sizeOf(wanted)
        ? ""
        : `; it is ${sizeOf(actual)}, and the baseline ${sizeOf(wanted)}`;
    throw mismatch(
      `The picture differs from ${args.baseline}. The difference: ${path}\nIf the change is meant: ${accept}`,
      `at most ${percent(threshold)} of the pixels differ`,
      `${percent(share)} differ${sizes}`,
    );
  },
});
