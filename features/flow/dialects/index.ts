// Reads a flow in either of the gadugi-agentic-test dialects.
import { basename, dirname, extname } from "node:path";
import { isRecord } from "../../../src/driver/json.ts";
import { escapeReferences } from "../../../src/driver/variables.ts";
import { badInput } from "../../../src/errors/failure.ts";
import { displayPath } from "../../../src/files/places.ts";
import { type Place, YamlFile } from "../../../src/files/yaml.ts";
import { type FlowSetting, hasRecipeKeys, type WrittenFlow } from "../../../src/flow/written.ts";
import { shellWord } from "../../../src/process/shell.ts";
import { collapseSpace } from "../../../src/text/match.ts";
import { type Deed, type FlowType, web } from "../actions/define.ts";
import { readAgents } from "./agents.ts";
import { readAssertion, readVerification, warningsOn } from "./assertions.ts";
import { type Head, headSchema, passedOver, strayKeys } from "./head.ts";
import { readPrerequisite } from "./prerequisites.ts";
import { Scope } from "./scope.ts";
import { type Context, translateAll, writtenSteps } from "./steps.ts";

const GIVEN_BY_THE_RUN = ["unique", "tmp", "evidence_dir", "base_url"];

function scopeOf(
  head: Head,
  typed: Record<string, unknown>,
  path: string,
  { variables = {} }: FlowSetting,
  secrets: string[],
): Scope {
  const scope = new Scope();
  const asValue = (text: string) => ({ text: escapeReferences(text), typed: escapeReferences(text) });
  scope.define("flow_dir", asValue(dirname(path)));
  // The run replaces the placeholder of its server's port, and gives the driver what comes of that.
  for (const [name, value] of Object.entries(variables))
    if (!value.includes("${port}")) scope.define(name, asValue(value));
  const isOwn = ([name]: [string, unknown]): boolean =>
    !Object.hasOwn(variables, name) && !secrets.includes(name);
  const defineOwn = (): void => {
    for (const [name, text] of Object.entries(head.variables ?? {}).filter(isOwn)) {
      scope.known.delete(name);
      scope.define(name, { text, typed: (typed.variables as Record<string, unknown>)[name] });
    }
  };
  // Either kind may refer to the other.
  defineOwn();
  for (const [name, text] of Object.entries(head.environment?.variables ?? {}).filter(isOwn)) {
    scope.define(name, { text: text ?? "", typed: text ?? "" });
    scope.exported.add(name);
  }
  defineOwn();
  return scope;
}

function environmentOf(head: Head, scope: Scope): string[] {
  return Object.keys(head.environment?.variables ?? {}).map(
    (name) => `${name}=${scope.fillText(`\${${name}}`)}`,
  );
}

const navigates = (steps: unknown[]): boolean =>
  steps.some((step) => isRecord(step) && (step.action === "navigate" || step.action === "browse"));

function openFlow(path: string): {
  file: YamlFile;
  base: Place;
  text: unknown;
  typed: Record<string, unknown>;
} {
  if (/\.(md|markdown)$/i.test(path))
    throw badInput(`${displayPath(path)} is a Markdown suite. List it in a scenario, and use: proofrun run`);
  const file = new YamlFile(path, { asText: true });
  const typed = new YamlFile(path).data as Record<string, Record<string, unknown>>;
  if (isRecord(file.data) && "suite_hash" in file.data) {
    throw file.errorAt([], "this is the recording of a Markdown suite. Replay it with: proofrun run");
  }
  if (isRecord(file.data) && hasRecipeKeys(Object.keys(file.data))) {
    throw file.errorAt([], "this is a scrape recipe. Use: proofrun scrape run NAME");
  }
  if (isRecord(file.data) && "suites" in file.data) {
    throw file.errorAt(
      [],
      `this is a scenario. Use: proofrun run --scenario ${shellWord(displayPath(path))}`,
    );
  }
  if (!isRecord(file.data) || !isRecord(file.data.scenario))
    return { file, base: [], text: file.data, typed };
  return { file, base: ["scenario"], text: file.data.scenario, typed: typed.scenario ?? {} };
}

export function readFlow(path: string, setting: FlowSetting): WrittenFlow {
  const { file, base, text, typed } = openFlow(path);
  const isWrapped = base.length > 0;
  const { shape } = headSchema;
  const warnings = [
    ...(isWrapped ? strayKeys(file, file.data, { scenario: true, $schema: true }, []) : []),
    ...strayKeys(file, text, { ...shape, $schema: true }, base),
  ];
  const head = file.parse(headSchema, text, base);
  const { environment } = head;
  warnings.push(
    ...strayKeys(file, environment, shape.environment.unwrap().unwrap().shape, [...base, "environment"]),
    ...passedOver(file, head.config, shape.config.unwrap().unwrap().shape, [...base, "config"]),
  );

  const secrets = [...head.secrets, ...(setting.secrets ?? [])];
  const scope = scopeOf(head, typed, path, setting, secrets);
  const type: FlowType = head.type ?? (navigates(head.steps) ? "web" : "cli");
  const context: Context = {
    ...{ file, scope, type, warnings, folder: setting.folder },
    programs: { env: environmentOf(head, scope), size: environment?.terminal_size },
    agents: readAgents(file, (text as Head).agents ?? [], base, warnings),
    keepsType: isWrapped && (head.type !== undefined || type === "web"),
    atRunTime: new Set([...GIVEN_BY_THE_RUN, ...secrets, ...Object.keys(setting.variables ?? {})]),
  };
  const sentences = [
    ...head.prerequisites,
    ...(environment?.files ?? []).map((each) => (/\s/.test(each) ? each : `File ${each} exists`)),
    ...(environment?.requires ?? [])
      .filter((name) => !scope.known.has(name))
      .map((name) => `Environment variable ${name} is set`),
  ];
  const prerequisites = sentences.map((sentence) => readPrerequisite(scope.fillText(sentence)));

  const listed = (key: "setup" | "steps" | "cleanup") =>
    writtenSteps(context, head[key] ?? [], typed[key], [...base, key]);
  const main = [...listed("setup"), ...listed("steps")];
  const steps = main.map((step) => step.text);
  const added = [
    ...(head.assertions ?? []).map((each, at) =>
      readAssertion(file, each, [...base, "assertions", at], steps),
    ),
    ...(head.verifications ?? []).map((each, at) =>
      readVerification(file, each, [...base, "verifications", at], steps),
    ),
  ];
  warnings.push(...warningsOn(file, added));
  const all = translateAll(context, [...main, ...listed("cleanup")], added);
  if (environment?.viewport && type === "web") {
    all[0]?.orders.unshift({
      ...(web("viewport", { size: environment.viewport }) as Exclude<Deed, number>),
      values: {},
    });
  }
  return {
    file,
    name: collapseSpace(head.name ?? "") || basename(path, extname(path)),
    tags: [...head.tags, ...(typeof head.metadata === "string" ? [] : (head.metadata?.tags ?? []))],
    timeout: head.timeout ?? head.config?.timeout,
    retries: head.retry_on_failure ?? head.config?.retries ?? 0,
    isDisabled: head.enabled === false,
    secrets: head.secrets,
    prerequisites,
    steps: all.slice(0, main.length),
    cleanup: all.slice(main.length),
    warnings: [...new Set(warnings)],
  };
}
