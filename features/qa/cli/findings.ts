// What a tester enters into the open report.
import { resolve } from "node:path";
import { Argument, type Command, Option } from "commander";
import { CATEGORIES, SEVERITIES } from "../../../browse/audit/finding.ts";
import { repeated } from "../../../src/command-line/flag-values.ts";
import { answer, type JsonFlag, withJsonFlag } from "../../../src/command-line/terminal.ts";
import { badInput } from "../../../src/errors/failure.ts";
import { COVERAGES, type Issue, type Report } from "../report/schema.ts";
import { issueNamed, nextId } from "../report/store.ts";
import { currentReport } from "./report.ts";

interface AddFlags
  extends JsonFlag,
    Pick<
      Issue,
      "title" | "severity" | "category" | "url" | "expected" | "actual" | "evidence" | "screenshot"
    > {
  step?: string[];
}

const isBlank = (text: string | undefined): boolean => (text ?? "").trim() === "";
const severity = (): Option =>
  new Option("--severity <level>", "how much it harms users").choices(SEVERITIES);

function add({ json, step = [], screenshot, ...given }: AddFlags): void {
  const steps = step.filter((each) => !isBlank(each));
  if (isBlank(given.title)) throw badInput("--title is empty. Say in a line what is wrong.");
  if (steps.length === 0) throw badInput("A finding needs the steps that show it. Add --step TEXT for each.");
  if (screenshot === undefined && isBlank(given.evidence)) {
    throw badInput(
      "A finding needs evidence. Add --screenshot FILE (from: browse screenshot), or --evidence TEXT with the output that shows it.",
    );
  }
  const store = currentReport();
  const issue = store.update((report) => {
    const twin = report.issues.find(({ title }) => title === given.title);
    if (twin) throw badInput(`${twin.id} has that title already.`);
    const id = nextId(report);
    const picture = screenshot === undefined ? undefined : store.keepPicture(resolve(screenshot), id);
    const filed: Issue = { id, status: "open", ...given, steps, screenshot: picture };
    report.issues.push(filed);
    return filed;
  });
  answer({ json }, issue, [`Filed ${issue.id}.`]);
}

function triage(
  name: string,
  flags: JsonFlag & { severity?: Issue["severity"]; dismiss?: boolean; note: string },
): void {
  if (Boolean(flags.dismiss) === (flags.severity !== undefined))
    throw badInput("Give either --severity LEVEL or --dismiss.");
  const issue = currentReport().update((report) => {
    const kept = issueNamed(report, name);
    if (flags.dismiss) kept.status = "dismissed";
    kept.severity = flags.severity ?? kept.severity;
    kept.note = flags.note;
    return kept;
  });
  answer(flags, issue, [`${issue.id} is ${flags.severity ?? "dismissed"}.`]);
}

function flow(
  name: string,
  { json, coverage, note }: JsonFlag & Omit<Report["flows"][number], "name">,
): void {
  if (coverage === "blocked" && isBlank(note)) throw badInput("Say what is missing: add --note TEXT");
  if (coverage === "covered" && isBlank(note))
    throw badInput("Name the test that covers it: add --note TEXT");
  currentReport().update((report) => {
    report.flows = [...report.flows.filter((other) => other.name !== name), { name, coverage, note }];
  });
  answer({ json }, { name, coverage, note }, [`Noted "${name}" as ${coverage}.`]);
}

function gate(
  when: "before" | "after",
  result: "pass" | "fail",
  { json, note }: JsonFlag & { note: string },
): void {
  const entry = { when, passed: result === "pass", note };
  currentReport().update((report) => report.gates.push(entry));
  answer({ json }, entry, [`Noted that the project's checks ${result} ${when} the fixes.`]);
}

export function addFindingCommands(qa: Command): void {
  withJsonFlag(qa.command("add"))
    .description("file a finding; it needs steps, and a screenshot or other evidence")
    .requiredOption("--title <text>", "what is wrong, in a line")
    .addOption(severity().makeOptionMandatory())
    .addOption(new Option("--category <name>", "the kind of fault").choices(CATEGORIES).makeOptionMandatory())
    .option("--step <text>", "a step that leads to it; repeat it for each", repeated)
    .option("--expected <text>", "what should have happened")
    .option("--actual <text>", "what happened")
    .option("--url <url>", "where it shows")
    .option("--screenshot <file>", "a picture that shows it")
    .option("--evidence <text>", "output that shows it")
    .action(add);
  withJsonFlag(qa.command("triage"))
    .description("change a finding's severity, or dismiss it as no fault")
    .argument("<id>")
    .addOption(severity())
    .option("--dismiss", "it is no fault, or the same as another finding")
    .requiredOption("--note <text>", "why")
    .action(triage);
  withJsonFlag(qa.command("flow"))
    .description("say how an important flow of the app is covered by tests")
    .argument("<name>")
    .addOption(
      new Option("--coverage <class>", "by an E2E test, in need of one, by hand only, or not testable now")
        .choices(COVERAGES)
        .makeOptionMandatory(),
    )
    .option("--note <text>", "the test that covers it, or what is missing")
    .action(flow);
  withJsonFlag(qa.command("gate"))
    .description("note how the project's own checks went")
    .addArgument(new Argument("<when>").choices(["before", "after"]))
    .addArgument(new Argument("<result>").choices(["pass", "fail"]))
    .requiredOption("--note <text>", "what was run, and what it said")
    .action(gate);
}
