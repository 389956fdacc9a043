import { expect, test } from "bun:test";
import { sharedBrowser } from "../../support/browser.ts";

const { browse, refused, attempt, open, site } = sharedBrowser();

async function hasText(text) {
  return (await attempt("expect", "text", text, "--timeout", "0")).code === 0;
}

test.each([
  ["<p>Total: <b>$</b><i>30</i><span>.50</span></p>", "Total: $30.50", "$30"],
  ["<p><b>1</b>1 items</p>", "11 items", "1 items"],
  ['<div style="display: flex"><div>$</div><div>30</div></div>', "$30", "$ 30"],
  ['<div style="display: flex; gap: 2em"><span>Qty</span><span>1</span></div>', "Qty 1", "Qty1"],
  ["<table><tr><td>1</td><td>2</td></tr></table>", "1 2", "12"],
  ["<p>one<br>two</p>", "one two", "onetwo"],
  ["<p>Sa<span hidden>XX</span>ved</p>", "Saved", "XX"],
  ['<p style="text-transform: uppercase">Pay now</p>', "PAY NOW", "pay now"],
  ['<style>p::before { content: "$" }</style><p>30</p>', "$30", "€30"],
  ["<p>カートに<b>商品</b>を追加</p>", "に商品を", "商品に"],
  ['<input type=submit value="Send it"><input value="Typed">', "Send it", "Typed"],
  ['<p style="visibility: hidden">No <b style="visibility: visible">Yes</b></p>', "Yes", "No"],
  ['<p>Yes</p><div style="height: 0; overflow: hidden">No</div>', "Yes", "No"],
  [
    '<div style="height: 0; overflow: hidden"><p style="position: fixed">Yes</p></div><p style="font-size: 0">No</p>',
    "Yes",
    "No",
  ],
  ['<p>Yes</p><p style="position: absolute; width: 1px; height: 1px; overflow: hidden">No</p>', "Yes", "No"],
  ['<p aria-hidden=true>Yes</p><p style="position: fixed; right: 0; translate: 100%">No</p>', "Yes", "No"],
  [
    "<p>Yes</p><dialog>No</dialog><details>No</details><template>No</template><select><option>No</select>",
    "Yes",
    "No",
  ],
])("%s reads as %j and not as %j", async (page, there, absent) => {
  await open(page);
  expect([await hasText(there), await hasText(absent)]).toEqual([true, false]);
});

test("text that is laid out but cannot be read does not count, and text that only seems so does", async () => {
  const layer = "position: absolute; inset: 0; background";
  await open(`<p style="color: #fff">Blank</p>
    <div style="position: relative"><i style="${layer}: #000"></i><p style="position: relative; color: #fff">Hero</p></div>
    <div style="height: 1em; overflow: hidden"><p style="margin-top: 3em">Cut</p></div>
    <div style="height: 1em; overflow: auto"><p style="margin-top: 3em">Scrolled</p></div>
    <div style="position: relative"><p>Covered</p><button>Pay</button><i style="${layer}: #eee"></i></div>
    <div style="position: relative"><p>Dimmed</p><button>Buy</button><i style="${layer}: #0008"></i></div>
    <p><s>$42.00</s> $37.80</p><p><del>Done</del></p><p>Total: <b>$9</b></p>
    <p style="scale: 0">Shrunk</p><p style="position: relative; left: -100vw">Aside</p>`);
  const words = ["Blank", "Hero", "Cut", "Scrolled", "Covered", "Dimmed", "$42.00", "Done", "Total $9"];
  const shown = [];
  for (const text of [...words, "Shrunk", "Aside"]) if (await hasText(text)) shown.push(text);
  expect(shown).toEqual(["Hero", "Scrolled", "Dimmed", "Done", "Total $9"]);
  await browse("expect", "text", "$42.00", "--in", "s");
  expect(await refused(1, "expect", "visible", 'button "Pay"', "--timeout", "0")).toContain("opaque layer");
  expect(await refused(1, "expect", "enabled", 'button "Buy"', "--timeout", "0")).toContain("is covered by");
});

test("a check retries until it holds, and otherwise shows expected beside actual", async () => {
  await open(
    `<p>${"Filler text. ".repeat(30)}</p><p>Discount code</p><p id=p>Wait</p><script>setTimeout(() => { p.textContent = "Discount (SAVE) $4.00" }, 900)</script>`,
  );
  await browse("expect", "text", "$4.00");
  expect(await refused(1, "expect", "text", "Discount $4.00", "--timeout", "50")).toBe(
    'The text is not on the page.\n  expected: "Discount $4.00"\n  actual:   "Discount (SAVE) $4.00"',
  );
});

test.each([
  ["a timer", "setTimeout(() => show(), 1200)"],
  ["a slow request", "fetch('/slow').then(show)"],
])("a negative check waits for what %s will bring", async (_, script) => {
  site.routes["/slow"] = () => Bun.sleep(1600).then(() => "late");
  await open(
    `<button onclick="${script}">Save</button><script>function show() { document.body.append("Server error") }</script>`,
  );
  await browse("click", "button", "--quiet");
  expect(await refused(1, "expect", "text", "Server error", "--not", "--timeout", "2000")).toContain(
    "The text is on the page",
  );
});

const PAGE = `<title>Your cart</title><ul><li>Alpha <b>$10</b></li><li>Beta <b>$30</b></li><li hidden>Gamma</li></ul>
  <input id=q value=12><input id=c type=checkbox checked><button id=off disabled>Pay</button><button id=on>Back</button><p id=ghost style="opacity: 0">Boo</p>`;

test.each([
  ["text $30 --in 'row \"Beta\"'", "text $30 --in 'row \"Alpha\"'"],
  ["text $30 --not --in 'row \"Alpha\"'", "text $30 --not --in 'row \"Nobody\"'"],
  ["text 'Beta \\$\\d+' --matches", "text 'Beta \\$\\d{3}' --matches"],
  ["title cart", "title car"],
  ["title Checkout --not", "title cart --not"],
  ["url /checks", "url /check"],
  ["url / --not", "url /"],
  ["value #q 12", "value #q 1"],
  ["count li 2", "count li 3"],
  ["count .none 0", "count li 0"],
  ["visible #on", "visible #ghost"],
  ["hidden #ghost", "hidden #on"],
  ["enabled #on", "enabled #off"],
  ["disabled #off", "disabled #on"],
  ["checked #c", "unchecked #c"],
])("expect %s passes, and expect %s fails", async (passing, failing) => {
  site.routes["/checks"] = PAGE;
  await browse("chain", `goto ${site.url}/checks`, `expect ${passing}`);
  await refused(1, "chain", `expect ${failing} --timeout 0`);
});

test.each([
  "text ''",
  "text ' '",
  "text .* --matches",
  "text .+ --matches",
  "text 'Saved|' --matches",
  "title '' --not",
  "url http",
  "visible body",
  "count html 1",
  "enabled ul",
  "unchecked #on",
])("expect %s cannot fail, and is refused", async (check) => {
  await open(PAGE);
  await refused(2, "chain", `expect ${check}`);
});

test("nothing is proven absent from a blank page", async () => {
  await open("");
  expect(await refused(1, "expect", "text", "Error", "--not", "--timeout", "0")).toContain("is blank");
  expect(await refused(1, "expect", "hidden", ".error", "--timeout", "0")).toContain("is blank");
});

test("capture keeps text for later commands", async () => {
  await open("<p>Order A-1042 is placed</p><input>");
  await browse("capture", "order", "p", "--matches", "Order (\\S+)");
  await browse("chain", "fill input 'find ${order}'", "expect value input 'find A-1042'");
});
