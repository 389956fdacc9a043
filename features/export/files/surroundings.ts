// What the scenario's `settings` and `mail` add to the config and to the helpers.
import { badInput } from "../../../src/errors/failure.ts";
import type { TargetSettings } from "../../../src/flow/target-settings.ts";
import { environmentSchema } from "../../../src/flow/witness.ts";
import { MAIL_VARIABLES } from "../../../src/scenario/mail.ts";
import { call, isDate, literal, object, template } from "../code/code.ts";
import type { Setting } from "../code/writer.ts";

type Mail = Setting["mail"];

const HTTPS_ON_LOOPBACK = /https:\/\/(([\w.-]+\.)?localhost|127(\.\d+){3}|\[::1\])(?![\w.-])/;

/** Whether there are any beyond the locale, the time zone and the window, which are options of each test. */
export const hasOwnSettings = (settings: TargetSettings = {}): boolean =>
  Object.keys(settings).some((name) => !(name in environmentSchema.shape));

/** The entries of the config's `settings`. A secret stands in them by name. */
export function settingLines({ settings = {}, secrets, variables }: Setting, helpers: Set<string>): string[] {
  function helper(name: string, ...args: (string | undefined)[]): string {
    helpers.add(name);
    return call(name, ...args);
  }
  function codeFor(name: string): string {
    if (secrets.includes(name)) return helper("secret", literal(name));
    if (Object.hasOwn(variables, name)) return `variables.${name}`;
    if (name === "unique") return "currentRun().unique";
    if (!isDate(name))
      throw badInput(`The settings use \${${name}}, and there is no such variable or secret.`);
    const { timezone, locale } = settings;
    const calendar = {
      time: "Date.now()",
      timezone: timezone && literal(timezone),
      locale: locale && literal(locale),
    };
    return helper("relativeDate", literal(name), object(calendar));
  }
  return Object.entries(settings).map(([name, value]) => `${name}: ${template(value, codeFor)},`);
}

/** Each stands for the entry of the config's `mail` that has its name. */
export function mailVariablesOf(mail: Mail): Record<string, string> {
  const names = mail?.mailpit ? ["mail_url"] : MAIL_VARIABLES;
  return mail ? Object.fromEntries(names.map((name) => [name, `\${${name}}`])) : {};
}

export function mailLines(mail: Mail, helpers: Set<string>): string[] {
  if (!mail) return [];
  if (mail.mailpit) return [`const mail = { mail_url: ${literal(mail.mailpit)} };`, ""];
  helpers.add("portFor");
  return [
    "const mail = {",
    '  smtp_host: "127.0.0.1",',
    `  smtp_port: ${mail.port ? literal(String(mail.port)) : 'portFor("SMTP")'},`,
    '  mail_url: `http://127.0.0.1:${portFor("MAILBOX")}`,',
    "};",
    "Object.assign(process.env, { SMTP_HOST: mail.smtp_host, SMTP_PORT: mail.smtp_port });",
    "",
  ];
}

export const catcherLines = (): string[] => [
  "// Mailpit takes the same flags.",
  'command: `${process.env.MAIL_CATCHER || "proofrun mail"} --smtp ${mail.smtp_host}:${mail.smtp_port} --listen ${new URL(mail.mail_url).host}`,',
  "url: `${mail.mail_url}/api/v1/messages`,",
  'gracefulShutdown: { signal: "SIGTERM", timeout: 2_000 } as const,',
];

/**
 * The tests of helpers/ whose fixtures `code` needs. Only a context of our own can trust a self-signed server,
 * or be handed on whole by a need that is not shared.
 */
export function extensionsFor(code: string, { settings, mail }: Setting, hasUnshared: boolean): string[] {
  const usesPeople = /async \(\{[\w, ]* people\b/.test(code);
  const hasOwnContexts =
    usesPeople || hasUnshared || hasOwnSettings(settings) || HTTPS_ON_LOOPBACK.test(code);
  return [...(hasOwnContexts ? ["peopleTest"] : []), ...(mail ? ["mailTest"] : [])];
}
