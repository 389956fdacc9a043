export function element(tag, text) {
  return Object.assign(document.createElement(tag), { textContent: text });
}

export function show(title, text) {
  document.querySelector("#view").replaceChildren(element("h2", title), element("p", text));
}
