import { plural, printable, shorten } from "../../../src/text/display.ts";
import type { ChangedFile, Context } from "./gather.ts";
import type { GitState } from "./git/state.ts";
import { type Command, KINDS } from "./project/command.ts";
import type { Route } from "./routes/route.ts";

const LIMITS = {
  dirty: 10,
  commits: 10,
  files: 40,
  routes: 8,
  untraced: 3,
  projects: 10,
  warnings: 10,
  text: 100,
  line: 600,
};
const NONE = "none found";

function capped(items: string[], limit: number, total = items.length): string[] {
  return total > limit ? [...items.slice(0, limit), `… and ${total - limit} more`] : items;
}

const section = (title: string, lines: string[]): string[] =>
  lines.length > 0 ? [title, ...lines.map((line) => `  ${line}`)] : [];

function gitLines(git: GitState | null): string[] {
  if (!git) return ["Git: no repository, so no changes are known"];
  const { base, dirty_files, commit_count } = git;
  const name = git.branch ?? `detached at ${git.head?.slice(0, 7)}`;
  const kind = git.is_feature_branch ? "a feature branch" : "not a feature branch";
  const commits = git.commits.map(({ hash, subject }) => `${hash} ${shorten(subject, LIMITS.text)}`);
  return [
    `Branch: ${name} (${git.head ? kind : "no commits yet"})`,
    `Base: ${base ? `${base.ref} (${base.reason})` : `${NONE}; name one with --base`}`,
    `Tree: ${git.clean ? "clean" : `dirty: ${capped(dirty_files, LIMITS.dirty).join(", ")}`}`,
    ...section(
      `${plural(commit_count, "commit")} since the base:`,
      capped(commits, LIMITS.commits, commit_count),
    ),
  ];
}

const routeText = ({ method, path, prefix_unknown }: Route): string =>
  `${method ? `${method} ` : ""}${path}${prefix_unknown ? " (may have a prefix)" : ""}`;

function fileLine({ path, status, routes }: ChangedFile): string {
  const served = capped((routes ?? []).map(routeText), LIMITS.routes).join(", ");
  return `${status} ${path}: ${routes ? served || "no route known" : "routes not looked up"}`;
}

function changeLines({ git, changed_files: files }: Context): string[] {
  if (files.length === 0) return git ? ["Changed files: none"] : [];
  // The cap should fall on the files that lead nowhere.
  const lines = files.toSorted((a, b) => Number(!a.routes?.length) - Number(!b.routes?.length)).map(fileLine);
  return section(`${plural(files.length, "changed file")}, with their routes:`, capped(lines, LIMITS.files));
}

function adviceLines({ changed_files: files, untraced_files: untraced }: Context): string[] {
  const advice = "one page of each kind (home, list, detail, form, login, error).";
  if (untraced.length > 0)
    return [
      `No route is known for ${capped(untraced, LIMITS.untraced).join(", ")}. Any page may be affected: test ${advice}`,
    ];
  const isWide = files.some(({ routes }) => (routes?.length ?? 0) > LIMITS.routes);
  return isWide ? [`Where a file reaches more routes than are listed, test ${advice}`] : [];
}

function commandText(found: Command | null): string {
  if (!found) return NONE;
  const { command, cwd, source, basis, runs } = found;
  const origin = basis === "declared" ? source : `by convention, from ${source}`;
  const body = runs ? `: ${shorten(runs, LIMITS.text)}` : "";
  return `\`${command}\`${cwd === "." ? "" : ` in ${cwd}`} (${origin}${body})`;
}

function devUrlText({ dev_url }: Context): string {
  if (!dev_url) return NONE;
  const { url, source, basis } = dev_url;
  return `${url} (${basis === "declared" ? source : "the framework's default, not stated in the repo"})`;
}

function harnessLines({ e2e }: Context): string[] {
  if (!e2e) return [`E2E: ${NONE}`];
  return section(`E2E: ${e2e.name} (${e2e.source})`, [
    `config: ${e2e.config ?? NONE}`,
    `tests: ${e2e.test_dir ?? NONE}`,
    `run: ${commandText(e2e.command)}`,
  ]);
}

/** The context as compact text for a model to read. */
export function formatContext(context: Context): string {
  const { project_dir, unit_tests, test_plan } = context;
  const commands = KINDS.map((kind) => `${kind}: ${commandText(context.commands[kind])}`);
  const lines = [
    `Root: ${context.root}${project_dir === "." ? "" : ` (project: ${project_dir})`}`,
    ...gitLines(context.git),
    ...changeLines(context),
    ...adviceLines(context),
    ...section(
      "Other projects with changes (run proofrun qa context there for their commands):",
      capped(context.other_projects, LIMITS.projects),
    ),
    ...section("Commands:", commands),
    `Dev URL: ${devUrlText(context)}`,
    `Unit tests: ${unit_tests ? `${unit_tests.framework} (${unit_tests.source})` : NONE}`,
    ...harnessLines(context),
    `Test plan: ${test_plan ? `${test_plan.path} (${test_plan.modified.slice(0, 10)})` : NONE}`,
    `TODOS: ${context.todos_file ?? NONE}`,
    `Scenario: ${context.scenario_file ?? NONE}`,
    ...section("Warnings:", capped(context.warnings, LIMITS.warnings)),
  ];
  // A line break in a file's name must not pass for a line of ours.
  return lines.map((line) => shorten(printable(line).replaceAll("\n", "\\n"), LIMITS.line)).join("\n");
}
