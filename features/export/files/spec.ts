// Turns one recording into one spec file.

import { relative } from "node:path";
import { parseFlowCommand } from "../../../browse/cli/parse.ts";
import { Failure, messageOf } from "../../../src/errors/failure.ts";
import type { YamlFile } from "../../../src/files/yaml.ts";
import { commandsOf, type Recording } from "../../../src/flow/recording.ts";
import { recordedObservations } from "../../../src/proof/witness.ts";
import { wentWell } from "../../../src/proof/writes.ts";
import { call, comment, importOf, indented, list, literal, object, Refusal } from "../code/code.ts";
import { type Setting, Writer } from "../code/writer.ts";
import { awaited } from "../commands/define.ts";
import { afterNeeds, RESET_HELPER, resetHook } from "./reset.ts";
import { linesFor, movesOf, type Translated } from "./statements.ts";

export interface RecordedSuite {
  name: string;
  path: string;
  /** In the order in which they run. */
  needs: string[];
  isNeeded: boolean;
  tags: string[];
  recording: Recording;
  file: YamlFile;
  /** The shell command of its own reset. */
  reset?: string;
  /** The scenario's reset, and the needs that run again for this suite: after a reset, all of them. */
  start: { reset?: string; needs: Spec[] };
}

export interface Spec {
  code: string;
  /** Its test alone, with no tags, and the helpers that it uses: for the file of a suite that needs it. */
  test: string[];
  helpers: Set<string>;
  /** The names that it and its needs capture. */
  captured: Set<string>;
}

/** What the proof's witness saw is no news, nor is what the scenario ignores. */
function witnessLines({ witnessed, steps }: Recording, writer: Writer): string[] {
  const { mode, ignore } = writer.setting.witness;
  if (!witnessed || mode !== "fail") return [];
  const seen = recordedObservations(steps).flatMap(({ kind, line }) => {
    if (kind === "writes") return wentWell(line) ? [] : line;
    return ["errors", "missing", "background"].includes(kind) ? line : [];
  });
  const known = [
    ...new Set([...seen.map((line) => line.replace(/#|…|\$\{\w+\}/g, "*").replace(/["']/g, "*")), ...ignore]),
  ];
  return [
    "",
    awaited(
      writer.helper("expectNoDamage", writer.page, known.length > 0 ? list(known.map(literal)) : undefined),
    ),
  ];
}

function environmentOf(
  { environment }: Recording,
  writer: Writer,
  device: string | undefined,
): string | undefined {
  const { locale, timezone, viewport } = { ...environment, ...writer.setting.settings };
  const [width, height] = device ? [] : (viewport?.split("x") ?? []);
  return object({
    locale: locale && literal(locale),
    timezoneId: timezone && literal(timezone),
    viewport: object({ width, height }),
  });
}

function headingOf({ name, tags }: RecordedSuite): string {
  const details =
    tags.length > 0 ? [`{ tag: ${list(tags.map((tag) => literal(`@${tag.replace(/^@/, "")}`)))} }`] : [];
  return [literal(name), ...details].join(", ");
}

function testOf(suite: RecordedSuite, writer: Writer, all: Translated[]): string[] {
  const { name, needs, isNeeded, reset, recording } = suite;
  const steps = recording.steps.map(({ text }, block) => [
    `await test.step(${literal(text)}, async () => {`,
    ...indented(all.filter((each) => each.block === block).flatMap(({ lines }) => lines)),
    "});",
  ]);
  const ending = witnessLines(recording, writer);
  // A test that opens its own contexts gives them their devices.
  const device = writer.moves.contexts || writer.setting.settings?.device ? undefined : writer.person.device;
  if (device) writer.helpers.add("devices");
  const handing = object({
    needs: needs.length > 0 ? list(needs.map(literal)) : undefined,
    saveAs: isNeeded ? literal(name) : undefined,
  });
  const uses = [
    device && `devices[${literal(device)}]`,
    environmentOf(recording, writer, device),
    handing,
  ].flatMap((options) => (options ? `${call("test.use", options)};` : []));
  if (reset) uses.push(resetHook(reset, name, writer.setting));
  const fixtures = writer.fixtures.size > 0 ? `{ ${[...writer.fixtures].sort().join(", ")} }` : "";
  return [
    ...(uses.length > 0 ? [...uses, ""] : []),
    `test(${headingOf(suite)}, async (${fixtures}) => {`,
    ...indented(steps.flatMap((step, index) => (index === 0 ? step : ["", ...step]))),
    ...indented(ending),
    "});",
  ];
}

function layOut(suite: RecordedSuite, writer: Writer, all: Translated[]): Omit<Spec, "captured"> {
  const { name, path, reset, start } = suite;
  const test = testOf({ ...suite, tags: [] }, writer, all);
  const { needs } = start;
  const helpers = new Set([...writer.helpers, ...needs.flatMap((need) => [...need.helpers])]);
  if (reset || start.reset) helpers.add(RESET_HELPER);
  const hook = start.reset && resetHook(start.reset, name, writer.setting);
  const body =
    hook || needs.length > 0
      ? afterNeeds(headingOf(suite), hook, [...needs.map((need) => need.test), test])
      : testOf(suite, writer, all);
  const origin = comment(`Exported from ${relative(writer.setting.project, path)}.`);
  return { code: [origin, importOf(helpers, "./helpers"), "", ...body, ""].join("\n"), test, helpers };
}

/** Throws a Refusal for commands that cannot be translated, and a Failure for one that is malformed. */
export function specFor(suite: RecordedSuite, inherited: Iterable<string>, setting: Setting): Spec {
  const parsed = commandsOf(suite.recording).map(({ command, block, place }) => {
    try {
      return { ...parseFlowCommand(command), block, place };
    } catch (error) {
      throw suite.file.errorAt(place, messageOf(error).split("\n")[0] ?? "");
    }
  });
  const writer = new Writer(setting, new Set(inherited), movesOf(parsed, setting));
  const all: Translated[] = [];
  const refusals: string[] = [];
  for (const each of parsed) {
    try {
      all.push({ ...each, lines: linesFor(writer, each, all) });
    } catch (error) {
      if (!(error instanceof Refusal || error instanceof Failure)) throw error;
      refusals.push(
        suite.file.errorAt(each.place, `"${each.command.name}" cannot be exported: ${error.message}`).message,
      );
    }
  }
  if (refusals.length > 0) throw new Refusal(refusals.join("\n"));
  return { ...layOut(suite, writer, all), captured: writer.captured };
}
