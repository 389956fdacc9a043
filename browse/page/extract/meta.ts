import { copyPage, escaped } from "./copy.ts";
import { absolute } from "./items.ts";
import { COPIED_JSON_LD, type CopyRequest, type Reading } from "./types.ts";

export interface Meta {
  title: string;
  description: string;
  canonical: string;
  /** The text of each block. */
  jsonLd: string[];
  openGraph: [string, string][];
}

const OPEN_GRAPH = /^(og|article|book|music|product|profile|video):/;
const ADDRESS = /^og:(url|image|video|audio)(:(secure_)?url)?$/;

function headOf({ title, description, canonical, jsonLd, openGraph }: Meta): string {
  const named = [["description", description], ...jsonLd.map((text) => [COPIED_JSON_LD, text]), ...openGraph];
  return [
    `<title>${escaped(title)}</title>`,
    ...(canonical ? [`<link rel="canonical" href="${escaped(canonical)}">`] : []),
    ...named.map(
      ([name = "", content = ""]) => `<meta name="${escaped(name)}" content="${escaped(content)}">`,
    ),
  ].join("\n");
}

export function readMeta(copy: CopyRequest): Reading<Meta> {
  const tags = Array.from(document.querySelectorAll("meta[content]"), (tag): [string, string] => [
    (tag.getAttribute("property") ?? tag.getAttribute("name") ?? "").toLowerCase(),
    tag.getAttribute("content")?.trim() ?? "",
  ]).filter(([, content]) => content !== "");
  const named = (wanted: string): string[] =>
    tags.flatMap(([name, content]) => (name === wanted ? content : []));
  const scripts = document.querySelectorAll('script[type^="application/ld+json" i]');
  const found: Meta = {
    title: document.title,
    description: named("description")[0] ?? "",
    canonical: document.querySelector<HTMLLinkElement>("link[rel=canonical i]")?.href ?? "",
    jsonLd: [...Array.from(scripts, (script) => script.textContent ?? ""), ...named(COPIED_JSON_LD)],
    openGraph: tags
      .filter(([name]) => OPEN_GRAPH.test(name))
      .map(([name, content]) => [name, ADDRESS.test(name) ? absolute(content) : content]),
  };
  return { found, copy: copy ? copyPage(new Map(), copy, headOf(found)) : undefined };
}
