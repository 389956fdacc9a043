// Checks of order, of states, and of what an action leaves outside the page. Each also fails where it should.
import { expect, test } from "bun:test";
import { sharedBrowser } from "../../support/browser.ts";
import * as pages from "../../support/real-web.ts";

const { browse, refused, open, site } = sharedBrowser();
const holds = (...args) => browse("expect", ...args);
const fails = (...args) => refused(1, "expect", ...args, "--timeout", "150");

/** The check passes and its --not fails. */
async function only(...args) {
  await holds(...args);
  await fails(...args, "--not");
}

test("a column is sorted by what its cells are, and rows go by their place", async () => {
  await open(pages.prices());
  expect(await fails("sorted", 'cell "Price"')).toContain('"$30.00" before "$9.50"');
  await browse("click", 'columnheader "Price"');
  await only("sorted", 'cell "Price"');
  await holds("sorted", 'columnheader starting "Price"');
  await fails("sorted", 'cell "Price"', "--descending");
  await only("order", "Mug", "Kettle", "Oven", "--in", "table");
  expect(await fails("order", "Mug", "Pan", "--not")).toContain('"Pan" is not there');
  await holds("text", "Kettle", "--in", "2nd row in table");
  await fails("text", "Kettle", "--in", "third row in table");
  await fails("visible", "2nd of 2 row in table");
  await open(pages.prices(false));
  await browse("click", 'columnheader "Price"');
  await fails("sorted", 'cell "Price"');
  await open("<ul><li>Same<li>Same</ul><ol><li>Item 2<li>item 10</ol>");
  expect(await fails("sorted", "ul")).toContain("any order would pass");
  await holds("sorted", "ol");
});

test("every check takes --not, and a count may be a bound", async () => {
  await open(`<title>Shop</title><a href=/terms class="link on">Terms</a><input aria-label=Name value=Ada autofocus>
    <input type=checkbox aria-label=Gift checked><input type=checkbox aria-label=News><button disabled>Pay</button><button onclick="alert('Sent'); console.error('x')">Send</button><p style="margin-top:2000px">Foot</p>`);
  for (const check of [
    ["value", "textbox", "Ada"],
    ["focused", "textbox"],
    ["visible", 'link "Terms"'],
    ["hidden", 'link "Help"'],
    ["checked", 'checkbox "Gift"'],
    ["unchecked", 'checkbox "News"'],
    ["disabled", 'button "Pay"'],
    ["enabled", 'button "Send"'],
    ["attribute", "a", "href", "/terms"],
    ["attribute", "a", "class", "on"],
    ["attribute", "a", "href"],
    ["in-viewport", "a"],
    ["count", "checkbox", "2"],
    ["count", "checkbox", "--at-least", "2"],
    ["count", "checkbox", "3", "--at-most"],
    ["no-errors"],
  ])
    await only(...check);
  for (const check of [
    ["attribute", "a", "href", "/term"],
    ["in-viewport", "p"],
    ["count", "checkbox", "3", "--at-least"],
    ["count", "checkbox", "1", "--at-most"],
    ["dialog", "Sent"],
  ]) {
    await fails(...check);
    await holds(...check, "--not");
  }
  await browse("click", 'button "Send"');
  await only("dialog", "Sent");
  await holds("no-errors", "--not");
  expect(await refused(2, "expect", "count", "checkbox", "0", "--at-least")).toContain("cannot fail");
  expect(await browse("help", "checks")).not.toMatch(/^expect (?!.*--not)/m);
});

test("a download's name and text are checked, in a CSV and in a PDF", async () => {
  site.routes["/csv"] = pages.attachment(
    "orders-7.csv",
    '\ufeffName,Price,Count\r\n"Kettle, red",30.00,2\r\n',
  );
  site.routes["/pdf"] = pages.attachment("invoice.pdf", pages.pdfWith("Total 30.00 EUR"));
  site.routes["/bad"] = pages.attachment("receipt.pdf", "Total 30.00 EUR could not be printed");
  await open("<a href=/csv>CSV</a> <a href=/pdf>PDF</a> <a href=/bad>Bad</a> <button>Dead</button>");
  await browse("download", 'link "CSV"');
  await only("download", "orders-*.csv");
  await only("download", "orders-7.csv", "--text", "Kettle, red 30.00");
  await holds("download", "*.csv", "--text", "red,30.00");
  await fails("download", "*.csv", "--text", "red,30");
  await browse("click", 'link "PDF"');
  await only("download", "invoice.pdf", "--text", "Total 30.00");
  expect(await fails("download", "invoice.pdf", "--text", "Total 31.00")).toContain("Total 30.00 EUR");
  await browse("click", 'link "Bad"');
  expect(await fails("download", "receipt.pdf", "--text", "Total 30.00")).toContain("it is no PDF");
  await holds("download", "receipt.pdf");
  await browse("click", 'button "Dead"');
  await fails("download", "receipt.pdf");
});

