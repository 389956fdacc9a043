class Markup {
  constructor(text) {
    this.text = text;
  }
}

const ENTITIES = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;", "'": "&#39;" };

function render(value) {
  if (value instanceof Markup) return value.text;
  if (Array.isArray(value)) return value.map(render).join("");
  return String(value).replace(/[&<>"']/g, (character) => ENTITIES[character]);
}

/** A template tag that escapes every value, except other `html` templates. */
export const html = (strings, ...values) => new Markup(String.raw({ raw: strings }, ...values.map(render)));

export const field = (label, name, value = "", attributes = "") =>
  html`<p><label for="${name}">${label}</label>
    <input id="${name}" name="${name}" value="${value}" ${attributes}></p>`;

export const problem = (message) => (message ? html`<p class="problem" role="alert">${message}</p>` : "");

export const table = (caption, headings, rows) =>
  html`<div class="scroll" role="region" aria-label="${caption}" tabindex="0"><table>
    <caption>${caption}</caption>
    <thead><tr>${headings.map((heading) => html`<th scope="col">${heading}</th>`)}</tr></thead>
    <tbody>${rows.map((row) => html`<tr>${row.map((cell) => html`<td>${cell}</td>`)}</tr>`)}</tbody>
  </table></div>`;
