// Where the variables of a run come from: the flag, the scenario, its web server, the executor.
import { badInput } from "../../errors/failure.ts";
import { didYouMean } from "../../errors/suggest.ts";
import type { Executor } from "../../executor/executor.ts";
import { displayPath } from "../../files/places.ts";
import type { Scenario } from "../../scenario/scenario.ts";
import type { WebServer } from "../../scenario/schema.ts";

type Variables = Record<string, string>;

/** In a scenario with a web server, this stands for a port that is free when the run begins. */
export const FREE_PORT = "${port}";

/** Not by `URL`, which would refuse the free port's placeholder. */
const originOf = (url: string): string | undefined =>
  /^\w+:\/\/[^/?#]*/.exec(url)?.[0].replace("//localhost", "//127.0.0.1");

/** The name of the variable that holds the app's address, if the executor has one. */
export const addressVariable = ({ variables }: Executor): string | undefined =>
  Object.keys(variables).find((name) => variables[name]?.from_web_server);

function checkDeclared(scenario: Scenario, executor: Executor, variables: Variables): void {
  for (const [name, { description, required, choices }] of Object.entries(executor.variables)) {
    const value = variables[name];
    if (value && choices && !choices.includes(value)) {
      throw badInput(
        `${name} is "${value}", and must be ${choices.join(" or ")}.${didYouMean(value, choices)}`,
      );
    }
    if (value || !required || scenario.secrets.includes(name)) continue;
    throw badInput(
      `${executor.name} needs the variable ${name}: ${description}\nSet it under "${executor.name}:" in ${displayPath(scenario.path)}, or give --var ${name}=VALUE`,
    );
  }
}

export function refuseSecretsAmong(given: Variables, secrets: string[]): void {
  const secret = secrets.find((name) => name in given);
  if (secret) throw badInput(`${secret} is a secret. Give it as an environment variable, not with --var.`);
}

/** `given` are those of the flags. They may say that the app is elsewhere, and then no server is started. */
export function planVariables(
  scenario: Scenario,
  executor: Executor,
  given: Variables,
): { variables: Variables; webServer?: WebServer } {
  const server = scenario.web_server;
  const defaults: Variables = {};
  let isElsewhere = false;
  for (const [name, declared] of Object.entries(executor.variables)) {
    if (declared.default !== undefined) defaults[name] = declared.default;
    if (!server || !declared.from_web_server) continue;
    defaults[name] = server.url.replace(/(?<=\/\/[^/?#]+)[/?#].*/, "");
    const address = given[name];
    isElsewhere ||= address !== undefined && originOf(address) !== originOf(server.url);
  }
  const variables = { ...defaults, ...scenario.variables[executor.name], ...given };
  checkDeclared(scenario, executor, variables);
  return { variables, webServer: isElsewhere ? undefined : server };
}

/** How scripts and an executor's commands are given the variables. */
export const asEnvironment = (variables: Record<string, string>): Record<string, string> =>
  Object.fromEntries(
    Object.entries(variables).map(([name, value]) => [`PROOFRUN_VAR_${name.toUpperCase()}`, value]),
  );
