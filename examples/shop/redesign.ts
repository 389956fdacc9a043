import type { MiddlewareHandler } from "hono";

/** Puts product cards, cart rows and order rows in the order that they are shown in. */
export type Arrange = <T>(items: readonly T[]) => readonly T[];

export function arrangement(redesign: boolean): Arrange {
  return (items) => (redesign ? items.toReversed() : items);
}

const NAMING_ATTRIBUTES = ["class", "id", "for", "aria-labelledby", "aria-describedby"];
const WRAPPED_ELEMENTS = "header, main, section, article, form, li, td";

const generated = (name: string) => `css-${Bun.hash.crc32(name).toString(36)}`;

function redesignPage(page: string): string {
  return new HTMLRewriter()
    .on("*", {
      element(element) {
        for (const attribute of NAMING_ATTRIBUTES) {
          const names = element.getAttribute(attribute);
          if (names) element.setAttribute(attribute, names.replace(/\S+/g, generated));
        }
      },
    })
    .on('a[href^="#"]', {
      element(link) {
        link.setAttribute("href", `#${generated(link.getAttribute("href")?.slice(1) ?? "")}`);
      },
    })
    .on(WRAPPED_ELEMENTS, {
      element(element) {
        element.prepend(`<div class="${generated("wrapper")}">`, { html: true });
        element.append("</div>", { html: true });
      },
    })
    .transform(page);
}

// The stylesheet has no id selectors, child combinators or URLs, so renaming classes is enough.
function redesignStyles(styles: string): string {
  const extended = `${styles}
.wrapper { display: contents; }
:root { --accent: light-dark(#1d6659, #7fd0bd); --radius: 4px; }
`;
  return extended.replace(/(?<=\.)[a-z][\w-]*/g, generated);
}

/** Changes all that a brittle selector leans on, and no word, role or behaviour. */
export const applyRedesign: MiddlewareHandler = async (c, next) => {
  await next();
  const type = c.res.headers.get("content-type") ?? "";
  if (type.startsWith("text/html")) c.res = new Response(redesignPage(await c.res.text()), c.res);
  if (type.startsWith("text/css")) c.res = new Response(redesignStyles(await c.res.text()), c.res);
};
