import { expect, test } from "bun:test";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { BUGS } from "./bugs.ts";
import { DEMO_LOGIN, startApp, writeApp } from "./index.ts";

const BOOKING = {
  room: "alder",
  email: "guest@example.com",
  date: "2099-03-02",
  start: "10",
  hours: "2",
  attendees: "2",
};

const read = async (url: string, init?: RequestInit) => (await fetch(url, init)).text();

const book = (url: string, changes = {}) =>
  read(`${url}/book`, { method: "POST", body: new URLSearchParams({ ...BOOKING, ...changes }) });

async function logIn(url: string): Promise<RequestInit> {
  const body = new URLSearchParams(DEMO_LOGIN);
  const { headers } = await fetch(`${url}/login`, { method: "POST", body, redirect: "manual" });
  return { headers: { cookie: headers.get("set-cookie")?.split(";")[0] ?? "" } };
}

/** For each judgement bug: a visit, and the text that only the clean or only the buggy app answers with. */
const CASES: Record<string, { visit(url: string): Promise<string>; clean: string; buggy: string }> = {
  "double-booking": {
    async visit(url) {
      await book(url);
      return book(url, { start: "9" });
    },
    clean: "already booked",
    buggy: "Booking confirmed",
  },
  "over-capacity": {
    visit: (url) => book(url, { attendees: "5" }),
    clean: "takes 1 to 4 attendees",
    buggy: "Booking confirmed",
  },
  "missed-discount": { visit: (url) => book(url, { hours: "4" }), clean: "€86.40", buggy: "€96.00" },
  "untaxed-catering": { visit: (url) => book(url, { catering: "on" }), clean: "€62.40", buggy: "€60.00" },
  "wrong-balance": {
    visit: async (url) => read(`${url}/account/invoices`, await logIn(url)),
    clean: "Balance due: €168.00",
    buggy: "Balance due: €216.00",
  },
  "wrong-booking-deleted": {
    visit: async (url) => read(`${url}/account/bookings/1003/delete`, await logIn(url)),
    clean: "<td>1002</td>",
    buggy: "<td>1003</td>",
  },
  "case-sensitive-search": {
    visit: (url) => read(`${url}/rooms?q=Cedar`),
    clean: "/rooms/cedar",
    buggy: "No results found",
  },
  "form-forgets-input": {
    visit: (url) => book(url, { start: "17" }),
    clean: 'name="date" value="2099-03-02"',
    buggy: 'name="date" value=""',
  },
  "wrong-closing-time": {
    visit: (url) => read(`${url}/directions`),
    clean: "close at 18:00",
    buggy: "close at 20:00",
  },
};

for (const { id } of BUGS.filter((bug) => bug.findable === "judgement")) {
  test(`${id} is in the buggy app and not in its twin`, async () => {
    const example = CASES[id];
    if (!example) throw new Error(`Add a case for ${id}`);
    for (const buggy of [false, true]) {
      await using app = await startApp({ buggy });
      const page = await example.visit(app.url);
      expect(page).toContain(buggy ? example.buggy : example.clean);
      expect(page).not.toContain(buggy ? example.clean : example.buggy);
    }
  });
}

test.each([false, true])("the app is written and passes its own tests (buggy: %p)", (buggy) => {
  const folder = mkdtempSync(join(tmpdir(), "fernhill-"));
  try {
    writeApp(folder, { buggy });
    const { exitCode, stdout } = Bun.spawnSync(["node", "--test"], { cwd: folder });
    expect(stdout.toString()).toMatch(/pass [1-9]/);
    expect(exitCode).toBe(0);
  } finally {
    rmSync(folder, { recursive: true });
  }
});

test("following the log-out link ends the log-in", async () => {
  await using app = await startApp({ buggy: false });
  const member = await logIn(app.url);
  expect(await read(`${app.url}/account`, member)).toContain("Demo User");
  await read(`${app.url}/logout`, member);
  expect(await read(`${app.url}/account`, member)).not.toContain("Demo User");
});

test("requests() lists what the app received, and none of its own", async () => {
  await using app = await startApp({ buggy: false });
  expect(await app.requests()).toEqual([]);
  await read(`${app.url}/rooms?q=screen`);
  await read(`${app.url}/contact`, { method: "POST" });
  expect(await app.requests()).toEqual([
    { method: "GET", path: "/rooms?q=screen" },
    { method: "POST", path: "/contact" },
  ]);
});
