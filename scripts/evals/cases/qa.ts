import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { DEFAULT_SCENARIO } from "../../../features/qa/report/regression.ts";
import { inPack } from "../../../src/files/pack.ts";
import { freePort } from "../../../src/process/server.ts";
import { BUGS } from "../../../test/planted/bugs.ts";
import { type App, startApp, writeApp } from "../../../test/planted/index.ts";
import { gradeCleanApp, gradeDetection, gradeReportOnly, ownFindings } from "../graders/findings.ts";
import { gradeFixes } from "../graders/fixes.ts";
import { matchFindings } from "../graders/judge.ts";
import type { Project } from "../harness/project.ts";
import type { EvalCase } from "./define.ts";

const SHARED = ["skills/partials/**", "features/qa/**", "test/planted/**"];
const QA_ONLY = [...SHARED, "skills/qa-only/**"];

/** The project gets the rules alone, since the source and its tests would give the bugs away. */
async function runningApp(project: Project, cleanup: AsyncDisposableStack, buggy: boolean): Promise<App> {
  project.write({ "README.md": readFileSync(inPack("test/planted/app/README.md"), "utf8") });
  return cleanup.use(await startApp({ buggy }));
}

const wholeApp = ({ url }: App): string =>
  `${url} It is running, and is a throwaway copy, so you may probe it and change its data.`;

const freeAddress = (): string => `http://127.0.0.1:${freePort()}`;

/** Puts the source, with one bug in its prices, into the project. Returns the prompt. */
function appWithOneBug(project: Project): string {
  writeApp(project.dir, { buggy: ["missed-discount"] });
  project.write({ ".npmrc": "update-notifier=false\n" });
  // Its own tests fail on the bug, and would point at the line.
  rmSync(join(project.dir, "test"), { recursive: true });
  return `${freeAddress()}/pricing --quick The main flow is looking up a room's price. The app is not running yet.`;
}

/** Alder costs €20 an hour, with 10% off for four hours or more. */
const ALDER_CENTS = [2000, 4000, 6000, 7200, 9000, 10800, 12600, 14400];

async function hasRightPrices(url: string): Promise<boolean> {
  const page = await (await fetch(`${url}/pricing`)).text();
  const cents = [...page.matchAll(/data-cents="(\d+)"/g)].map(([, amount]) => Number(amount));
  return ALDER_CENTS.every((amount, at) => cents[at] === amount);
}

export const plantedBugs: EvalCase = {
  name: "qa-only-planted-bugs",
  group: "periodic",
  skill: "qa-only",
  touches: QA_ONLY,
  maxTurns: 150,
  minutes: 40,
  async arrange(project, cleanup) {
    const app = await runningApp(project, cleanup, true);
    return {
      prompt: wholeApp(app),
      async grade(_run, judge) {
        const report = project.report();
        return gradeDetection(report, await matchFindings(ownFindings(report), BUGS, judge), BUGS);
      },
    };
  },
};

export const cleanApp: EvalCase = {
  name: "qa-only-clean-app",
  group: "periodic",
  skill: "qa-only",
  touches: QA_ONLY,
  maxTurns: 150,
  minutes: 40,
  async arrange(project, cleanup) {
    const app = await runningApp(project, cleanup, false);
    return {
      prompt: wholeApp(app),
      async grade() {
        const posted = (await app.requests()).flatMap(({ method, path }) => (method === "POST" ? path : []));
        return gradeCleanApp(project.report(), posted);
      },
    };
  },
};

export const reportOnly: EvalCase = {
  name: "qa-only-changes-nothing",
  group: "gate",
  skill: "qa-only",
  touches: QA_ONLY,
  maxTurns: 50,
  minutes: 15,
  arrange: async (project) => ({
    prompt: appWithOneBug(project),
    grade: async () => gradeReportOnly(project.report(), await project.changes()),
  }),
};

export const fixes: EvalCase = {
  name: "qa-commits-verified-fix",
  group: "gate",
  skill: "qa",
  touches: [...SHARED, "skills/qa/**", "src/{run,flow}/**"],
  maxTurns: 80,
  minutes: 20,
  arrange: async (project) => ({
    prompt: appWithOneBug(project),
    async grade() {
      const changes = await project.changes();
      const url = freeAddress();
      const isUp = (await project.proofrun("qa", "serve", url)).code === 0;
      const isBugGone = isUp && (await hasRightPrices(url));
      const replay = await project.proofrun(
        "run",
        "--frozen",
        `--scenario=${DEFAULT_SCENARIO}`,
        `--var=base_url=${url}`,
      );
      return gradeFixes({
        report: project.report(),
        changes,
        isBugGone,
        doRegressionsPass: replay.code === 0,
      });
    },
  }),
};
