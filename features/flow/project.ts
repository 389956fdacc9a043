// The flows that `proofrun flow` is given, as the suites of a run.

import { basename } from "node:path";
import { findExecutors, loadExecutor } from "../../src/executor/executor.ts";
import { projectRoot } from "../../src/files/project-root.ts";
import { commandsByExecutor, type WrittenFlow } from "../../src/flow/written.ts";
import type { FlowEntry } from "../../src/run/planning/plan.ts";
import type { Project } from "../../src/run/planning/project.ts";
import { DEFAULT_EXECUTOR, type Scenario } from "../../src/scenario/scenario.ts";
import { layered, readConfig, type Settings } from "../../src/scenario/settings.ts";
import { defaultRunBase } from "../../src/workspace/run-folder.ts";

/** A name becomes a folder's, so it may lead nowhere else. */
function asFolderName(name: string): string {
  const plain = name
    .normalize()
    .replace(/[/\\\p{Cc}]/gu, "-")
    .replace(/^[\s.-]+/, "");
  return (
    [...plain]
      .slice(0, Buffer.byteLength(plain) > 180 ? 45 : undefined)
      .join("")
      .trim() || "flow"
  );
}

function namesFor(flows: WrittenFlow[]): string[] {
  const taken = new Set(["summary"]);
  return flows.map((flow) => {
    const own = asFolderName(flow.name);
    let name = own;
    for (let copy = 2; taken.has(name.toLowerCase()); copy++) name = `${own} (${copy})`;
    taken.add(name.toLowerCase());
    return name;
  });
}

/** A project with no scenario file, whose suites are these flows and whose folder is `folder`. */
export function projectOfFlows(flows: WrittenFlow[], folder: string, flags: Settings): Project {
  const names = namesFor(flows);
  const suites = flows.map(
    (flow, at): FlowEntry => ({
      name: names[at] ?? "",
      path: flow.file.path,
      needs: [],
      tags: flow.tags,
      flow,
    }),
  );
  const scenario: Scenario = {
    scenario_name: asFolderName(`${basename(projectRoot(folder))}-flows`),
    ...{ path: folder, folder, defaults: {}, variables: {}, targetSettings: {}, secrets: [] },
    ...{ pre_test_scripts: [], post_test_scripts: [], suites },
  };
  const settings = layered(flags, readConfig());
  const [first = DEFAULT_EXECUTOR] = flows.flatMap((flow) => [...commandsByExecutor(flow).keys()]);
  const executor = loadExecutor(first, findExecutors(folder));
  return { scenario, executor, settings, runBase: settings.run_base_dir ?? defaultRunBase() };
}
