// The pages of one run, which the server and `proofrun report` share.
import { isRunnerAlive, type StoredRun } from "../../../src/workspace/history.ts";
import { scenarioNameOf } from "../../../src/workspace/listing.ts";
import { type Links, projectAddress } from "../model/links.ts";
import { runView } from "../model/run.ts";
import { isUnderWay, LABELS, type SuiteStanding } from "../model/states.ts";
import { suiteView } from "../model/suite.ts";
import type { Page } from "./render.ts";

export const REFRESH_MS = { run: 300, list: 1000 };

function aboutRun(run: StoredRun, links: Links): Pick<Page, "crumbs" | "refresh"> & { project: string } {
  const project = links.isServed ? scenarioNameOf(run.folder) : run.meta.scenario_name;
  // A runner writes its summary once more, after the hooks.
  const mayChange = links.isServed && (isUnderWay(run) || isRunnerAlive(run.meta));
  return {
    project,
    crumbs: [
      { text: project, href: links.isServed ? projectAddress(project) : undefined },
      { text: links.isServed ? run.folder.id : run.meta.run_id, href: links.run },
    ],
    refresh: mayChange ? REFRESH_MS.run : undefined,
  };
}

export function runPage(run: StoredRun, links: Links): Page {
  const { project, ...about } = aboutRun(run, links);
  const view = runView(run);
  const { state, headline } = view.row;
  const title = `${LABELS[state]}: ${headline} · ${project}`;
  return { view: "run", title, state, ...about, data: { ...view, project, links } };
}

export function suitePage(run: StoredRun, suite: SuiteStanding, all: SuiteStanding[], links: Links): Page {
  const { project, crumbs, refresh } = aboutRun(run, links);
  const { name, state } = suite;
  const at = all.indexOf(suite);
  return {
    view: "suite",
    title: `${LABELS[state]}: ${name} · ${project}`,
    state,
    crumbs: [...crumbs, { text: name }],
    refresh,
    data: { ...suiteView(run, suite, all), previous: all[at - 1], next: all[at + 1], links },
  };
}
