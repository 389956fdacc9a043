import { html } from "../project.ts";
import * as web from "./real-web.ts";

const DESK = `<title>The desk</title>
<script>const say = (words) => { said.textContent = words }</script>
<main><h1>Desk</h1><p id=said role=status aria-label=Said>Nothing yet</p>
<div id=banner><button onclick="banner.remove()">Accept cookies</button></div>
<label>Name <input value=Ad></label> <label>Password <input type=password onchange="say(value.length + ' letters')"></label>
<label>Size <select><option value=s>Small<option value=l>Large</select></label>
<label><input type=checkbox> Gift</label> <label><input type=checkbox checked> News</label>
<button disabled>Pay</button>
<button ondblclick="say('twice')" onmouseenter="say('hovered')" oncontextmenu="say('menu'); return false">What’s new</button>
<button onclick="say(confirm('Sure?') ? prompt('Who?') : 'cancelled')">Ask</button>
<label>Photo <input type=file onchange="say(files[0].name)"></label>
<input type=file id=hidden_file hidden onchange="say('through ' + files[0].name)"><button onclick="hidden_file.click()">Attach</button>
<a href=report download=report.txt>Report</a> <a href=popup target=_blank>Help</a>
<button onclick="fetch('api').then((answer) => answer.text()).then(say, () => say('no answer'))">Call</button>
<p><span draggable=true>Card</span> <span ondragover="return false" ondrop="say('dropped')">Bin</span></p>
<h2>Billing</h2><button onclick="say('billing')">Edit</button>
<h2>Shipping</h2><button onclick="say('shipping')">Edit</button>
<dl><dt>Order number</dt><dd>No. 4711</dd></dl>
<table><tr><th>Item<th>Price<tr><td>Alpha<td>$10.00<tr><td>Beta<td>$30.50</table>
<div><div><h3>Lone</h3><p>A card</p></div><button onclick="say('lone')">Edit</button></div>
<iframe title=Editor srcdoc="<button onclick='this.textContent = &quot;Saved inside&quot;'>Save</button>"></iframe>
<div style="height: 3000px"></div><script>onscroll = () => say('scrolled')</script></main>`;

const MEMORY = `<meta name=viewport content="width=device-width"><p id=kept></p><script>
kept.textContent = [document.cookie, localStorage.theme, sessionStorage.draft, innerWidth,
  matchMedia('(prefers-color-scheme: dark)').matches ? 'dark' : 'light'].filter(Boolean).join(' ')</script>`;

const TRAPS = `<title>Traps</title><p>11 items for $30.50</p><p style="text-transform: uppercase">Sale <b>to</b>day</p>
<p hidden>Hidden</p><p style="opacity: 0">Faded</p><p style="position: absolute; left: -9999px">Far</p>
<button style="opacity: 0">Ghost</button><div aria-hidden=true><button>Behind</button></div>
<input type=checkbox aria-label=Some id=some><input aria-label=Amount value=12>
<ul><li>Alpha <button>Drop</button><li>Beta <button>Drop</button></ul>
<p style="color: #fff">Blank</p><p>Price: <s>$42.00</s></p><p>Sum: 7</p>
<div style="position: relative"><button>Under</button><i style="position: absolute; inset: 0; background: #eee"></i></div>
<iframe srcdoc="<h2>Framed</h2>"></iframe><div id=host></div>
<button onclick="setTimeout(() => { late.textContent = 'Declined'; console.error('late') }, 500)">Order</button><p id=late></p>
<script>some.indeterminate = true; host.attachShadow({ mode: 'open' }).innerHTML = '<p>Shadowed</p>'</script>`;

export const ROUTES = {
  "/app/": DESK,
  "/app/memory": MEMORY,
  "/app/traps": TRAPS,
  "/app/popup": "<h1>Help</h1>",
  "/app/report": () => new Response("figures"),
  "/app/api": (request) => html(`plan ${request.headers.get("x-plan")}`),
};

const OUT = "<p id=out></p>";

/** The first is built as Monaco is, with a hidden input beside the lines that it draws. The second has no role. */
const editors = (works) => `<div class=monaco-editor style="height:60px;position:relative">
  <div id=keys class=native-edit-context role=textbox aria-label=Code tabindex=0 style="position:absolute;width:0;height:9px"></div>
  <div class=view-lines><div id=line class=view-line style="white-space:pre">old</div></div></div>
  <div id=sketch aria-label=Sketch style="height:30px">old</div><script>
  let isAll = false;
  const put = (text) => { line.textContent = (isAll ? '' : line.textContent) + text; isAll = false };
  (keys.editContext = new EditContext()).ontextupdate = ({ text }) => ${works} && put(text.replace('{', '{}'));
  keys.onkeydown = ({ key, ctrlKey, metaKey }) => { isAll ||= key === 'a' && (ctrlKey || metaKey) };
  keys.onpaste = (event) => { event.preventDefault(); put(event.clipboardData.getData('text/plain')) };
  (sketch.editContext = new EditContext({ text: 'old' })).ontextupdate = () => { if (${works}) sketch.textContent = sketch.editContext.text }</script>`;

