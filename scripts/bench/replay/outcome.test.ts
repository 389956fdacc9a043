import { expect, test } from "bun:test";
import { rewrite } from "./cases/edits.ts";
import { outcomeOf } from "./outcome.ts";

const run = (status, name = "cart", number = 5) => ({
  status,
  reason: null,
  suites: [{ name, status, reason: null, failed_step: status === "PASS" ? null : { number } }],
});
const breaks = ["cart", 5];

test.each([
  ["right", { breaks }, run("FAILED"), []],
  ["missed", { breaks }, run("PASS"), []],
  ["misplaced", { breaks }, run("FAILED", "cart", 4), []],
  ["misplaced", { breaks }, run("FAILED", "login"), []],
  ["invalid", { breaks }, run("ERROR"), []],
  ["invalid", { breaks }, run("FAILED"), ["an edit"]],
  ["right", {}, run("PASS"), []],
  ["false alarm", {}, run("FAILED"), []],
  ["invalid", {}, run("PASS"), ["an edit"]],
  ["invalid", {}, run("UNPROVEN"), []],
])("it is %s when %j ends in %j, with %j unused", (kind, change, result, idle) => {
  expect(outcomeOf(change, result, idle).kind).toBe(kind);
});

test("a rewrite counts as made only when it has changed something", async () => {
  const send = async (text) => {
    let made = false;
    const app = () => new Response(text, { headers: { "content-type": "text/html" } });
    const changed = rewrite("/", "old", "new").wrap(app, () => {
      made = true;
    });
    return [await (await changed(new Request("http://shop.test/"))).text(), made];
  };
  expect([await send("the old page"), await send("another page")]).toEqual([
    ["the new page", true],
    ["another page", false],
  ]);
});
