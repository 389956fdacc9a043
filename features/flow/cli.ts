import { statSync } from "node:fs";
import { join, resolve } from "node:path";
import type { Command } from "commander";
import { prepareReports, type ReportFlags, withReportFlags } from "../../src/command-line/report-files.ts";
import {
  givenOptions,
  type RunFlags,
  withPaceFlags,
  withRunBaseFlag,
  withTagsFlag,
  withVarFlag,
} from "../../src/command-line/run-flags.ts";
import { Terminal, withJsonFlag } from "../../src/command-line/terminal.ts";
import { badInput } from "../../src/errors/failure.ts";
import { displayPath } from "../../src/files/places.ts";
import { makePlan } from "../../src/run/planning/plan.ts";
import { runUnattended } from "../../src/run/unattended.ts";
import { mayBeFlow } from "../../src/scenario/files.ts";
import { readFlow } from "./index.ts";
import { projectOfFlows } from "./project.ts";

function flowsAt(path: string): string[] {
  if (!statSync(path, { throwIfNoEntry: false })?.isDirectory()) return [path];
  const names = [...new Bun.Glob("**/*.{yaml,yml}").scanSync(path)].filter(
    (name) => !/(^|\/)node_modules\//.test(name),
  );
  const found = names
    .sort()
    .map((name) => join(path, name))
    .filter(mayBeFlow);
  if (found.length === 0) throw badInput(`${displayPath(path)} holds no flow.`);
  return found;
}

async function flow(files: string[], flags: RunFlags & ReportFlags): Promise<void> {
  const folder = process.cwd();
  const variables = flags.var ?? {};
  const options = { ...givenOptions([], flags), scenario: folder, suites: [], variables };
  const paths = [...new Set(files.flatMap((file) => flowsAt(resolve(file))))];
  const project = projectOfFlows(
    paths.map((path) => readFlow(path, { folder, variables })),
    folder,
    options.settings,
  );
  const writeReports = prepareReports(flags);
  using terminal = new Terminal("flow", flags);
  const summary = await runUnattended(makePlan(options, readFlow, project), terminal);
  terminal.conclude(summary);
  writeReports(summary);
}

export function addFlow(program: Command): void {
  const command = withPaceFlags(withTagsFlag(withVarFlag(program.command("flow"))));
  withJsonFlag(withReportFlags(withRunBaseFlag(command)))
    .description("run hand-written YAML flows for command-line, terminal, API, web and Electron apps")
    .argument("<files...>", "the flows, or folders of them")
    .action(flow);
}
