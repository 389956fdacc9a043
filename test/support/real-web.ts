// Pages with the things that real apps have. Each function takes whether its feature works.

const OUT = "<p id=out></p>";

/** Lists that are reordered in the three usual ways. */
export function sortable(kind, works = true) {
  const items = ["Apple", "Berry", "Cherry", "Date"].map(
    (name) =>
      `<li ${kind === "live" ? "" : "draggable=true"} style="height:40px;user-select:none">${name}</li>`,
  );
  const drop = {
    halves:
      "const box = target.getBoundingClientRect(); target[event.clientY > box.top + box.height / 2 ? 'after' : 'before'](moved)",
    places: "swap(target)",
  };
  const script =
    kind === "live"
      ? `list.onpointerdown = ({ target }) => { moved = target }; onpointerup = () => { moved = null };
         list.onpointermove = ({ target }) => { if (${works} && moved && target.matches('li') && target !== moved) swap(target) }`
      : `list.ondragstart = ({ target }) => { moved = target }; list.ondragover = (event) => event.preventDefault();
         list.ondrop = (event) => { const { target } = event; if (${works}) { ${drop[kind]} } }`;
  return `<ul id=list aria-label=Fruit>${items.join("")}</ul><script>let moved;
    const swap = (other) => other[moved.compareDocumentPosition(other) & 4 ? 'after' : 'before'](moved);
    ${script}</script>`;
}

export const wires = (works = true) => `<svg width=400 height=200>
  <circle role=button aria-label="Out" cx=50 cy=50 r=12 fill=none stroke=black stroke-width=3 onmousedown="window.from = 'Out'" />
  <circle role=button aria-label="In" cx=300 cy=150 r=12 fill=none stroke=black stroke-width=3 onmouseup="if (${works}) out.textContent = from + ' is wired to In'" />
  </svg>${OUT}`;

export const dropZone = (works = true) => `<div style="height:90px" ondragover="event.preventDefault()"
  ondrop="event.preventDefault(); const [file] = event.dataTransfer.files; if (${works}) file.text().then((text) => { out.textContent = file.name + ' says ' + text })">Drop files here</div>${OUT}`;

export const virtualList = (
  works = true,
) => `<div id=pane style="height:300px;overflow:auto"><div id=rows role=list style="height:150000px;position:relative"></div></div>${OUT}
  <script>(pane.onscroll = () => {
    const first = Math.floor(pane.scrollTop / 30);
    rows.innerHTML = Array.from({ length: 11 }, (_, at) => first + at).filter((number) => number < 5000).map((number) =>
      '<div role=listitem style="position:absolute;top:' + number * 30 + 'px"><span>Order ' + number + '</span> <button onclick="if (${works}) out.textContent = \\'Opened ' + number + '\\'">Open</button></div>').join('');
  })()</script>`;

/** An editor that has only an EditContext, and draws its text itself. */
export const editor =
  () => `<div id=code role=textbox aria-label=Code tabindex=0 style="height:80px;white-space:pre">old</div>
  <script>const context = code.editContext = new EditContext({ text: 'old' });
  context.addEventListener('textupdate', () => { code.textContent = context.text })</script>`;

export const widgets = (works = true) => `
  <ul role=tree aria-label=Files><li role=treeitem tabindex=0 aria-expanded=false onclick="if (${works} && !event.target.closest('[role=group]')) { this.ariaExpanded = this.ariaExpanded !== 'true'; this.lastElementChild.toggleAttribute('hidden') }">Docs
    <ul role=group hidden><li role=treeitem>Plan</li><li role=treeitem>Notes</li><li role=treeitem>Todo</li></ul></li></ul>
  <table role=treegrid aria-label=Mail><tr role=row aria-level=1 aria-expanded=false aria-selected=false tabindex=0 onclick="this.ariaSelected = this.ariaExpanded = ${works}"><td role=gridcell>Thread</td><td role=gridcell>Ada</td></tr></table>
  <div role=slider aria-label=Volume tabindex=0 aria-valuemin=0 aria-valuemax=50 aria-valuenow=10 style="width:99px;height:9px"
    onkeydown="if (${works}) this.ariaValueNow = Math.min(50, +this.ariaValueNow + ({ ArrowRight: 5, ArrowLeft: -5 }[event.key] ?? 0))"></div>
  <div id=size role=combobox aria-label=Size tabindex=0 aria-expanded=false onclick="sizes.hidden = false; this.ariaExpanded = true">Small</div>
  <div id=sizes role=listbox hidden onclick="if (${works}) size.textContent = event.target.textContent; this.hidden = true; size.ariaExpanded = false"><div role=option>Small</div><div role=option>Large</div></div>`;

