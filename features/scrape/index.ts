// What other features may use of this one.
export { describeNotes, readNotes } from "./notes.ts";

type Readers = typeof import("./recipe.ts") & typeof import("./fixture.ts");

/** Loaded late, as they bring in the command table and Playwright with it. */
export const loadReaders = async (): Promise<Pick<Readers, "readRecipe" | "readFixture">> => ({
  ...(await import("./recipe.ts")),
  ...(await import("./fixture.ts")),
});
