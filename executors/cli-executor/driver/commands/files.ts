import {
  existsSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { homedir } from "node:os";
import { basename, dirname, join, relative } from "node:path";
import { z } from "zod";
import { cannotFail, mannerArguments } from "../../../../src/driver/expectation.ts";
import { mismatch } from "../../../../src/driver/setback.ts";
import { flag, text } from "../../../../src/driver/table.ts";
import { badInput, codeOf, failed, messageOf } from "../../../../src/errors/failure.ts";
import { isInside } from "../../../../src/files/places.ts";
import { plural } from "../../../../src/text/display.ts";
import type { Call } from "../call/call.ts";
import { expandPath, pathOf } from "../call/environment.ts";
import type { Past } from "../call/past.ts";
import { isQuiet } from "../program/pace.ts";
import { define, filledText } from "./define.ts";
import { type Wanted, wantedOf } from "./wanted.ts";

const MAX_BYTES = 64 << 20;
const DAEMON_MS = 1000;

export const write = define({
  name: "write",
  kind: "action",
  deed: { manner: "gesture", writes: ["a file"] },
  summary: "Write a file, and make its folders",
  args: z.object({ path: filledText, text }),
  positional: ["path", "text"],
  verbatim: ["path"],
  example: "write '${tmp}/notes.txt' 'Buy milk'",
  async run({ session }, args) {
    const path = pathOf(session, args.path);
    try {
      // Opening a named pipe would hold up every session.
      if (statSync(path, { throwIfNoEntry: false })?.isFile() === false)
        throw failed("it is not a plain file");
      mkdirSync(dirname(path), { recursive: true });
      writeFileSync(path, args.text);
    } catch (error) {
      throw failed(`Cannot write ${args.path}: ${messageOf(error)}. Choose another path.`);
    }
  },
});

export const remove = define({
  name: "remove",
  kind: "action",
  deed: { manner: "gesture", writes: ["a file"] },
  summary: "Remove a file, if it is there",
  args: z.object({ path: filledText, recursive: flag("Remove a folder and all that is in it") }),
  positional: ["path"],
  verbatim: ["path"],
  example: "remove '${tmp}/build' --recursive",
  async run({ session }, args) {
    const path = pathOf(session, args.path);
    if (!existsSync(dirname(path)) || !statSync(dirname(path)).isDirectory()) return;
    const real = join(realpathSync(dirname(path)), basename(path));
    const guarded = [session.suite.project_dir, homedir(), "/"].filter((folder) => existsSync(folder));
    if (guarded.some((folder) => isInside(path, folder) || isInside(real, realpathSync(folder)))) {
      throw badInput(`${args.path} is or holds the project or the home folder. Name something inside it.`);
    }
    if (lstatSync(path, { throwIfNoEntry: false })?.isDirectory() && !args.recursive) {
      throw failed(`${args.path} is a folder. To remove it and all that is in it, add --recursive.`);
    }
    rmSync(path, { force: true, recursive: true });
  },
});

/** The text of the file at `path`, or of each file under it, one at a time. */
function* textsAt(path: string, isTop = true): Generator<{ file: string; content: string }> {
  try {
    const entry = statSync(path);
    if (entry.isFile() && entry.size > MAX_BYTES) throw failed(`${path} is too large. Use: term run grep`);
    if (entry.isFile()) yield { file: path, content: readFileSync(path, "utf8").replaceAll("\r\n", "\n") };
    if (!entry.isDirectory() || (!isTop && lstatSync(path).isSymbolicLink())) return;
    for (const name of readdirSync(path)) yield* textsAt(join(path, name), false);
  } catch (error) {
    // A program that is at work may remove a file between the listing and the reading.
    if (codeOf(error) !== "ENOENT" && codeOf(error) !== "ELOOP") throw error;
  }
}

function assertContent({ session }: Call, written: string, wanted: Wanted, not: boolean): void {
  const path = pathOf(session, written);
  if (!existsSync(path)) throw mismatch(`${written} does not exist.`, "a file to look in", "no file");
  const excerpt = (content: string): string => wanted.excerpt(session.mask.text(content));
  let count = 0;
  let own: string | undefined;
  for (const { file, content } of textsAt(path)) {
    count++;
    if (file === path) own = content;
    if (!wanted.isIn(content)) continue;
    if (!not) return;
    throw mismatch(`The text is in ${join(written, relative(path, file))}.`, wanted.shown, excerpt(content));
  }
  if (not) return;
  const actual = own === undefined ? `${plural(count, "file")} without it` : excerpt(own);
  throw mismatch(`The text is not in ${written}.`, wanted.shown, actual);
}

export const expectFile = define({
  name: "expect file",
  kind: "check",
  summary: "The file exists, and has the text if one is given. For a folder, any file under it will do",
  args: z
    .object({
      path: filledText,
      text: text.optional(),
      not: flag("Expect the text, or else the file, to be absent"),
      ...mannerArguments,
    })
    .refine(
      (args) => args.text !== undefined || !(args.matches || args.substring || args.ignore_case),
      "--matches, --substring and --ignore-case need a text.",
    ),
  positional: ["path", "text"],
  verbatim: ["path"],
  example: "expect file '${tmp}/notes.txt' 'Buy milk'",
  async run(call, { path: written, text: words, ...manner }) {
    const { session } = call;
    const not = manner.not === true;
    const wanted = words === undefined ? undefined : wantedOf(call, { ...manner, text: words });
    const path = pathOf(session, written);
    if (!wanted && !not && isInside(path, session.suite.project_dir))
      throw cannotFail(`${written} is always there`);
    (not && !wanted ? call.expectsAbsent : call.expects).push(written, expandPath(session, written));
    const { all } = session.programs;
    // What a file or folder held cannot be told, but whether it has been touched since can.
    call.heldIn = ({ time }: Past) => {
      const entry = statSync(path, { throwIfNoEntry: false });
      const stamp = (entry ?? statSync(dirname(path), { throwIfNoEntry: false }))?.ctimeMs ?? time;
      return stamp < time && !entry?.isDirectory() ? true : undefined;
    };
    if (not) await call.untilSteady(() => all.every((program) => isQuiet(program)));
    const assert = (): void => {
      if (wanted) assertContent(call, written, wanted, not);
      else if (existsSync(path) === not) {
        const [expected, actual] = not ? ["no file", "it exists"] : ["a file", "no file"];
        throw mismatch(`${written} ${not ? "exists" : "does not exist"}.`, expected, actual);
      }
    };
    // A daemon that has got away from its program may still write, so a time-out that was asked for is kept.
    const isFinal = (): boolean =>
      call.invocation.options.timeout === undefined &&
      performance.now() - call.started > DAEMON_MS &&
      all.length > 0 &&
      all.every((program) => program.isGone);
    await call.retry(assert, isFinal);
  },
});
