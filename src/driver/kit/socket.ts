// Secrets may not be written down, and an agent's calls need them. So a daemon for each run holds
// the session in memory, and both the runner and the agent reach it through a private socket.

import { createConnection, type Socket } from "node:net";
import { badEnvironment, badInput } from "../../errors/failure.ts";
import { secureFolder } from "../secure-folder.ts";
import { FOLDER } from "../socket-folder.ts";

export function socketPath(driver: string, key: string): string {
  if (!/^\w+$/.test(key)) throw badInput(`"${key}" is not the key of a run.`);
  secureFolder();
  return `${FOLDER}/${driver}-${key}.sock`;
}

/** A line to the run's daemon, or why there is none. */
export function connect(driver: string, key: string): Promise<Socket | Error> {
  const socket = createConnection(socketPath(driver, key));
  return new Promise((resolve) => socket.on("connect", () => resolve(socket)).on("error", resolve));
}

export const sessionName = (key: string, suite: string): string => `${key}/${suite}`;

export const keyOf = (session: string): string => session.split("/")[0] ?? "";

export const sessionEnded = (session: string): Error =>
  badEnvironment(`The session ${session} has ended. Run: proofrun suite next`);
