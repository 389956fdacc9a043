import { join } from "node:path";
import { badEnvironment } from "../../../../src/errors/failure.ts";
import { runIn } from "../../../../test/checkout.ts";
import { gitea } from "../../../real-apps.ts";
import type { App, Launch, Program } from "../serving/app.ts";
import { ADMIN, password, resetData } from "./data.ts";
import { FAULTS } from "./faults.ts";

type Sections = Record<string, Record<string, string | number | boolean>>;

function settingsFor({ folder, port, publicUrl, mailPort }: Launch): Sections {
  return {
    server: {
      HTTP_ADDR: "127.0.0.1",
      HTTP_PORT: port,
      ROOT_URL: `${publicUrl}/`,
      OFFLINE_MODE: true,
      DISABLE_SSH: true,
    },
    database: { DB_TYPE: "sqlite3", PATH: join(folder, "gitea.db"), SQLITE_JOURNAL_MODE: "WAL" },
    // Each call that seeds the data hashes a password, so the hash is a cheap one.
    security: { INSTALL_LOCK: true, PASSWORD_HASH_ALGO: "pbkdf2$1000$50", DISABLE_WEBHOOKS: true },
    service: { REGISTER_EMAIL_CONFIRM: mailPort !== undefined },
    mailer: mailPort
      ? {
          ENABLED: true,
          PROTOCOL: "smtp",
          SMTP_ADDR: "127.0.0.1",
          SMTP_PORT: mailPort,
          FROM: "gitea@example.com",
        }
      : { ENABLED: false },
    picture: { DISABLE_GRAVATAR: true, ENABLE_FEDERATED_AVATAR: false },
    openid: { ENABLE_OPENID_SIGNIN: false, ENABLE_OPENID_SIGNUP: false },
    repository: { DISABLE_MIGRATIONS: true },
    mirror: { ENABLED: false },
    actions: { ENABLED: false },
    "cron.update_checker": { ENABLED: false },
    log: { LEVEL: "Warn" },
  };
}

function asIni(sections: Sections): string {
  const lines = Object.entries(sections).flatMap(([section, values]) => [
    `[${section}]`,
    ...Object.entries(values).map(([key, value]) => `${key} = ${value}`),
  ]);
  return `${lines.join("\n")}\n`;
}

async function configure(launch: Launch): Promise<Program> {
  const { folder } = launch;
  const settings = join(folder, "app.ini");
  await Bun.write(settings, asIni(settingsFor(launch)));
  const program = [launch.program, "--work-path", folder, "--config", settings];
  // CI runs as root.
  const env = { GITEA_I_AM_BEING_UNSAFE_RUNNING_AS_ROOT: "true" };
  const account = ["--username", ADMIN, "--email", `${ADMIN}@example.com`, "--password", password()];
  for (const words of [["migrate"], ["admin", "user", "create", "--admin", ...account]]) {
    const { code, stdout, stderr } = await runIn(folder, { PATH: process.env.PATH, HOME: folder, ...env }, [
      ...program,
      ...words,
    ]);
    if (code !== 0) throw badEnvironment(`gitea ${words[0]} exited with ${code}: ${stderr}${stdout}`);
  }
  return { argv: [...program, "web"], env };
}

export const giteaApp: App = { name: "gitea", install: gitea, configure, reset: resetData, faults: FAULTS };
