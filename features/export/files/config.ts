// Writes playwright.config.ts, and the script that runs a scenario's set-up and clean-up around it.
import { relative } from "node:path";
import { shellWord } from "../../../src/process/shell.ts";
import { indented, list, literal, object, REFERENCE, template } from "../code/code.ts";
import type { Setting } from "../code/writer.ts";
import { READY, SCRIPTS_FILE, type Scripts } from "./scripts-file.ts";
import { catcherLines, hasOwnSettings, mailLines, mailVariablesOf, settingLines } from "./surroundings.ts";

export interface Configuration extends Setting {
  /** Playwright's package. */
  library: string;
  name: string;
  /** Times are in seconds. */
  timeout: number;
  jobs: number;
  retries: number;
  server?: { command: string; url: string; timeout?: number; reuse?: boolean };
  scripts: Scripts;
  /** The scenario has a reset, so each spec file holds its own needs, and no two may run at once. */
  hasReset: boolean;
  suites: { name: string; file: string; needs: string[]; timeout?: number }[];
}

export const hasScripts = ({ scripts }: Configuration): boolean =>
  scripts.before.length + scripts.after.length > 0;

const inMilliseconds = (seconds: number): string =>
  String(Math.round(seconds * 1000)).replace(/(?<=\d)000$/, "_000");

const block = (opening: string, lines: (string | false | undefined)[], closing: string): string[] => [
  opening,
  ...indented(lines.filter((line) => typeof line === "string")),
  closing,
];

export function configFile(config: Configuration): string {
  const { project, out, server, variables, hasReset } = config;
  const hasPort = server?.url.includes("${port}") === true;
  const hasCatcher = config.mail !== undefined && !config.mail.mailpit;
  const own = new Map(Object.keys(mailVariablesOf(config.mail)).map((name) => [name, `mail.${name}`]));
  if (hasPort) own.set("port", "port");
  // Only these are ours. The rest, `$${…}` too, is for the shell.
  const withPort = (text: string): string =>
    template(
      text.replace(REFERENCE, (reference) => (reference.startsWith("$$") ? `$${reference}` : reference)),
      (name) => own.get(name),
    );
  const here = relative(project, out) || ".";
  const root = relative(out, project) || ".";
  const servers = [
    hasCatcher && block("const catcher = {", catcherLines(), "};"),
    hasScripts(config) &&
      block(
        "const scripts = {",
        [
          `command: ${literal(`exec bash ${shellWord(`${here}/${SCRIPTS_FILE}`)}`)},`,
          `cwd: ${literal(root)},`,
          "env: scriptEnvironment(variables),",
          `wait: { stdout: /^${READY.replace(".", "\\.")}$/m },`,
          "timeout: 900_000,",
          'gracefulShutdown: { signal: "SIGTERM", timeout: 900_000 } as const,',
        ],
        "};",
      ),
    server &&
      block(
        "const app = {",
        [
          `command: ${withPort(server.command)},`,
          `url: ${withPort(server.url)},`,
          `cwd: ${literal(root)},`,
          `env: ${hasPort ? "{ ...scriptEnvironment(variables), PORT: String(port) }" : "scriptEnvironment(variables)"},`,
          `timeout: ${inMilliseconds(server.timeout ?? 120)},`,
          server.url.startsWith("https:") && "ignoreHTTPSErrors: true,",
          server.reuse && "reuseExistingServer: true,",
          'gracefulShutdown: { signal: "SIGTERM", timeout: 2_000 } as const,',
        ],
        "};",
      ),
  ].filter((lines) => Array.isArray(lines));
  const always = [...(hasCatcher ? ["catcher"] : []), ...(hasScripts(config) ? ["scripts"] : [])];
  const webServer = server
    ? `process.env.BASE_URL ? ${list(always)} : ${list([...always, "app"])}`
    : always.length > 0 && list(always);
  const helpers = new Set(["currentRun", ...(server || hasScripts(config) ? ["scriptEnvironment"] : [])]);
  const mail = mailLines(config.mail, helpers);
  const hasSettings = hasOwnSettings(config.settings);
  const settings = hasSettings ? block("settings: {", settingLines(config, helpers), "},") : [];
  const types = ["Options", ...(hasSettings ? ["SettingsOptions"] : [])];
  const values = Object.entries(variables).map(
    ([name, value]) => `${name}: ${name === "base_url" ? "process.env.BASE_URL || " : ""}${withPort(value)},`,
  );
  const projects = config.suites.map(({ name, file, needs, timeout }) => {
    const dependencies = needs.length > 0 && !hasReset ? list(needs.map(literal)) : undefined;
    return `${object({ name: literal(name), testMatch: literal(file), dependencies, timeout: timeout && inMilliseconds(timeout) })},`;
  });
  const lines = [
    `import { defineConfig } from ${literal(config.library)};`,
    `import { ${[...helpers, ...types.map((name) => `type ${name}`)].join(", ")} } from "./helpers";`,
    "",
    `${hasPort ? "const { port } = " : ""}currentRun();`,
    "",
    ...mail,
    ...(values.length > 0 ? block("const variables = {", values, "};") : ["const variables = {};"]),
    "",
    ...servers.flatMap((each) => [...each, ""]),
    ...block(
      `export default defineConfig<${types.join(" & ")}>({`,
      [
        `outputDir: ${literal(`${root}/test-results/${config.name}`)},`,
        `timeout: ${inMilliseconds(config.timeout)},`,
        hasReset ? "workers: 1, // The reset puts the whole app back." : `workers: ${config.jobs},`,
        config.retries > 0 && `retries: ${config.retries},`,
        webServer && `webServer: ${webServer},`,
        ...block(
          "use: {",
          [
            "base_url" in variables && "baseURL: variables.base_url,",
            "variables,",
            ...settings,
            hasSettings && `settingsFolder: ${literal(root)},`,
            'browserName: "chromium",',
            "launchOptions: { executablePath: process.env.PROOFRUN_CHROMIUM || undefined },",
            "actionTimeout: 5_000,",
            "navigationTimeout: 30_000,",
          ],
          "},",
        ),
        !hasReset && "// A project for each test, so that each runs after those that it needs.",
        ...block("projects: [", projects, "],"),
      ],
      "});",
    ),
  ];
  return `${lines.join("\n")}\n`;
}
