import { afterEach, beforeEach } from "bun:test";
import { mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { writeAtomic } from "../../src/files/write.ts";

/** An object is written as JSON. */
export type Files = Record<string, string | object>;

let home = "";

/** Gives each test an empty HOME, and an environment with nothing of the user's git or of CI in it. */
export function isolate(): void {
  const original = process.env;
  beforeEach(() => {
    home = realpathSync(mkdtempSync(join(tmpdir(), "proofrun-context-")));
    process.env = {
      PATH: original.PATH,
      HOME: home,
      GIT_CONFIG_NOSYSTEM: "1",
      GIT_CEILING_DIRECTORIES: home,
    };
    writeAtomic(join(home, ".gitconfig"), "[user]\nname = Test\nemail = test@example.com\n");
  });
  afterEach(() => {
    process.env = original;
    rmSync(home, { recursive: true });
  });
}

export function folderWith(files: Files = {}) {
  const root = mkdtempSync(join(home, "project-"));
  const write = (more: Files) => {
    for (const [path, content] of Object.entries(more))
      writeAtomic(join(root, path), typeof content === "string" ? content : JSON.stringify(content));
  };
  const git = (...args: string[]) => {
    const { success, stderr } = Bun.spawnSync(["git", ...args], { cwd: root, env: process.env });
    if (!success) throw new Error(stderr.toString());
  };
  const commit = (subject: string, more: Files = {}) => {
    write(more);
    git("add", "--all");
    git("commit", "--allow-empty", "--message", subject);
  };
  write(files);
  return { root, write, git, commit };
}

export function repoWith(files: Files = {}, branch = "main") {
  const repo = folderWith(files);
  repo.git("init", "--initial-branch", branch);
  repo.commit("Start");
  return repo;
}
