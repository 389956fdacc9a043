import { expect, test } from "bun:test";
import { awaitServer, freePort } from "./server.ts";

const NEVER = 600;
const patience = { signal: new AbortController().signal, seconds: NEVER, isUp: () => true, mayDetach: false };

async function ended(code) {
  const child = Bun.spawn(["sh", "-c", `exit ${code}`]);
  await child.exited;
  return child;
}

test("a server is waited for until its status will do, and the last status is told if none does", async () => {
  const statuses = [503, 502, 200];
  const fetch = () => new Response("", { status: statuses.shift() ?? 500 });
  using server = Bun.serve({ hostname: "127.0.0.1", port: 0, fetch });
  const child = await ended(0);
  const picky = { ...patience, isUp: (status) => status < 500, mayDetach: true };
  expect([await awaitServer(server.url.href, child, picky), statuses]).toEqual([undefined, []]);

  const controller = new AbortController();
  const isUp = () => Boolean(controller.abort());
  const down = await awaitServer(server.url.href, child, { ...picky, isUp, signal: controller.signal });
  expect(down).toEqual({ status: 500 });
});

test.each([
  [0, false],
  [7, true],
])("a command that exits with %d ends the wait, with mayDetach %p", async (code, mayDetach) => {
  const url = `http://127.0.0.1:${freePort()}`;
  expect(await awaitServer(url, await ended(code), { ...patience, mayDetach })).toEqual({
    ended: `exited with ${code} before ${url} answered`,
  });
});
