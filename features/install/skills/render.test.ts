import { describe, expect, test } from "bun:test";
import matter from "gray-matter";
import { defineHost, distinctHosts } from "../../../hosts/define.ts";
import { HOSTS } from "../../../hosts/index.ts";
import { renderSkills, templatesFor } from "./render.ts";

const hostWith = (config = {}) =>
  defineHost({
    name: "probe",
    label: "Probe",
    programs: ["probe"],
    home: "~/.probe",
    userFolders: ["~/.probe/skills"],
    call: "@NAME",
    ...config,
  });

const description = "Finds bugs in an app. Use it when the user asks for a check.";
const template = (name, body = "Text", references = {}) => ({
  source: `${name}.tmpl`,
  fields: { name, description, summary: "Finds bugs", "argument-hint": "[URL]", runs: ["browse"], reads: [] },
  body,
  references,
});

function rendered(config, templates = [template("one")]) {
  const host = hostWith(config);
  return renderSkills(templatesFor(host, templates), { host, pack: "/pack", prefix: "" });
}
const frontMatterOf = (frontMatter) => matter(rendered({ frontMatter })[0].files["SKILL.md"]).data;

describe("front matter", () => {
  test.each([
    [{}, { description }],
    [{ deny: ["summary"] }, { description, "argument-hint": "[URL]" }],
    [{ allow: ["summary"], rename: { summary: "description" } }, { description: "Finds bugs" }],
    [{ descriptionLimit: 40, pastLimit: "truncate" }, { description: "Finds bugs in an app." }],
    [{ descriptionLimit: 20, pastLimit: "truncate" }, { description: "Finds bugs in an ap…" }],
    [
      { add: ({ commands, reads }) => ({ first: commands[0], files: reads[0] }) },
      { description, first: ["/pack/browse/dist/browse"] },
    ],
  ])("under %j", (rules, fields) => {
    expect(frontMatterOf(rules)).toEqual({ name: "one", ...fields });
  });
});

test("paths and tools are rewritten in a skill and its references, and other words are not", () => {
  const text = "Use the Bash tool, or the `Bash` tool, in Bash. See ~/notes/a.";
  const config = { paths: { "~/notes": "~/.probe/$&" }, tools: { Bash: "run" } };
  const [{ files }] = rendered(config, [template("one", text, { "references/a.md.tmpl": text })]);
  const wanted = "Use the run tool, or the `run` tool, in Bash. See ~/.probe/$&/a.\n";
  expect(files["references/a.md"]).toBe(wanted);
  expect(files["SKILL.md"]).toContain(wanted);
});

test("what a host omits is neither written nor pointed to", () => {
  const include = '<%~ include("/partials/calls", it) %>';
  const templates = [
    template("one", `<%= Object.values(it.skills) %>${include}.`, { "references/a.md.tmpl": include }),
    template("two"),
  ];
  expect(rendered({}, templates)[0].files["SKILL.md"]).toContain("@one,@twoWrite each");
  const skills = rendered({ omit: { skills: ["two"], partials: ["calls"] } }, templates);
  expect(skills).toEqual([{ name: "one", files: { "SKILL.md": expect.stringContaining("\n@one.\n") } }]);
});

test("side files and the adapter are told of the skill", () => {
  const [{ files }] = rendered({
    sideFiles: ({ call }) => ({ "meta/call.txt": call }),
    adapt: (body, { summary }) => `${summary}: ${body}`,
  });
  expect(files).toEqual({ "SKILL.md": expect.stringContaining("Finds bugs: Text"), "meta/call.txt": "@one" });
});

test.each([
  [{ name: "My Host" }, "lowercase"],
  [{ name: "all" }, "has taken"],
  [{ userFolders: ["/etc/skills"] }, "must start with ~/"],
  [{ userFolders: ["~/.probe/../.ssh"] }, "no .."],
  [{ projectFolders: ["../skills"] }, "no .."],
  [{ call: "/" }, "NAME"],
  [{ skilsFolder: "x" }, "skilsFolder"],
  [{ frontMatter: { allow: [], deny: [] } }, "not both"],
  [{ frontMatter: { allow: [] } }, "no description"],
  [{ frontMatter: { descriptionLimit: 40 } }, "Probe takes 40"],
  [{ reserved: ["one"] }, 'taken the name "one"'],
  [{ omit: { skills: ["won"] } }, '"won", which does not exist'],
  [{ omit: { partials: ["cals"] } }, '"cals", which does not exist'],
  [{ sideFiles: () => ({ "../x": "" }) }, "outside its folder"],
  [{ sideFiles: () => ({ "SKILL.md": "" }) }, "the skill's own"],
])("a config with %j is refused", (config, complaint) => {
  expect(() => rendered(config)).toThrow(complaint);
});

test.each([
  [{ name: "claude" }, "the name claude"],
  [{ programs: ["codex"] }, "the program codex"],
  [{ userFolders: ["~/.agents/skills"] }, "the folder ~/.agents/skills"],
  [{ projectFolders: [".claude/skills"] }, "the folder .claude/skills"],
])("a host with %j clashes with another", (config, complaint) => {
  expect(() => distinctHosts([...HOSTS, hostWith(config)])).toThrow(complaint);
});
