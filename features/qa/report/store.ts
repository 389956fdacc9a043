import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync } from "node:fs";
import { extname, join } from "node:path";
import { badInput, codeOf } from "../../../src/errors/failure.ts";
import { didYouMean } from "../../../src/errors/suggest.ts";
import { projectOutput } from "../../../src/files/places.ts";
import { writeAtomic, writeJson } from "../../../src/files/write.ts";
import { readStored, timeStamp } from "../../../src/workspace/run-folder.ts";
import type { Finding } from "../audit/schema.ts";
import { type Issue, type Report, reportSchema } from "./schema.ts";

const LOCK_MS = 5000;
const PICTURE_SIGNATURES = { ".png": "89504e47", ".jpg": "ffd8ff" };

const reportsFolder = (project: string): string => join(project, ".proofrun", "qa-reports");

/** The folders of a project's reports, the newest first. */
export function reportFolders(project: string): string[] {
  const home = reportsFolder(project);
  const folders = existsSync(home) ? readdirSync(home).map((name) => join(home, name)) : [];
  const reports = folders.filter((folder) => existsSync(join(folder, "report.json")));
  const started = new Map(reports.map((folder) => [folder, new ReportStore(project, folder).startedAt()]));
  return reports.sort((a, b) => (started.get(b) ?? "").localeCompare(started.get(a) ?? ""));
}

/** One report's folder. */
export class ReportStore {
  constructor(
    readonly project: string,
    readonly folder: string,
  ) {}

  /** A new folder, so that no earlier report is ever written over. */
  static create(project: string): ReportStore {
    return new ReportStore(project, join(projectOutput(project, "qa-reports"), timeStamp()));
  }

  /** The report that commands add to: the newest, as long as it is not finished. */
  static current(project: string): ReportStore {
    const [folder] = reportFolders(project);
    const store = folder === undefined ? undefined : new ReportStore(project, folder);
    if (store && store.read().finished_at === undefined) return store;
    throw badInput("No report is open in this project. Begin one with: proofrun qa start URL");
  }

  get path(): string {
    return join(this.folder, "report.json");
  }

  read(): Report {
    return readStored(this.path, reportSchema);
  }

  /** An old report that cannot be read must not keep a new one from being used. */
  startedAt(): string {
    return /"started_at": "(.*?)"/.exec(readFileSync(this.path, "utf8"))?.[1] ?? "";
  }

  write(report: Report): void {
    writeJson(this.path, report);
  }

  /** Reads, changes and writes the report. Agents file findings side by side, so it takes a lock. */
  update<T>(change: (report: Report) => T): T {
    const lock = join(this.folder, ".lock");
    for (;;) {
      try {
        mkdirSync(lock);
        break;
      } catch (error) {
        if (codeOf(error) !== "EEXIST") throw error;
        const age = Date.now() - (statSync(lock, { throwIfNoEntry: false })?.mtimeMs ?? Date.now());
        if (age > LOCK_MS) rmSync(lock, { recursive: true, force: true });
        Bun.sleepSync(10);
      }
    }
    try {
      const report = this.read();
      const result = change(report);
      this.write(report);
      return result;
    } finally {
      rmSync(lock, { recursive: true, force: true });
    }
  }

  /** Copies a screenshot into the report, and returns its path from there. */
  keepPicture(path: string, name: string): string {
    if (!statSync(path, { throwIfNoEntry: false })?.isFile())
      throw badInput(`${path} does not exist. Take a picture with: browse screenshot`);
    const bytes = readFileSync(path);
    const [ending] =
      Object.entries(PICTURE_SIGNATURES).find(([, start]) => bytes.toString("hex", 0, 4).startsWith(start)) ??
      [];
    if (ending === undefined)
      throw badInput(`${path} is not a PNG or JPEG picture. For output or a log, use --evidence TEXT.`);
    const kept = join("screenshots", name + ending);
    writeAtomic(join(this.folder, kept), bytes);
    return kept;
  }

  pictureUrl(kept: string): string | undefined {
    const path = join(this.folder, kept);
    if (!existsSync(path)) return undefined;
    return `data:image/${extname(kept) === ".png" ? "png" : "jpeg"};base64,${readFileSync(path).toString("base64")}`;
  }
}

export const nextId = ({ issues }: Report): string => `ISSUE-${String(issues.length + 1).padStart(3, "0")}`;

/** Takes `ISSUE-003`, `issue-3` or `3`. */
export function issueNamed({ issues }: Report, name: string): Issue {
  const issue = issues[Number(/^(?:issue-?)?(\d+)$/i.exec(name)?.[1]) - 1];
  if (issue) return issue;
  throw badInput(
    `The report has no ${name}.${didYouMean(
      name,
      issues.map(({ id }) => id),
    )} Run: proofrun qa list`,
  );
}

/** Files what the audit found. Its screenshots are in the report's folder already. */
export function addFinding(
  report: Report,
  { id, screenshot, pages: _, ...finding }: Finding,
  folder: string,
): Issue {
  const picture = screenshot?.slice(folder.length + 1);
  const issue: Issue = {
    id: nextId(report),
    status: "open",
    ...finding,
    fingerprint: id,
    screenshot: picture,
  };
  report.issues.push(issue);
  return issue;
}