/** The broken one sorts its prices as text. */
export const prices = (
  works = true,
) => `<table aria-label=Stock><thead><tr><th>Name</th><th aria-sort=none id=head>Price</th></tr></thead><tbody id=rows>
  <tr><td>Kettle</td><td>$30.00</td></tr><tr><td>Mug</td><td>$9.50</td></tr><tr><td>Oven</td><td>$1,200.00</td></tr></tbody></table>
  <script>const keyOf = ({ cells }) => ${works} ? +cells[1].textContent.replace(/[$,]/g, '') : cells[1].textContent;
  head.onclick = () => { head.ariaSort = 'ascending'; head.textContent = 'Price ▲'; rows.append(...[...rows.rows].sort((a, b) => (keyOf(a) > keyOf(b) ? 1 : -1))) }</script>`;

export const copier = (
  works = true,
) => `<button onclick="${works ? "navigator.clipboard.writeText('INV-1042')" : ""}">Copy</button>
  <input aria-label=Link value="https://example.test/s/7"><button onclick="this.previousSibling.select(); document.execCommand('copy')">Share</button>
  <textarea aria-label=Notes></textarea>`;

export const toast = (markup, works = true) =>
  `<h1>Draft</h1><button onclick="if (${works}) { const note = document.body.appendChild(document.createElement('div')); note.innerHTML = '${markup}'; setTimeout(() => note.remove(), 400) }">Save</button>`;

/** Its script comes late, from `/late.js` or after a timer. The count shows a second press. */
export const hydrating = (how) => `<button id=add>Add</button> <p>Count <b id=count>0</b></p>
  <script>const attach = () => add.addEventListener('click', () => count.textContent++); ${how}</script>`;

export const touchy = (
  works = true,
) => `<meta name=viewport content="width=device-width"><button ontouchend="out.textContent = 'touched'">Like</button>
  <div id=card style="height:120px;touch-action:none" ontouchstart="window.start = event.touches[0].clientX; window.began = Date.now()"
    ontouchend="const moved = event.changedTouches[0].clientX - start; if (${works}) out.textContent = moved < -50 ? 'archived' : Date.now() - began > 400 ? 'menu' : 'tapped'">Card</div>${OUT}`;

/** A PDF of one page with one line of text. Readers rebuild the table of offsets that it leaves out. */
export function pdfWith(text) {
  const stream = `BT /F1 12 Tf 20 100 Td (${text}) Tj ET`;
  const objects = [
    "<< /Type /Catalog /Pages 2 0 R >>",
    "<< /Type /Pages /Kids [3 0 R] /Count 1 >>",
    "<< /Type /Page /Parent 2 0 R /MediaBox [0 0 300 200] /Contents 4 0 R /Resources << /Font << /F1 << /Type /Font /Subtype /Type1 /BaseFont /Helvetica >> >> >> >>",
    `<< /Length ${stream.length} >>\nstream\n${stream}\nendstream`,
  ];
  return `%PDF-1.4\n${objects.map((body, at) => `${at + 1} 0 obj\n${body}\nendobj\n`).join("")}trailer\n<< /Root 1 0 R >>\n%%EOF`;
}

export const attachment = (name, body) => () =>
  new Response(body, { headers: { "content-disposition": `attachment; filename=${name}` } });
