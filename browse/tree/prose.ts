import htmlTags from "html-tags";

const TAGS = new Set<string>(htmlTags);
const CUSTOM_TAG = /^[a-z][a-z\d]*-[a-z\d-]+$/;

/** Whether a target that is no description is plain words, such as `Save button`. CSS reads them as tags that no page has. */
export function isProse(target: string): boolean {
  if (!/^[\p{L}\p{M}\p{N}\s,-]+$/u.test(target) || /\b(svg|math) /.test(target)) return false;
  const words = target.split(/[\s,]+/).filter(Boolean);
  return !words.every((word) => TAGS.has(word) || CUSTOM_TAG.test(word));
}

export const HOW_TO_DESCRIBE = `It was read as CSS. Give a role and a quoted name, as in button "Save", text "Saved" or last row in table.`;
