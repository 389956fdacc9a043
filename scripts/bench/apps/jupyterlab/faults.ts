import { basename } from "node:path";
import { z } from "zod";
import { type Handler, intercept, rewrite } from "../../replay/cases/edits.ts";
import { alterMessages, crash, dropMessages, type Fault } from "../serving/fault.ts";

const CONTENTS = /^\/api\/contents\//;
const SCRIPTS = /^\/static\/lab\/.*\.js$/;

/** What the server says of a file after a write to it: everything but its content. */
async function describeFile({ url, headers }: Request, app: Handler): Promise<Response> {
  return app(new Request(new URL("?content=0", url), { headers }));
}

const swallowMove = intercept("PATCH", CONTENTS, async (request, app) => {
  const { path } = z.object({ path: z.string() }).parse(await request.json());
  const file = z.looseObject({}).parse(await (await describeFile(request, app)).json());
  return Response.json({ ...file, path, name: basename(path) });
});

export const FAULTS: Fault[] = [
  {
    name: "result-changed",
    suite: "run-cell",
    what: "The kernel's result arrives with two digits swapped",
    by: alterMessages('"4950"', '"4590"'),
  },
  {
    name: "result-dropped",
    suite: "run-cell",
    what: "A cell runs, and its result never arrives",
    by: dropMessages(/"execute_result"/),
  },
  {
    name: "save-swallowed",
    suite: "save-file",
    what: "A save is answered with success, and not stored",
    by: intercept("PUT", CONTENTS, describeFile),
  },
  { name: "save-crashes", suite: "save-file", what: "A save answers 500", by: crash("PUT", CONTENTS) },
  {
    name: "rename-swallowed",
    suite: "rename",
    what: "A rename is answered with success, and not done",
    by: swallowMove,
  },
  { name: "rename-crashes", suite: "rename", what: "A rename answers 500", by: crash("PATCH", CONTENTS) },
  {
    name: "close-dead",
    suite: "close-tab",
    what: "A tab's close icon does nothing",
    by: rewrite(SCRIPTS, "this._tabCloseRequested.emit(", "void("),
  },
  {
    name: "discard-saves",
    suite: "close-tab",
    what: "Discard saves the changes",
    by: rewrite(SCRIPTS, /\w+\.button\.displayType==="warn"\]/g, "false]"),
  },
  {
    name: "sort-dead",
    suite: "sort-and-select",
    what: "The list is always in ascending order",
    by: rewrite(SCRIPTS, 'direction==="descending"?1:-1', 'direction==="descending"?-1:-1'),
  },
  {
    name: "shift-dead",
    suite: "sort-and-select",
    what: "Shift does not extend the selection",
    by: rewrite(SCRIPTS, "this._handleMultiSelect(", "void("),
  },
  {
    name: "move-swallowed",
    suite: "move-and-download",
    what: "A move is answered with success, and not done",
    by: swallowMove,
  },
  {
    name: "download-cut",
    suite: "move-and-download",
    what: "A download has only the first half of the file",
    by: intercept("GET", /^\/files\//, async (request, app) => {
      const response = await app(request);
      const whole = await response.bytes();
      return new Response(whole.slice(0, whole.length / 2), response);
    }),
  },
];
