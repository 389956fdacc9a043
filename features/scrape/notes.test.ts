import { expect, test } from "bun:test";
import { makeProject } from "../../test/project.ts";
import { addNote, readNotes, removeNote, siteOf } from "./notes.ts";

test("notes are kept once and by site, and a broken one hides no other", async () => {
  await using project = makeProject({ ".proofrun/site-notes/broken.json": "{" });
  const warnings = [];
  const on = (site) =>
    readNotes(project.dir, (warning) => warnings.push(warning), siteOf(site)).map(({ text }) => text);
  const { id } = addNote(project.dir, siteOf("https://www.shop.example/a"), "Slow");
  addNote(project.dir, "shop.example", " Slow ");
  addNote(project.dir, "localhost:3000", "Needs a login");
  expect([on("Shop.example"), on("localhost"), on("localhost:4000")]).toEqual([
    ["Slow"],
    ["Needs a login"],
    [],
  ]);
  expect(warnings[0]).toContain("broken.json");
  removeNote(project.dir, id);
  expect(on("shop.example")).toEqual([]);
  expect(() => removeNote(project.dir, "../../package")).toThrow("There is no note");
  expect(() => addNote(project.dir, "shop.example", " ")).toThrow("1 to 500");
});
