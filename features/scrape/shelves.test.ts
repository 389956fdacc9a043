import { expect, test } from "bun:test";
import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { makeProject } from "../../test/project.ts";
import { recipeFile, Shelves } from "./shelves.ts";

const filesOf = (recipe) => ({ recipe, page: "", expected: "" });

test("a recipe is replaced only when asked, whole or not at all, and the old one can come back", async () => {
  await using project = makeProject();
  const shelves = new Shelves(project.dir, join(project.root, "home"));
  const slot = shelves.slot("prices", "project");
  const saved = () => readFileSync(recipeFile(slot), "utf8");
  shelves.install(slot, filesOf("first"), false);
  expect(() => shelves.install(slot, filesOf("second"), false)).toThrow("--force");
  expect(() => shelves.install(slot, { recipe: "half" }, true)).toThrow();
  expect([saved(), readdirSync(dirname(slot.folder))]).toEqual(["first", ["prices"]]);
  shelves.install(slot, filesOf("second"), true);
  expect(saved()).toBe("second");
  shelves.place(slot, shelves.lastRemoved("prices", ["project", "user"]).kept, true);
  expect(saved()).toBe("first");
  expect(() => shelves.slot("../prices", "project")).toThrow("cannot name a recipe");
  expect(() => shelves.remove(shelves.find("shop-products"))).toThrow("cannot be removed");
});
