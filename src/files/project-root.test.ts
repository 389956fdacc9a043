import { expect, test } from "bun:test";
import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { makeProject } from "../../test/project.ts";
import { projectRoot } from "./project-root.ts";

test("a repository or a worktree is a project, and a sandbox's empty .git is none", async () => {
  await using project = makeProject({ "tree/.git": "gitdir: ../.git" });
  mkdirSync(join(project.dir, "sub/.git"), { recursive: true });
  expect(projectRoot(join(project.dir, "sub/deep"))).toBe(project.dir);
  expect(projectRoot(join(project.dir, "tree/deep"))).toBe(join(project.dir, "tree"));
  expect(projectRoot(project.env.HOME)).toBe(project.env.HOME);
});
