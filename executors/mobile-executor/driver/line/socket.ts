// Secrets may not be written down, and an agent's calls need them. So a daemon for each run holds
// the session in memory, and both the runner and the agent reach it through a private socket.
import { lstatSync, mkdirSync } from "node:fs";
import { createConnection, type Socket } from "node:net";
import { FOLDER, isPrivate } from "../../../../src/driver/socket-folder.ts";
import { badEnvironment, badInput } from "../../../../src/errors/failure.ts";

export function socketPath(key: string): string {
  if (!/^\w+$/.test(key)) throw badInput(`"${key}" is not the key of a run.`);
  mkdirSync(FOLDER, { mode: 0o700, recursive: true });
  if (isPrivate(lstatSync(FOLDER))) return `${FOLDER}/mobile-${key}.sock`;
  throw badEnvironment(`${FOLDER} must be a folder that only you can use. Remove it, and try again.`);
}

/** A line to the run's daemon, or why there is none. */
export function connect(key: string): Promise<Socket | Error> {
  const socket = createConnection(socketPath(key));
  return new Promise((resolve) => socket.on("connect", () => resolve(socket)).on("error", resolve));
}

export const sessionName = (key: string, suite: string): string => `${key}/${suite}`;

export const keyOf = (session: string): string => session.split("/")[0] ?? "";

export const sessionEnded = (session: string): Error =>
  badEnvironment(`The session ${session} has ended. Run: proofrun suite next`);