test("a Copy button works, and what it copied is checked and pasted", async () => {
  await open(pages.copier());
  expect(await fails("clipboard", "INV-1042")).toContain("No page has copied anything");
  expect(await browse("click", 'button "Copy"')).not.toContain("NotAllowed");
  await only("clipboard", "INV-1042");
  await browse("press", "ctrl+v", 'textbox "Notes"');
  await browse("click", 'button "Share"');
  await holds("clipboard", "https://example.test/s/7");
  await browse("paste", "--in", 'textbox "Notes"');
  await browse("paste", " end");
  await holds("value", 'textbox "Notes"', "INV-1042https://example.test/s/7 end");
});

test("a request is checked with its method and status, among those of the last actions", async () => {
  let status = 201;
  site.routes["/api/orders"] = () => new Response("", { status });
  await open(
    `<button onclick="fetch('/api/orders', { method: 'POST' })">Order</button><button>Dead</button>`,
  );
  await browse("click", 'button "Order"');
  await only("request", "/api/orders", "--method", "post", "--status", "201");
  await fails("request", "/api/orders", "--method", "PUT");
  await browse("click", 'button "Dead"');
  await fails("request", "/api/orders");
  status = 409;
  await browse("click", 'button "Order"');
  expect(await fails("request", "/api/orders")).toContain("409");
  await holds("request", "/api/*", "--status", "4xx");
});

test.each(["<p role=status>Saved</p>", "<p>Saved</p>"])(
  "the half-second message %s is in the reply, and a check sees it",
  async (markup) => {
    await open(`${pages.toast(markup)}<button>Dead</button>`);
    expect(await browse("click", 'button "Save"')).toContain('shown briefly: "Saved"');
    expect(await holds("text", "Saved")).toContain("shown briefly");
    await holds("text", "Saved", "--not");
    await browse("click", 'button "Dead"');
    await fails("text", "Saved");
  },
);

test("what an app takes back was no message", async () => {
  site.routes["/like"] = () => Bun.sleep(300).then(() => new Response("", { status: 409 }));
  await open(`<ul id=list></ul><button onclick="list.innerHTML = '<li>Milk</li>'; setTimeout(() => list.replaceChildren(), 300)">Add</button>
    <button onclick="this.textContent = 'Liked'; fetch('/like').then(() => { this.textContent = 'Like' })">Like</button>
    <button onclick="note.textContent = 'Saved'; setTimeout(() => { note.textContent = 'Not stored' }, 300)">Save</button><p id=note role=status></p>`);
  for (const [button, text] of [
    ["Add", "Milk"],
    ["Like", "Liked"],
    ["Save", "Saved"],
  ]) {
    await browse("click", `button "${button}"`);
    await fails("text", text);
  }
});

test("goto waits for a page that is still blank, or says so", async () => {
  expect(
    await open("<div id=app></div><script>setTimeout(() => { app.textContent = 'Ready' }, 1200)</script>"),
  ).toContain("Ready");
  site.routes["/never"] = "<div id=app></div><script></script>";
  expect(await browse("goto", `${site.url}/never`, "--timeout", "400")).toContain("still blank");
});

test("an app that is still loading its parts is waited for, and one that only polls is not", async () => {
  for (const part of "abcd")
    site.routes[`/part-${part}`] = () => Bun.sleep(1800).then(() => new Response(""));
  const startingWith = (parts) =>
    `<p id=out>Loading</p><script>(async () => { for (const part of '${parts}') await fetch('/part-' + part); out.textContent = 'Ready' })()</script>`;
  site.routes["/starting"] = startingWith("abcd");
  await browse("goto", `${site.url}/starting`, "-q");
  await holds("text", "Ready");
  site.routes["/starting"] = startingWith("a".repeat(14));
  await browse("goto", `${site.url}/starting`, "-q");
  await refused(1, "expect", "text", "Ready");
});

test("live feeds are listed by network, and hold no action up", async () => {
  using feed = Bun.serve({
    hostname: "127.0.0.1",
    port: 0,
    fetch: (request, server) => (server.upgrade(request) ? undefined : new Response("")),
    websocket: { message: (socket, text) => socket.send(`echo ${text}`) },
  });
  site.routes["/events"] = () =>
    new Response(new ReadableStream({ start: (stream) => stream.enqueue("data: tick\n\n") }), {
      headers: { "content-type": "text/event-stream" },
    });
  await open(`<button onclick="new EventSource('/events').onmessage = () => socket.send('tick')">Listen</button><p id=out></p>
    <script>const socket = new WebSocket('ws://127.0.0.1:${feed.port}/feed'); socket.onmessage = ({ data }) => { out.textContent = data }</script>`);
  await browse("click", "button");
  await holds("text", "echo tick");
  await holds("text", "Gone", "--not");
  const log = await browse("network");
  expect(log).toContain(`WebSocket ws://127.0.0.1:${feed.port}/feed open, 1 sent, 1 received`);
  expect(log).toContain("/events 200 (event stream)");
});
