import { html } from "../project.ts";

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
