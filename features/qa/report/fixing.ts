import { join, relative, resolve } from "node:path";
import { badEnvironment, badInput, failed } from "../../../src/errors/failure.ts";
import { displayPath } from "../../../src/files/places.ts";
import { headOf } from "../../../src/process/git.ts";
import type { Surroundings } from "../../../src/run/lifecycle/reporter.ts";
import { fixCommit, isReverted, uncommittedSources } from "./commits.ts";
import { flowFor } from "./flow-commands.ts";
import { DEFAULT_SCENARIO, Regression, type Replayed } from "./regression.ts";
import type { FixStatus, Issue, Report } from "./schema.ts";
import { issueNamed, type ReportStore } from "./store.ts";

function originOf({ audit, target }: Report): string {
  const url = URL.parse(audit?.url ?? target);
  if (url?.protocol.startsWith("http")) return url.origin;
  throw badInput(
    "A reproduction runs in a browser, and this report is not of a site. Add a test in the project's own framework, and use --status best-effort.",
  );
}

async function replay(
  store: ReportStore,
  regression: Regression,
  surroundings: Surroundings,
): Promise<Replayed> {
  const outcome = await regression.run(originOf(store.read()), join(store.folder, "runs"), surroundings);
  const { status, reason } = outcome.verdict;
  // An app that is down fails every flow, and that shows nothing of the fault.
  if (status === "ERROR" || /ERR_CONNECTION_REFUSED/.test(reason ?? ""))
    throw badEnvironment(`The flow could not be run: ${reason}`);
  return outcome;
}

export interface ReproOptions {
  dir?: string;
  publicPassword?: boolean;
}

/** Saves a finding's reproduction, but only if it fails now. Returns what to tell the caller. */
export async function reproduce(
  store: ReportStore,
  name: string,
  commands: string[],
  { dir: folder, publicPassword }: ReproOptions,
  surroundings: Surroundings,
): Promise<string> {
  const { project } = store;
  const report = store.read();
  const issue = issueNamed(report, name);
  const origin = originOf(report);
  const flow = flowFor(issue, commands, origin);
  const known = issue.reproduction;
  const scenario = folder === undefined ? join(project, DEFAULT_SCENARIO) : resolve(folder, "proofrun.yaml");
  const regression = known
    ? new Regression(join(project, known.scenario), known.suite)
    : Regression.for(scenario, issue);
  const { undo, remark } = regression.write(issue, flow, origin);
  try {
    const { verdict, pictures, spellsPassword, faults } = await replay(store, regression, surroundings);
    if (spellsPassword && !publicPassword) {
      throw badInput(
        "The flow spells out a password, and would be committed, so it was not kept. Use `fill TARGET --var NAME`, or add --public-password if the project publishes that account.",
      );
    }
    if (verdict.status !== "FAILED")
      throw failed(
        `The flow passes now, so it does not reproduce ${issue.id} and was not kept. Check for what the app should do and does not.`,
      );
    store.update((fresh) => {
      const kept = issueNamed(fresh, name);
      kept.reproduction = {
        suite: regression.name,
        scenario: relative(project, regression.scenario),
        hash: regression.hash,
        commit: headOf(project),
        checks_passed: pictures.length,
        // What the actions after an early failure would have met is not known.
        faults: verdict.failed_step?.number === 2 ? faults : undefined,
      };
      kept.screenshot ??= verdict.screenshot && store.keepPicture(verdict.screenshot, kept.id);
    });
    const early =
      verdict.command?.startsWith("expect") === false
        ? " It failed at an action, not a check: if that is not the fault itself, correct the flow and run this again."
        : "";
    const said = `${issue.id} is reproduced, and saved as ${displayPath(regression.suitePath)}.${early} Fix it, commit that with \`proofrun qa commit\`, then run: proofrun qa fix ${issue.id} --status verified`;
    return remark ? `${said}\n${remark}` : said;
  } catch (error) {
    undo();
    throw error;
  }
}

