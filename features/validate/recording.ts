import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { asFailure, caught } from "../../src/errors/caught.ts";
import { Failure } from "../../src/errors/failure.ts";
import { type Drivers, patience } from "../../src/executor/drivers.ts";
import { type Executor, findExecutors, loadExecutor } from "../../src/executor/executor.ts";
import { displayPath } from "../../src/files/places.ts";
import type { YamlFile } from "../../src/files/yaml.ts";
import { commandsOf, type PlacedCommand, readRecording, recordingPath } from "../../src/flow/recording.ts";
import { readAsRecorded, type Source } from "../../src/scenario/recorded.ts";
import { nearestScenario } from "../../src/scenario/scenario.ts";
import { SuiteFile } from "../../src/scenario/suite.ts";
import { plural } from "../../src/text/display.ts";
import {
  type Inspection,
  type Inspector,
  type Kind,
  type Problem,
  problemAt,
  problemFrom,
} from "./report.ts";

type Found = ReturnType<typeof readRecording>;

const REMEDY = "Repair the recording, or delete it to have the suite proven anew.";

function againstSuite({ recording, file }: Found, source: Source): Problem[] {
  const suitePath = source.path;
  const at = (key: string, message: string, severity?: Problem["severity"]): Problem[] => [
    problemFrom(file.path, file.errorAt([key], message), severity),
  ];
  const name = displayPath(suitePath);
  if (!existsSync(suitePath)) {
    return at("suite", `its suite ${name} does not exist. Move it beside its suite, or delete it.`);
  }
  const suite = caught(() => readAsRecorded(SuiteFile.open(suitePath), source.case, recording));
  if (suite instanceof Failure) return [problemFrom(suitePath, suite)];
  if (suite.hash !== recording.suite_hash) {
    return at("suite_hash", `it is stale: ${name} has changed. To prove it anew: proofrun run`, "warning");
  }
  const { length } = suite.steps;
  const beyond = recording.steps.findIndex(({ number }) => number > length);
  if (beyond !== -1) {
    const message = `the suite has only ${plural(length, "step")}. ${REMEDY}`;
    return [problemFrom(file.path, file.errorAt(["steps", beyond], message))];
  }
  const recorded = new Set(recording.steps.map(({ number }) => number));
  const missing = suite.steps.find(({ number }) => !recorded.has(number));
  return missing
    ? at("steps", `it has nothing for step ${missing.number}, so it cannot pass. ${REMEDY}`)
    : [];
}

/** Only the driver knows which commands there are. It carries none of them out. */
export async function againstDriver(
  file: YamlFile,
  placed: Pick<PlacedCommand, "command" | "place">[],
  executor: Executor,
  drivers: Drivers,
  flow?: true,
): Promise<Problem[]> {
  try {
    const commands = placed.map(({ command }) => command);
    const { bad } = await drivers.of(executor).ask("check", { commands, flow }, patience());
    return bad ? [problemFrom(file.path, file.errorAt(placed[bad.index]?.place ?? [], bad.message))] : [];
  } catch (error) {
    return [
      problemAt("warning", file.path, null, `its commands could not be checked: ${asFailure(error).message}`),
    ];
  }
}

/** The faults of the recording that a run would replay for a suite, if it has one. */
export async function checkRecordingOf(
  suite: Source,
  executor: Executor,
  drivers: Drivers,
): Promise<Problem[]> {
  const path = recordingPath(suite.path, executor.name, suite.case);
  if (!existsSync(path)) return [];
  const found = caught(() => readRecording(path));
  if (found instanceof Failure) return [problemFrom(path, found)];
  const problems = againstSuite(found, suite);
  return problems.length > 0
    ? problems
    : againstDriver(found.file, commandsOf(found.recording), executor, drivers);
}

async function inspect(path: string, { drivers }: Inspector): Promise<Inspection> {
  const found = readRecording(path);
  const { recording, file } = found;
  const folder = dirname(path);
  const executors = findExecutors(dirname(nearestScenario(folder) ?? path));
  const executor = caught(() => loadExecutor(recording.executor, executors));
  const ofCommands =
    executor instanceof Failure
      ? [problemFrom(path, file.errorAt(["executor"], executor.message))]
      : await againstDriver(file, commandsOf(recording), executor, drivers);
  return {
    summary: `${plural(commandsOf(recording).length, "command")} for ${recording.suite} on ${recording.executor}`,
    problems: [
      ...againstSuite(found, { path: join(folder, recording.suite), case: recording.case }),
      ...ofCommands,
    ],
  };
}

export const recordingKind: Kind = {
  name: "recording",
  looks: "a recording (SUITE.EXECUTOR.flow.yaml)",
  claims: (path, keys) => keys.includes("suite_hash") || path.endsWith("-executor.flow.yaml"),
  inspect,
};
