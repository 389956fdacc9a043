import { expect, test } from "bun:test";
import { GROUPS } from "../commands/index.ts";
import { helpOn } from "./help.ts";

test.each(Object.keys(GROUPS))("the help on %s fits one screen, with its flags", (title) => {
  const lines = helpOn([title.split(" ")[0].toLowerCase()]).split("\n");
  expect(lines.length).toBeGreaterThan(GROUPS[title].length);
  expect(lines.length).toBeLessThanOrEqual(50);
});
