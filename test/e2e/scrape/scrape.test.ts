import { describe, expect, test } from "bun:test";
import { recipeCases } from "../../../features/scrape/e2e/recipes.test.ts";
import { sharedBrowser } from "../../support/browser.ts";
import { extractCases } from "../browse/extract.test.ts";

const browser = sharedBrowser();

test("with no scrape before it, saving is refused", async () => {
  await browser.open("<li>Only looked at</li>");
  const { code, stderr } = await browser.project.proofrun([
    "scrape",
    "save",
    "list",
    "--description",
    "A list",
    "--yes",
  ]);
  expect([code, stderr]).toEqual([2, expect.stringContaining("There is no scrape to save")]);
});

describe("browse extract", () => extractCases(browser));
describe("proofrun scrape", () => recipeCases(browser));
