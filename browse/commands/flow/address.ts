import { z } from "zod";
import { allowsAnyText, cannotFail, mannerArguments, patternOf } from "../../../src/driver/expectation.ts";
import { flag, text } from "../../../src/driver/table.ts";
import { resolveUrl } from "../../../src/driver/urls.ts";
import { quote } from "../../../src/text/display.ts";
import { letSettle } from "../../call/changes.ts";
import { defineCheck } from "../define.ts";
import { compare, decoded } from "../expect-text.ts";

export const expectAddress = defineCheck({
  name: "expect address",
  summary: "The page's address has the text, or is exactly this one",
  args: z.object({
    text,
    exact: flag("TEXT is the whole address, or a path from the base URL"),
    not: flag("Expect the opposite, once the page has settled"),
    ...mannerArguments,
  }),
  positional: ["text"],
  example: "expect address /cart --exact",
  async run(call, args) {
    const { session } = call;
    const isAnyTextAllowed = allowsAnyText(call);
    const pattern = patternOf(args.text, args, isAnyTextAllowed);
    if (!args.exact && !isAnyTextAllowed && ["http://a/", "https://b/"].every(pattern.isIn))
      throw cannotFail(`Every address has ${quote(args.text)}`);
    (args.not ? call.expectsAbsent : call.expects).push(...pattern.literals);
    if (args.not) await letSettle(call);
    return call.retry(async () => {
      const url = (await session.tab()).page.url();
      const isThere = args.exact
        ? decoded(resolveUrl(args.text, session.baseUrl, url)) === decoded(url)
        : [url, decoded(url)].some(pattern.isIn);
      return compare("address", url, isThere, pattern, args.not);
    });
  },
});
