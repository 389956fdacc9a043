import { describe, expect, test } from "bun:test";
import { sharedBrowser } from "../browse/browser.ts";
import { extractCases } from "./extract-cases.ts";
import { recipeCases } from "./recipe-cases.ts";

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