const pad = (works) => `<button aria-label=Pad style="width:200px;height:50px;border:0;padding:0"
  onclick="out.textContent = 'click ' + [event.offsetX, event.offsetY] + ' ' + (${works} && event.shiftKey) + ' ' + event.detail"
  onwheel="out.textContent = 'wheel ' + event.deltaY + ' ' + event.altKey"></button>${OUT}`;

const edits = (works) => "<button>Edit</button> ".repeat(works ? 3 : 4);

const jump = (
  works,
) => `<button onclick="${works} ? terms.focus() : blur() || document.activeElement.blur()">Jump</button>
  <div style="height:3000px"></div><a id=terms href=${works ? "/terms" : "/terms-old"}>Terms</a>`;

const files = () => "<a href=table>Table</a> <a href=invoice>Invoice</a>";

/** CSS draws an icon before each label, and a star after it. */
const starred = (works) => `<style>label::before { content: "\\f007" } label::after { content: " *" }</style>
  <label for=who>Name</label><input id=who><label><input type=checkbox onchange="out.textContent = ${works} && 'Hello ' + who.value">Agree</label>${OUT}`;

const diagram = (
  works,
) => `<svg><g ondblclick="out.textContent = ${works} && 'Editing'"><rect width=90 height=30 fill=tan />
  <g style="pointer-events:none"><text x=20 y=20>Greet</text></g></g></svg>${OUT}`;

const menu = (
  works,
) => `<div role=menu tabindex=0 aria-expanded=false style="cursor:pointer" onclick="list.hidden = false">Sort</div>
  <div id=list hidden><a role=menuitem onclick="out.textContent = ${works} && 'By age'">Oldest</a></div>${OUT}`;

const PAGES = {
  ...{ starred, diagram, menu },
  ...{ halves: (works) => web.sortable("halves", works), live: (works) => web.sortable("live", works) },
  ...{ wires: web.wires, zone: web.dropZone, virtual: web.virtualList, copy: web.copier, touch: web.touchy },
  ...{ tree: web.widgets, grid: web.widgets, slider: web.widgets, combobox: web.widgets },
  ...{
    sorted: web.prices,
    order: web.prices,
    editor: editors,
    sketch: editors,
    pad,
    place: edits,
    counts: edits,
  },
  ...{ focus: jump, window: jump, attribute: jump, csv: files, pdf: files },
  toast: (works) => web.toast("<p role=status>Saved</p>", works),
  twice: (works) =>
    web.toast("<p role=status>Saved</p>", works || "(window.saves = (window.saves ?? 0) + 1) < 2"),
  late: (works) => web.hydrating(works ? "setTimeout(attach, 600)" : ""),
  phone: (works) =>
    `<input aria-label=Phone oninput="value = value.replace(/(...)(...)(....)/, '($1) $2-${works ? "$3" : ""}')">`,
  keys: (works) => `<input aria-label=Word onpaste="return ${works}">`,
  request: (works) => `<button onclick="fetch('/orders', { method: 'POST' })">Order</button>
    <button onclick="${works} && fetch('/orders')">Again</button>`,
};

/** Each page twice: under /works/ and under /broken/. */
export function widgetSite() {
  const routes = { "/orders": () => new Response("", { status: 201 }) };
  for (const [folder, works] of [
    ["works", true],
    ["broken", false],
  ]) {
    const price = works ? "30.00" : "30.009";
    for (const [name, page] of Object.entries(PAGES)) routes[`/${folder}/${name}`] = page(works);
    routes[`/${folder}/table`] = web.attachment("orders-7.csv", `Name,Price\n"Kettle",${price}\n`);
    routes[`/${folder}/invoice`] = web.attachment("invoice.pdf", web.pdfWith(`Total ${price}`));
  }
  return routes;
}

/** Its login is a key that cannot be copied, and it tells what the browser is set to. */
export const STAGING_PAGE = `<meta name=viewport content="width=device-width"><p id=facts></p>${OUT}
<button onclick="logIn()">Log in</button><button onclick="orders()">Orders</button>
<button onclick="navigator.geolocation.getCurrentPosition(({ coords }) => say('At ' + coords.latitude))">Where</button><script>
const say = (words) => { out.textContent = words };
facts.textContent = [navigator.language, innerWidth, 'TOKEN', new Date().toLocaleDateString('de', { dateStyle: 'medium' })].join(' ');
setTimeout(() => say('Timed out'), 3600_000);
const keys = () => new Promise((resolve) => {
  const opening = indexedDB.open('auth');
  opening.onupgradeneeded = () => opening.result.createObjectStore('keys');
  opening.onsuccess = () => resolve(opening.result.transaction('keys', 'readwrite').objectStore('keys'));
});
async function logIn() {
  const key = await crypto.subtle.generateKey({ name: 'HMAC', hash: 'SHA-256' }, false, ['sign']);
  (await keys()).put({ key }, 'me').onsuccess = () => say('Logged in');
}
async function orders() {
  (await keys()).get('me').onsuccess = ({ target }) => say(target.result?.key instanceof CryptoKey ? 'Orders loaded' : 'Logged out');
}</script>`;
