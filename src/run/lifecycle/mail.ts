// The mail catcher of a run. It is a process of its own, since a conversation's run outlives each of ours.
import { z } from "zod";
import { inPack } from "../../files/pack.ts";
import { processIdSchema } from "../../process/identity.ts";
import { freePort } from "../../process/server.ts";
import { asCommandLine } from "../../process/shell.ts";
import type { Scenario } from "../../scenario/scenario.ts";
import type { WebServer } from "../../scenario/schema.ts";

export const catcherSchema = z.object({ smtp: z.int(), http: z.int(), server: processIdSchema.optional() });
export type Catcher = z.infer<typeof catcherSchema>;

const HOST = "127.0.0.1";

export const planCatcher = ({ mail }: Scenario): Catcher | undefined =>
  mail && !mail.mailpit ? { smtp: mail.port ?? freePort(), http: freePort() } : undefined;

export function mailVariables({ mail }: Scenario, catcher: Catcher | undefined): Record<string, string> {
  if (!catcher) return mail?.mailpit ? { mail_url: mail.mailpit } : {};
  return { smtp_host: HOST, smtp_port: String(catcher.smtp), mail_url: `http://${HOST}:${catcher.http}` };
}

/** The names under which most apps look for their mail server. */
export const mailEnvironment = (catcher: Catcher | undefined): Record<string, string> =>
  catcher ? { SMTP_HOST: HOST, SMTP_PORT: String(catcher.smtp) } : {};

export const catcherServer = ({ smtp, http }: Catcher): WebServer => ({
  command: `exec ${asCommandLine([inPack("bin/proofrun"), "mail", "--smtp", `${HOST}:${smtp}`, "--listen", `${HOST}:${http}`])}`,
  url: `http://${HOST}:${http}/api/v1/messages`,
});
