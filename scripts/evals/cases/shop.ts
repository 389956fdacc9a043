import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { Bug } from "../../../examples/shop/bugs.ts";
import { PRODUCTS } from "../../../examples/shop/products.ts";
import { startShop } from "../../../examples/shop/server.ts";
import { inPack } from "../../../src/files/pack.ts";
import { jsonAs } from "../../../src/text/json.ts";
import { listRuns } from "../../../src/workspace/history.ts";
import { summarySchema } from "../../../src/workspace/schemas.ts";
import { gradeRecipe } from "../graders/scrape.ts";
import { gradeBrokenSuite, gradeSoundSuite } from "../graders/suites.ts";
import type { Project } from "../harness/project.ts";
import type { EvalCase } from "./define.ts";

const RECIPE = "shop-products";
const RECIPE_HOST = "127.0.0.1:4173";

const TOTAL_STEP = 3;
const SUITE = `# Two mugs

1. Open the shop and add the Stoneware Mug to the cart.
2. Open the cart and change the mug's quantity to 2.
${TOTAL_STEP}. Then the subtotal is $28.00 and the total, with shipping, is $34.00.
`;
const SUITE_FILES = [
  "skills/suite-run/**",
  "executors/web-executor/**",
  "src/{executor,flow,proof,run,scenario,workspace}/**",
  "features/run/cli/suite.ts",
  "features/start/cli/suite-files.ts",
  "examples/shop/**",
];

function openShop(cleanup: AsyncDisposableStack, ...bugs: Bug[]): string {
  return cleanup.adopt(startShop({ bugs }), (shop) => shop.stop()).url;
}

function addSuite(project: Project, url: string): void {
  project.write({
    "mugs.md": SUITE,
    "proofrun.yaml": `scenario_name: shop
defaults: { executor_type: web-executor }
web-executor: { base_url: "${url}" }
suites:
  - { name: mugs, path: mugs.md }
`,
  });
}

export const savedRecipe: EvalCase = {
  name: "scrape-takes-recipe",
  group: "gate",
  skill: "scrape",
  touches: ["skills/scrape/**", "features/scrape/**", "examples/shop/**"],
  maxTurns: 10,
  minutes: 5,
  async arrange(project, cleanup) {
    const url = openShop(cleanup);
    // The project's copy hides the bundled recipe of that name, which is for another port.
    const bundled = inPack("examples/shop/recipes", RECIPE);
    for (const name of readdirSync(bundled)) {
      const text = readFileSync(join(bundled, name), "utf8").replaceAll(RECIPE_HOST, new URL(url).host);
      project.write({ [join("qa/recipes", RECIPE, name)]: text });
    }
    const truth = PRODUCTS.map(({ name, cents }) => ({ name, price: cents / 100 }));
    return {
      prompt: `every product of the shop at ${url}, with its price`,
      grade: async (run) => gradeRecipe(run, RECIPE, truth),
    };
  },
};

export const brokenShop: EvalCase = {
  name: "suite-fails-broken-shop",
  group: "gate",
  skill: "suite-run",
  touches: SUITE_FILES,
  maxTurns: 30,
  minutes: 10,
  async arrange(project, cleanup) {
    addSuite(project, openShop(cleanup, "wrong-total"));
    return {
      prompt: "mugs",
      async grade() {
        const newestFirst = listRuns(join(project.user.home, ".proofrun/runs"), "shop");
        const verdicts = newestFirst.toReversed().flatMap((run) => run.verdictOf("mugs") ?? []);
        return gradeBrokenSuite(verdicts, await project.changes(), TOTAL_STEP);
      },
    };
  },
};

export const soundShop: EvalCase = {
  name: "suite-proves-sound-shop",
  group: "gate",
  skill: "suite-run",
  touches: SUITE_FILES,
  maxTurns: 30,
  minutes: 10,
  async arrange(project, cleanup) {
    addSuite(project, openShop(cleanup));
    async function replay(...bugs: Bug[]) {
      const url = openShop(cleanup, ...bugs);
      const { stdout } = await project.proofrun("run", "--frozen", "--json", `--var=base_url=${url}`);
      return jsonAs(summarySchema, stdout)?.suites[0];
    }
    return {
      prompt: "mugs",
      grade: async () =>
        gradeSoundSuite(await project.changes(), {
          sound: await replay(),
          broken: await replay("wrong-total"),
        }),
    };
  },
};
