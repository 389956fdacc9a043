// What the markup says of a control that has no name: an icon, a handle, the port of a node.

const ICON = /^(fa|bi|mdi|icon|glyphicon|octicon|codicon|lucide|pi|ti|ri)-(?!fw|lg|solid|regular|\d)/;
const isPlainWord = (name: string): boolean => /^[a-z][a-z_-]{2,50}$/i.test(name);

/** The class that tells most: of `port port-output`, the one that builds on the other. */
function classOf(element: Element | null): string | undefined {
  const [first, ...others] = Array.from(element?.classList ?? []).filter(isPlainWord);
  const isPassing = (name: string): boolean => /hover|select|active|focus|highlight/i.test(name);
  return first && (others.find((name) => name.startsWith(`${first}-`) && !isPassing(name)) ?? first);
}

/** Its class, after that of a wordless parent whose class builds on it. */
export function classPathOf(element: Element): string | undefined {
  const own = classOf(element);
  const outer = element.parentElement?.textContent?.trim() ? undefined : classOf(element.parentElement);
  if (!own) return outer && `.${outer} > ${element.localName}`;
  return outer?.startsWith(`${own}-`) ? `.${outer} .${own}` : `.${own}`;
}

export function markOf(element: Element): string | undefined {
  if (isPlainWord(element.id)) return `#${element.id}`;
  const parts = [element, ...element.querySelectorAll("i, svg, span")];
  const icon = parts
    .flatMap((part) => Array.from(part.classList))
    .find((name) => ICON.test(name) && isPlainWord(name));
  return icon ? `.${icon}` : classPathOf(element)?.split(" ")[0];
}