/** Throws unless the flow that failed before the fix passes now. Returns the picture of the page after it. */
async function verify(
  store: ReportStore,
  issue: Issue,
  commit: string,
  surroundings: Surroundings,
): Promise<string | undefined> {
  const { project } = store;
  const { id, reproduction } = issue;
  if (!reproduction || reproduction.commit === commit) {
    throw failed(
      `${id} cannot be verified: no flow was seen to fail before the fix. Take the fix back and run \`proofrun qa repro ${id} …\`, or use --status best-effort.`,
    );
  }
  const regression = new Regression(join(project, reproduction.scenario), reproduction.suite);
  if (regression.hash !== reproduction.hash) {
    throw failed(
      `${id} cannot be verified: ${displayPath(regression.recordingPath)} is no longer the flow that failed. Restore it, or use --status best-effort.`,
    );
  }
  const uncommitted = uncommittedSources(project, store.read());
  if (uncommitted.length > 0)
    throw failed(
      `${id} cannot be verified while ${uncommitted.slice(0, 3).join(", ")} has changes that are not committed.`,
    );
  const { verdict, pictures, faults } = await replay(store, regression, surroundings);
  const caused = faults.filter((fault) => reproduction.faults?.includes(fault) === false);
  if (verdict.status === "PASS" && caused.length > 0) {
    throw failed(
      `${id} cannot be verified: its checks pass, but this went wrong in the page and did not before the fix: ${caused.join("; ")}\nCorrect the fix, and run \`proofrun qa commit\` with --amend.`,
    );
  }
  if (verdict.status === "PASS") return pictures[reproduction.checks_passed];
  throw failed(
    `${id} is not fixed: its flow still fails. If the app does not reload by itself, restart it. Otherwise correct the fix and run \`proofrun qa commit\` with --amend, or run \`proofrun qa revert ${id}\` and use --status reverted.`,
  );
}

export interface FixRequest {
  status: FixStatus;
  note?: string;
  files?: string[];
  screenshot?: string;
}

/** Sets a finding's status, as far as git and its flow bear that out. Returns any warnings. */
export async function setFixStatus(
  store: ReportStore,
  name: string,
  request: FixRequest,
  surroundings: Surroundings,
): Promise<string[]> {
  const { status, note, files, screenshot } = request;
  const report = store.read();
  const issue = issueNamed(report, name);
  if (status !== "verified" && !note) throw badInput(`Say why it is ${status}: add --note TEXT`);
  const found = status === "deferred" ? undefined : fixCommit(store.project, report, issue.id, files);
  const { warnings = [], ...fix } = found ?? {};
  const isTakenBack = found !== undefined && isReverted(store.project, found.commit);
  if (status === "reverted" && found && !isTakenBack)
    throw failed(`The fix is still in place. Run: proofrun qa revert ${issue.id}`);
  const needsFix = status === "verified" || status === "best-effort";
  if (needsFix && (!found || isTakenBack))
    throw failed(
      `There is no commit for ${issue.id}. Run: proofrun qa commit ${issue.id} FILE… --message 'what it does'`,
    );
  const picture =
    status === "verified" && found ? await verify(store, issue, found.commit, surroundings) : undefined;
  const after = screenshot === undefined ? picture : resolve(screenshot);
  store.update((fresh) => {
    const kept = issueNamed(fresh, name);
    const isCounted = kept.status === "reverted" && kept.fix?.commit === found?.commit;
    if (status === "reverted" && !isCounted) fresh.reverts++;
    Object.assign(kept, {
      status,
      note,
      fix: found ? fix : kept.fix,
      after_screenshot: after && store.keepPicture(after, `${kept.id}-after`),
    });
  });
  const regression =
    issue.reproduction &&
    new Regression(join(store.project, issue.reproduction.scenario), issue.reproduction.suite);
  // A flow that is known to fail would turn every later run of the regression tests red.
  if (!needsFix && regression?.remove())
    warnings.push(
      `Its flow was taken out of ${issue.reproduction?.scenario}, as it would fail. At the end, run: proofrun qa commit --notes`,
    );
  return warnings;
}
