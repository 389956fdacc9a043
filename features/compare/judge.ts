// Compares what two programs did.
import { statSync } from "node:fs";
import { join } from "node:path";
import type { Case } from "./cases.ts";
import { type Content, contentOf, isWhole, KEPT_BYTES, textOf } from "./content.ts";
import { contentDiff, escaped, textDiff } from "./diff.ts";
import { fileDifferences, isThere } from "./files.ts";
import { canonicalJson, canonicalOutput } from "./json.ts";
import { endingOf, type Outcome, pathOf } from "./sandbox.ts";

const MAX_FILES = 20;

export interface Finding {
  target: string;
  /** UNPROVEN: there was nothing to compare, so being alike says nothing. */
  status: "FAILED" | "UNPROVEN";
  detail: string;
}
type Judgement = Omit<Finding, "target"> | undefined;

const different = (detail: string | undefined): Judgement =>
  detail ? { status: "FAILED", detail } : undefined;
const unproven = (detail: string): Judgement => ({ status: "UNPROVEN", detail });
const wholeText = (content: Content): string => (isWhole(content) && textOf(content)) || "";

function judgeStream(name: "stdout" | "stderr", a: Outcome, b: Outcome): Judgement {
  if (a[name].hash === b[name].hash) return undefined;
  const [left, right] = [a, b].map((side) => canonicalOutput(wholeText(side[name]), side.sandbox));
  return different(left && right ? textDiff(left, right) : contentDiff(a[name], b[name]));
}

async function judgeFiles(path: string, a: Outcome, b: Outcome): Promise<Judgement> {
  const found: string[] = [];
  for await (const difference of fileDifferences(a.sandbox, b.sandbox, path)) {
    if (found.length === MAX_FILES) return different([...found, "… and more files"].join("\n"));
    found.push(difference);
  }
  return different(found.join("\n"));
}

async function jsonAt({ sandbox }: Outcome, path: string): Promise<{ json?: string; kind: string }> {
  if (!isThere(sandbox, path)) return { kind: "nothing" };
  if (!statSync(join(sandbox, path), { throwIfNoEntry: false })?.isFile()) return { kind: "no plain file" };
  const content = await contentOf(join(sandbox, path), sandbox);
  if (!isWhole(content)) return { kind: `a file of over ${KEPT_BYTES / 1e6} MB` };
  const json = canonicalJson(wholeText(content), sandbox);
  return { json, kind: json ? "JSON" : "a file that is not JSON" };
}

async function judgeJson(path: string, a: Outcome, b: Outcome): Promise<Judgement> {
  const [left, right] = [await jsonAt(a, path), await jsonAt(b, path)];
  if (left.json && right.json) return different(textDiff(left.json, right.json));
  if (left.kind !== right.kind) return different(`a has ${left.kind}, b has ${right.kind}`);
  return unproven(escaped(`Both have ${left.kind} there. To compare it as it is, use fs:${path}`));
}

async function judgeTarget(target: string, a: Outcome, b: Outcome): Promise<Judgement> {
  if (target === "stdout" || target === "stderr") return judgeStream(target, a, b);
  const path = pathOf(target);
  if (path === undefined) {
    const [left, right] = [endingOf(a), endingOf(b)];
    return left === right || a.ended || b.ended ? undefined : different(`a ${left}, b ${right}`);
  }
  if (isThere(a.sandbox, path) || isThere(b.sandbox, path)) {
    return target.startsWith("json") ? judgeJson(path, a, b) : judgeFiles(path, a, b);
  }
  if (a.given.includes(target) && b.given.includes(target)) return undefined;
  return unproven(
    "Neither has this path, which starts at the sandbox and not at cwd. To show that neither makes it, compare the folder around it.",
  );
}

function judgeTime({ timeout }: Case, a: Outcome, b: Outcome): Judgement {
  if (a.ended && b.ended)
    return unproven(`Both were still running after ${timeout} s. Raise the case's timeout.`);
  return a.ended || b.ended
    ? different(`With a limit of ${timeout} s, a ${endingOf(a)}, b ${endingOf(b)}`)
    : undefined;
}

/** All that keeps a case from being a match. A time-out counts, whatever the case compares. */
export async function judge(subject: Case, a: Outcome, b: Outcome): Promise<Finding[]> {
  const late = judgeTime(subject, a, b);
  const findings: Finding[] = late ? [{ target: "timeout", ...late }] : [];
  for (const target of new Set(subject.compare)) {
    const judgement = await judgeTarget(target, a, b);
    if (judgement) findings.push({ target, ...judgement });
  }
  return findings;
}
