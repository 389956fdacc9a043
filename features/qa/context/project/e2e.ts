import { join } from "node:path";
import { SCENARIO_NAMES } from "../../../../src/scenario/scenario.ts";
import { ciCommands } from "./ci.ts";
import { type Command, commandOf, conventional } from "./command.ts";
import { evidence, type Signs, scriptNames, withoutComments } from "./manifests.ts";
import { withRunner } from "./package-manager.ts";
import type { Repo } from "./repo.ts";
import { taskLists } from "./tasks.ts";

export interface Harness {
  name: string;
  source: string;
  config: string | null;
  test_dir: string | null;
  command: Command | null;
}

interface Row extends Signs {
  name: string;
  call?: RegExp;
  usual?: string;
  folders?: string[];
}

/** `files` are the harness's config files. */
const HARNESSES: Row[] = [
  {
    name: "Playwright",
    files: scriptNames("playwright.config"),
    npm: ["@playwright/test"],
    call: /\bplaywright test\b/,
    usual: "{js} playwright test",
  },
  {
    name: "Cypress",
    files: [...scriptNames("cypress.config"), "cypress.json"],
    npm: ["cypress"],
    call: /\bcypress run\b/,
    usual: "{js} cypress run",
    folders: ["cypress/e2e", "cypress/integration"],
  },
  {
    name: "WebdriverIO",
    files: scriptNames("wdio.conf"),
    npm: ["@wdio/cli"],
    call: /\bwdio\b/,
    usual: "{js} wdio run {config}",
    folders: ["test/specs"],
  },
  {
    name: "Nightwatch",
    files: scriptNames("nightwatch.conf"),
    npm: ["nightwatch"],
    call: /\bnightwatch\b/,
    usual: "{js} nightwatch",
  },
  { name: "TestCafe", files: [".testcaferc.json"], npm: ["testcafe"], call: /\btestcafe\b/ },
  { name: "Playwright", python: "pytest-playwright", usual: "{py} pytest {tests}" },
  {
    name: "Capybara",
    gem: "capybara",
    call: /test:system|rspec spec\/(system|features)/,
    folders: ["spec/system", "spec/features", "test/system"],
  },
  {
    name: "Laravel Dusk",
    files: ["tests/DuskTestCase.php"],
    usual: "php artisan dusk",
    folders: ["tests/Browser"],
  },
  { name: "Selenium", npm: ["selenium-webdriver"], python: "selenium", gem: "selenium-webdriver" },
  { name: "proofrun", files: SCENARIO_NAMES, usual: "proofrun run --frozen", folders: ["suites"] },
];

const USUAL_FOLDERS = ["e2e", "tests/e2e", "test/e2e", "e2e-tests"];
const FOLDER_SETTING = /\b(?:testDir|specPattern|specs|src_folders)"?\s*:\s*\[?\s*["'`]([^"'`*{$]+)/;
const FOLDER_COMMANDS: Record<string, string> = {
  "spec/system": "bundle exec rspec {tests}",
  "spec/features": "bundle exec rspec {tests}",
  "test/system": "bin/rails test:system",
};
const E2E_TASK = /^(test[:_-])?e2e$/;
/** These wait for a person, or rewrite what the tests compare with. */
const INTERACTIVE = /--(ui|debug|headed|watch|update-snapshots)\b|\bcypress open\b/;

function declaredCommand(repo: Repo, folder: string, { call }: Row): Command | undefined {
  const tasks = taskLists(repo, folder)
    .flat()
    .filter(({ runs }) => !INTERACTIVE.test(runs ?? ""));
  const task =
    tasks.find(({ name }) => E2E_TASK.test(name)) ?? tasks.find(({ runs }) => call?.test(runs ?? ""));
  return task ? commandOf(task) : ciCommands(repo, folder).find(({ command }) => call?.test(command));
}

function describe(repo: Repo, folder: string, row: Row, source: string): Harness {
  const config = row.files?.find((name) => repo.has(join(folder, name)));
  const configured = config && FOLDER_SETTING.exec(withoutComments(repo.text(join(folder, config))))?.[1];
  const usualFolders = [...(row.folders ?? []), ...USUAL_FOLDERS];
  const tests = configured ?? usualFolders.find((name) => repo.has(join(folder, name)));
  const template = (row.usual ?? FOLDER_COMMANDS[tests ?? ""])
    ?.replace("{config}", config ?? "")
    .replace("{tests}", tests ?? "");
  const usual = template ? conventional(withRunner(repo, folder, template).trim(), folder, source) : null;
  return {
    name: row.name,
    source,
    config: config ? join(folder, config) : null,
    test_dir: tests ? join(folder, tests, ".") : null,
    command: declaredCommand(repo, folder, row) ?? usual,
  };
}

export function findHarness(repo: Repo, folder: string): Harness | null {
  const found = HARNESSES.flatMap((row) => {
    const source = evidence(repo, folder, row);
    return source ? describe(repo, folder, row, source) : [];
  });
  // The project's own framework comes first: that is where its team looks for a test.
  return found.find(({ name, config }) => config !== null && name !== "proofrun") ?? found[0] ?? null;
}
