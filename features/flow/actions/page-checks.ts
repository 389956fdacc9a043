import { z } from "zod";
import { numeric } from "../../../src/scenario/settings.ts";
import { action, type Deed, ON_A_PAGE, type Situation, WAIT_MS, web } from "./define.ts";
import { elementKeys, selector, targetOf } from "./elements.ts";
import { atLeastOne, textChecks, textKeys } from "./texts.ts";
import { evidenceName, filled, flag, millisecondsIn, whole } from "./values.ts";

const elementCheck = (name: string, patience?: number) =>
  action({
    names: [name],
    summary: "Some visible element matches, and has the text",
    keys: {
      ...elementKeys,
      ...textKeys,
      exists: flag.describe("False: no such element is visible"),
      disappears: flag.describe("The same as exists: false"),
      count: whole(0).optional().describe("Exactly this many"),
    },
    patience,
    build(given, situation) {
      const target = targetOf(given, situation);
      const said = [
        given.exists,
        given.disappears === undefined ? undefined : !given.disappears,
        given.count === undefined ? undefined : given.count > 0,
      ];
      if (said.includes(true) && said.includes(false))
        throw situation.misuse("asks for the element both to be there and not to be.");
      const count = said.includes(false) ? 0 : given.count;
      if (count !== 0 && /^(html|body|\*)$/.test(target) && textChecks(given).length === 0)
        throw situation.misuse("cannot fail, since every page has that element.");
      const { present = [], absent = [] } = Object.groupBy(textChecks(given), ({ not }) =>
        not ? "absent" : "present",
      );
      if (count === 0 && absent.length > 0)
        throw situation.misuse("cannot ask what an absent element does not contain.");
      return [
        ...(present.length > 0 ? present : [{}]).map((check) =>
          web("expect some", { target, ...check, count }),
        ),
        ...absent.map((check) => web("expect some", { target, ...check, not: undefined, count: 0 })),
      ];
    },
  });

const urlCheck = (name: string, patience?: number) =>
  action({
    names: [name],
    summary: "Check the page's address",
    keys: { equals: filled.optional().describe("The whole address, or a path from base_url"), ...textKeys },
    patience,
    build(given, situation) {
      const exact = given.equals === undefined ? [] : [{ text: given.equals, exact: true }];
      const checks = [...exact, ...textChecks(given)].map((check) => web("expect address", check));
      return atLeastOne(checks, situation, "equals, contains or matches");
    },
  });

const amongEvidence = (name: string): string => `\${evidence_dir}/${name}`;
const asPicture = (name: string): string =>
  name.replace(/^\.\//, "") + (/\.(png|jpe?g)$/i.test(name) ? "" : ".png");

const pictureKeys = { selector: selector.optional(), full_page: flag };

function takePicture(
  name: string | undefined,
  given: z.infer<z.ZodObject<typeof pictureKeys>>,
  situation: Situation,
): Deed {
  if (name) situation.memory.pictures.add(name);
  const target = given.selector && targetOf(given, situation);
  return web("screenshot", { target, file: name && amongEvidence(name), full: given.full_page });
}

const screenshot = action({
  names: ["screenshot", "capture_screenshot"],
  summary: "Save a picture among the evidence",
  types: ON_A_PAGE,
  keys: { save_as: evidenceName.optional(), ...pictureKeys },
  build: (given, situation) => takePicture(given.save_as && asPicture(given.save_as), given, situation),
});

const visualCompare = action({
  names: ["visual_compare"],
  summary: "A picture looks like its baseline. If not, a picture of the difference is saved",
  keys: {
    screenshot: filled.optional().describe("An earlier save_as, or a file (default: a picture taken now)"),
    baseline: filled,
    threshold: numeric(
      (share) => share >= 0 && share < 1,
      "is the share of pixels that may differ, from 0 to below 1.",
    )
      .optional()
      .describe("The share of pixels that may differ: 0.05 is 5% (default: 0)"),
    save_diff_as: evidenceName.optional(),
    highlight_differences: flag.describe("Accepted and not needed: they always are"),
    ...pictureKeys,
  },
  build(given, situation) {
    const { screenshot, baseline, threshold, save_diff_as } = given;
    const { pictures } = situation.memory;
    if (threshold && threshold > 0.5)
      situation.warn(
        "lets most pixels differ. Its threshold is the share that may differ, not the share that must match.",
      );
    if (screenshot && (given.selector || given.full_page))
      throw situation.misuse(
        "compares a picture that is taken already, so selector and full_page belong on that screenshot step.",
      );
    const name = asPicture(screenshot ?? `compared-${pictures.size + 1}`);
    const taking = screenshot ? [] : [takePicture(name, given, situation)];
    const file = pictures.has(name) ? amongEvidence(name) : screenshot;
    const diff = save_diff_as && amongEvidence(asPicture(save_diff_as));
    return [...taking, web("expect picture", { file, baseline, threshold, diff })];
  },
});

const METRICS = {
  page_load_time: "load_ms",
  dom_content_loaded: "dom_ready_ms",
  time_to_first_byte: "TTFB",
  first_contentful_paint: "FCP",
  largest_contentful_paint: "LCP",
  cumulative_layout_shift: "CLS",
  interaction_to_next_paint: "INP",
  requests: "requests",
  transferred_bytes: "transferred_bytes",
};

const limitIn = (written: string): number =>
  /[a-z]/i.test(written) ? (millisecondsIn(written) ?? 0) : Number(written);

const verifyPerformance = action({
  names: ["verify_performance"],
  summary: "A figure of the page's load is below a limit",
  keys: {
    metric: z.enum(Object.keys(METRICS) as (keyof typeof METRICS)[]),
    less_than: z
      .string()
      .refine((written) => limitIn(written) > 0, "must be a number above 0, or a time such as 2s.")
      .transform(limitIn),
  },
  build: ({ metric, less_than }) => web("expect perf", { metric: METRICS[metric], below: less_than }),
});

export const PAGE_CHECKS = [
  ...[elementCheck("wait_for_element", WAIT_MS), elementCheck("verify_element")],
  ...[urlCheck("wait_for_url", WAIT_MS), urlCheck("verify_url")],
  ...[screenshot, visualCompare, verifyPerformance],
];
