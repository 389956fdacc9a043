import { existsSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import type { Report } from "../../../features/qa/report/schema.ts";
import { ReportStore, reportFolders } from "../../../features/qa/report/store.ts";
import { badEnvironment } from "../../../src/errors/failure.ts";
import { temporaryFolder } from "../../../src/files/scratch.ts";
import { writeAtomic } from "../../../src/files/write.ts";
import { runIn } from "../../../test/checkout.ts";
import type { User } from "./user.ts";

/** What has happened to a repository since `begin`. */
export interface Changes {
  /** The oldest first. */
  commits: { hash: string; subject: string; files: string[] }[];
  /** Files that differ from HEAD, or are new and not ignored. */
  uncommitted: string[];
}

/** A temporary git repository in which an agent works. */
export class Project implements AsyncDisposable {
  readonly dir = temporaryFolder("project");
  #start = "HEAD";

  constructor(readonly user: User) {}

  has(path: string): boolean {
    return existsSync(join(this.dir, path));
  }

  read(path: string): string {
    return readFileSync(join(this.dir, path), "utf8");
  }

  write(files: Record<string, string>): void {
    for (const [path, content] of Object.entries(files)) writeAtomic(join(this.dir, path), content);
  }

  proofrun(...args: string[]): ReturnType<typeof runIn> {
    return runIn(this.dir, this.user.keyless, [this.user.pack.proofrun, ...args]);
  }

  async #git(...args: string[]): Promise<string> {
    const { code, stdout, stderr } = await runIn(this.dir, this.user.keyless, ["git", ...args]);
    if (code !== 0) throw badEnvironment(`git ${args.join(" ")} failed in ${this.dir}: ${stderr.trim()}`);
    return stdout;
  }

  /** Makes all that is there the first commit. */
  async begin(): Promise<void> {
    await this.#git("init", "--initial-branch=main");
    await this.#git("config", "user.name", "Ada Tester");
    await this.#git("config", "user.email", "ada@example.com");
    await this.#git("add", "--all");
    await this.#git("commit", "--allow-empty", "--message=Start");
    this.#start = (await this.#git("rev-parse", "HEAD")).trim();
  }

  async changes(): Promise<Changes> {
    const log = await this.#git(
      "log",
      "--reverse",
      "--name-only",
      "--format=%x00%H%n%s",
      `${this.#start}..HEAD`,
    );
    const commits = log
      .split("\0")
      .slice(1)
      .map((entry) => {
        const [hash = "", subject = "", ...files] = entry.split("\n");
        return { hash, subject, files: files.filter(Boolean) };
      });
    const status = await this.#git("status", "--porcelain", "-z", "--no-renames", "--untracked-files=all");
    return { commits, uncommitted: status.split("\0").flatMap((entry) => entry.slice(3) || []) };
  }

  /** The newest QA report. */
  report(): Report | undefined {
    const [folder] = reportFolders(this.dir);
    return folder === undefined ? undefined : new ReportStore(this.dir, folder).read();
  }

  async [Symbol.asyncDispose](): Promise<void> {
    await Promise.all([
      runIn(this.dir, this.user.keyless, [this.user.pack.browse, "stop"]),
      this.has(".proofrun/qa-server") && this.proofrun("qa", "serve", "--stop"),
      this.has("proofrun.yaml") && this.proofrun("suite", "abort"),
    ]);
    rmSync(this.dir, { recursive: true, force: true });
  }
}
