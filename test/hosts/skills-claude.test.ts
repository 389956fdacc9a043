import { expect, test } from "bun:test";
import { projectOf, testSkills } from "./skills.ts";

const { user, proofrun, ask } = await testSkills({ agent: "claude_code", folder: ".claude/skills" });

test("a skill allows its own commands, and nothing more", async () => {
  await using project = await projectOf(user);
  const others = ["touch made.txt", "git commit --allow-empty -m x", `${proofrun} run --agent-command true`];
  const denied = async (skill, steps) => (await ask(project, skill, steps, { prompt: "Hello" })).denied;
  const asRules = (commands) => commands.map((command) => `Bash(${command})`);
  for (const skill of ["proofrun", "qa"]) expect(await denied(skill, others)).toEqual(asRules(others));
  const commit = [`${proofrun} qa commit --notes`];
  expect(await denied("qa-only", commit)).toEqual(asRules(commit));
  const next = [`${proofrun} suite next`];
  expect(await denied(undefined, next)).toEqual(asRules(next));
});

test("a skill that is not installed is no success", async () => {
  await using project = await projectOf(user);
  expect((await ask(project, "no-such-skill", [])).stop?.kind).toBe("no-skill");
});
