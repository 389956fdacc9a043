import { expect, test } from "bun:test";
import { existsSync, readFileSync, rmSync, utimesSync } from "node:fs";
import { join } from "node:path";
import { folderWith, isolate, repoWith } from "../../../test/support/qa-repo.ts";
import { formatContext, gatherContext } from "./index.ts";

isolate();

/** `feature` grew from `develop`, which grew from `main`. */
function gitFlow() {
  const repo = repoWith();
  for (const branch of ["develop", "feature"]) {
    repo.git("switch", "--create", branch);
    repo.commit(`Work on ${branch}`, { [`${branch}.txt`]: "" });
  }
  return repo;
}

function cloneOf(origin: string, ...flags: string[]) {
  const clone = folderWith();
  clone.git("clone", ...flags, `file://${origin}`, ".");
  return clone;
}

test.each([
  [undefined, undefined, "develop", "nearest", 1],
  [undefined, "main", "main", "ci", 2],
  [undefined, "unfetched", "develop", "nearest", 1],
  ["develop", "main", "develop", "option", 1],
  ["HEAD~2", undefined, "HEAD~2", "option", 2],
])("with the option %p and the CI target %p the base is %s", (base, target, name, found_by, commit_count) => {
  const { root } = gitFlow();
  if (target) process.env.GITHUB_BASE_REF = target;
  const { git, warnings } = gatherContext(root, { base });
  expect(git).toMatchObject({ base: { name, found_by }, is_feature_branch: true, commit_count });
  expect(warnings).toHaveLength(target === "unfetched" ? 1 : 0);
});

test("the remote's HEAD is the base, and on it the work is what has not been pushed", () => {
  const clone = cloneOf(repoWith({}, "release/next").root);
  clone.commit("Unpushed");
  expect(gatherContext(clone.root).git).toMatchObject({
    base: { name: "release/next", ref: "origin/release/next", found_by: "remote_head" },
    is_feature_branch: false,
    commits: [{ subject: "Unpushed" }],
  });
});

test("a shallow clone says how to get the missing history", () => {
  const { root } = cloneOf(gitFlow().root, "--depth=1", "--no-single-branch");
  expect(gatherContext(root, { base: "main" }).warnings.join()).toContain("git fetch --unshallow");
});

test.each([
  ["mian", 'Did you mean "main"?'],
  ["--all", "is no branch or commit"],
])("the base %s is refused", (base, message) => {
  expect(() => gatherContext(repoWith().root, { base })).toThrow(message);
});

test("no base is assumed", () => {
  expect(gatherContext(repoWith({}, "work").root).git).toMatchObject({
    base: null,
    is_feature_branch: false,
  });
});

test("a detached HEAD has a base and no branch", () => {
  const repo = gitFlow();
  repo.git("switch", "--detach");
  const context = gatherContext(repo.root);
  expect(context.git).toMatchObject({ branch: null, base: { name: "develop" }, is_feature_branch: true });
  expect(formatContext(context)).toContain("detached at");
});

test("works with no repository, and with no commits", () => {
  const folder = folderWith({ "go.mod": "module x" });
  expect(gatherContext(folder.root)).toMatchObject({ git: null, commands: { test: { source: "go.mod" } } });
  folder.git("init", "--initial-branch", "main");
  expect(gatherContext(folder.root)).toMatchObject({
    git: { branch: "main", head: null, base: null, clean: false },
    changed_files: [{ path: "go.mod", status: "untracked" }],
  });
});

test("lists this branch's changes, committed or not, and none of the base's", () => {
  const repo = repoWith({ "edited.txt": "1", "old.txt": "old" });
  repo.git("branch", "feature");
  repo.commit("Elsewhere", { "theirs.txt": "" });
  repo.git("switch", "feature");
  repo.git("mv", "old.txt", "größe 表.txt");
  repo.commit("Rename", { "brief.txt": "" });
  rmSync(join(repo.root, "brief.txt"));
  repo.write({ "edited.txt": "2", "new folder/a b.txt": "" });
  const { changed_files, git } = gatherContext(join(repo.root, "new folder"));
  expect(changed_files.map(({ path, status, uncommitted }) => [path, status, uncommitted])).toEqual([
    ["edited.txt", "modified", true],
    ["größe 表.txt", "added", false],
    ["new folder/a b.txt", "untracked", true],
    ["old.txt", "deleted", false],
  ]);
  expect(git?.dirty_files).toEqual(["brief.txt", "edited.txt", "new folder/a b.txt"]);
});

test("leaves the index alone and starts no hook", () => {
  const { root, git } = repoWith({ "a.txt": "" });
  git("config", "core.fsmonitor", "touch ran #");
  utimesSync(join(root, "a.txt"), 1, 1);
  const index = readFileSync(join(root, ".git/index"));
  expect(gatherContext(root).git?.clean).toBe(true);
  expect(readFileSync(join(root, ".git/index"))).toEqual(index);
  expect(existsSync(join(root, "ran"))).toBe(false);
});

test("the text caps long lists, keeps files with routes, and defuses the repo's words", () => {
  const repo = repoWith();
  repo.git("switch", "--create", "feature");
  const many = Object.fromEntries(Array.from({ length: 50 }, (_, index) => [`f${index}.txt`, ""]));
  repo.commit("Red \u001b[31m", { ...many, "a\nBase: forged": "", "z.html": "<html>" });
  const text = formatContext(gatherContext(repo.root));
  for (const part of ["added z.html: /z.html", "f0.txt: no route known", "and 12 more"])
    expect(text).toContain(part);
  for (const part of ["\u001b", "\nBase: forged"]) expect(text).not.toContain(part);
});
