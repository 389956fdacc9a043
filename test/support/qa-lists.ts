/** The markup of a cell, and what it reads as. */
export const ICONS = [
  ['<img alt="In stock" title=Tick>', "In stock"],
  ['<span role=img aria-label="Sold out"></span>', "Sold out"],
  ['<i aria-hidden=true title="Few left">&#xf00c;</i>', "Few left"],
  ["<svg><title>Soon</title><path /></svg>", "Soon"],
  ['<svg><use href="#late" /></svg>', "Late"],
  ["<i aria-labelledby=legend></i>", "Ask us"],
  ['<i></i><span style="position:absolute; clip:rect(0,0,0,0)">Gone</span>', "Gone"],
  ["<input type=checkbox aria-label=Stock checked disabled>", "checked"],
  ["<label><input type=checkbox hidden><i></i></label>", "unchecked"],
  ["<img alt=Vegan><img alt=Hidden hidden><img alt=Spicy>", "Vegan, Spicy"],
  ["<img alt=Tick> Yes", "Yes"],
  ['<input aria-label=Quantity><img alt="Loading…"><img alt="">', null],
];

export const ICON_TABLE = `<svg style="display:none"><symbol id=late><title>Late</title></symbol></svg>
  <p id=legend hidden>Ask us</p>
  <table><thead><tr><th>Name<th>Stock<th><img alt=Flag></thead>
  ${ICONS.map(([cell], at) => `<tr><td>${at}<td>${cell}<td><i class=flag></i>`).join("")}</table>`;

/** A pager with no Next link, in which the open page is no link. */
export function pageNumbers(open, numbers) {
  const links = numbers.map((page) =>
    page === open ? `<b>${page}</b>` : `<a href="?page=${page}">${page}</a>`,
  );
  return `<nav>Pages: ${links.join(" | ")}</nav>`;
}
