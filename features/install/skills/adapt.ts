// Applies a host's rules to what a template gives.
import type { Host, SkillFacts } from "../../../hosts/define.ts";
import { badInput } from "../../../src/errors/failure.ts";
import { shorten } from "../../../src/text/display.ts";
import type { Template } from "./templates.ts";

/** A tool's name is often a common word, so it counts only as "the Bash tool" or "the `Bash` tool". */
export const mentionOf = (tool: string): RegExp => new RegExp(`\\b${tool}(?=\`? tool\\b)`, "g");

export function rewritten(text: string, { paths, tools }: Host): string {
  let result = text;
  for (const [from, to] of Object.entries(paths)) result = result.replaceAll(from, () => to);
  for (const [from, to] of Object.entries(tools)) result = result.replace(mentionOf(from), () => to);
  return result;
}

function fitted(description: string, { label, frontMatter }: Host, source: string): string {
  const { descriptionLimit: limit, pastLimit } = frontMatter;
  if (description.length <= limit) return description;
  if (pastLimit === "error") {
    throw badInput(
      `${source}: its description has ${description.length} characters, and ${label} takes ${limit}.`,
    );
  }
  const sentences = /^.*\.(?= )/s.exec(description.slice(0, limit + 1))?.[0];
  return sentences ?? shorten(description, limit);
}

/** `runs` and `reads` are no front matter of any host: they reach one through its `add`. */
export function frontMatterFor(host: Host, { source, fields }: Template, skill: SkillFacts): object {
  const { allow, deny = allow ? [] : ["summary", "argument-hint"], rename, add } = host.frontMatter;
  const { name, runs, reads, ...offered } = fields;
  const kept = Object.entries(offered)
    .filter(([key]) => (allow?.includes(key) ?? true) && !deny.includes(key))
    .map(([key, value]) => [rename[key] ?? key, value]);
  const { description, ...rest } = { ...Object.fromEntries(kept), ...add?.(skill) };
  if (typeof description !== "string") {
    throw badInput(`hosts/${host.name}.ts: its frontMatter leaves the skill "${name}" with no description.`);
  }
  return { name: skill.name, description: fitted(description, host, source), ...rest };
}
