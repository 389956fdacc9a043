// The warning for a check whose pattern, such as `(.+)`, matches any text.
import type { Place, YamlFile } from "../../../src/files/yaml.ts";

const entriesOf = (data: unknown): [PropertyKey, unknown][] => {
  if (Array.isArray(data)) return [...data.entries()];
  return typeof data === "object" && data !== null ? Object.entries(data) : [];
};

/** Where in `data` a value is just that text. */
function placesOf(text: string, data: unknown): Place[] {
  if (data === text) return [[]];
  return entriesOf(data).flatMap(([key, inner]) => placesOf(text, inner).map((rest) => [key, ...rest]));
}

/** It has the pattern's own line, or the step's if a variable holds the pattern. */
export function anyTextWarning(file: YamlFile, step: Place, pattern: string): string {
  const written = step.reduce((data, key) => new Map(entriesOf(data)).get(key), file.data);
  const [inside = []] = placesOf(pattern, written);
  return file.errorAt(
    [...step, ...inside],
    `the pattern "${pattern}" matches any text. The check is made, and does not count as proof.`,
  ).message;
}
