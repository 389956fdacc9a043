// The files that `init` and `suite new` start a user off with.
import { stringify } from "yaml";
import type { Executor } from "../../src/executor/executor.ts";
import { DEFAULT_EXECUTOR } from "../../src/scenario/scenario.ts";
import { UNWRITTEN } from "../../src/scenario/suite.ts";

export interface FirstSuite {
  name: string;
  path: string;
  text: string;
}

export const FIRST_SUITE: FirstSuite = {
  name: "home",
  path: "suites/home.md",
  text: `# Home page

A visitor who opens the app gets a working first page.

1. Open the home page.
2. Then its main heading, or its first control if it has none, is visible.
3. And the page has no errors.
`,
};

export const suiteTemplate = (name: string): string => `# ${name}

<!--
Say in one sentence who gets what from this feature. Then list the steps in a user's words.
A step that begins with "Then" is an expectation. Its quoted words and its amounts are
checked exactly as written. To see how the steps are read: proofrun validate FILE
-->

1. ${UNWRITTEN}: what the user does.
2. Then the page shows "${UNWRITTEN}: the exact words".
`;

/** On one line, and quoted where YAML would otherwise read it as something else. */
const scalar = (text: string): string =>
  text.includes("\n") ? JSON.stringify(text) : stringify(text, { lineWidth: 0 }).trimEnd();

export interface App {
  command?: string;
  url?: string;
}

export function appSection({ command, url }: App): string {
  if (url === undefined) {
    return `# Say how to start the app, and where it answers:
# web_server:
#   command: ${scalar(command ?? "npm run dev")}
#   url: http://localhost:3000
#
# Or, if it is running already, only where:
# ${DEFAULT_EXECUTOR}:
#   base_url: http://localhost:3000`;
  }
  if (command === undefined) {
    return `# The app has to be running here. To have each run start it, give web_server a command and a url instead.
${DEFAULT_EXECUTOR}:
  base_url: ${scalar(url)}`;
  }
  return `# Each run starts the app, waits for it to answer, and stops it afterwards.
web_server:
  command: ${scalar(command)}
  url: ${scalar(url)}
  # reuse: true # test a server that is running there already`;
}

/** For a kind of target that is no web app: its name, and the variables that the user has to give. */
export function executorSection({ name, variables }: Executor): string {
  const required = Object.entries(variables).filter(([, { required }]) => required);
  const lines = required.map(([key, { description }]) => `#   ${key}: # ${description}`);
  const toFill = lines.length === 0 ? [] : ["", "# Fill these in:", `# ${name}:`, ...lines];
  return [`  executor_type: ${scalar(name)}`, ...toFill].join("\n");
}

export const scenarioTemplate = (
  name: string,
  target: string,
  suite: FirstSuite,
  found: { path: string }[],
): string => `format_version: 1
scenario_name: ${scalar(name)}

defaults:
  confirm: true # a new recording is saved only once it has replayed
${target.startsWith(" ") ? "" : "\n"}${target}

# The environment variables that hold passwords. Their values stay out of logs and recordings.
# secrets: [APP_PASSWORD]

# A suite has to work twice. Where it can, put \${unique} in the name of what it creates: that needs no script,
# and suites can run side by side. Where it counts, deletes or uses something up, put the data back before each try:
# here for the whole app (suites then run one at a time), or on one suite's entry.
# reset: scripts/reset.sh # or: { command: npm run db:reset }

# To add one: proofrun suite new NAME --needs OTHER
suites:
  - { name: ${suite.name}, path: ${suite.path} }
${found.length > 0 ? "  # Tests that were found in the project. One runs once it is listed without a #.\n" : ""}${found.map(({ path }) => `  # - ${scalar(path)}\n`).join("")}`;
