import type { Call } from "../call/call.ts";
import { isEmpty } from "../data/rows.ts";
import { ask, unlessLeft } from "../session/runtime.ts";
import { finishLoading } from "./arrive.ts";
import type { PageData } from "./read.ts";

const REST = { restMs: 100, limitMs: 300 };
const GROWING_MS = 30_000;

/** Values may change for ever, as a clock's do. Their number stops when the list is whole. */
const sizeOf = ({ rows }: PageData): number =>
  rows.reduce((sum, row) => sum + 1 + Object.values(row).filter((value) => !isEmpty(value)).length, 0);

/** Reads until the data stops growing, since a script may draw a list row by row. A page at rest is read once. */
export async function readSteadily(call: Call, read: () => Promise<PageData>): Promise<PageData> {
  const { session } = call;
  const { traffic } = await session.tab();
  const deadline = performance.now() + Math.max(call.timeout, GROWING_MS);
  for (let data = await read(); ; ) {
    if (traffic.open(0).length > 0) await finishLoading(session, call.timeout);
    else if (await unlessLeft(ask(data.frame, "wasJustDrawn", REST.restMs)))
      await unlessLeft(ask(data.frame, "quiet", REST));
    else return data;
    const before = sizeOf(data);
    data = await read();
    if (sizeOf(data) === before) return data;
    if (performance.now() > deadline) {
      session.notices.push("The list was still changing when it was read. To wait longer, add --timeout MS");
      return data;
    }
  }
}
