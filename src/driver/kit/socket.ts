// Secrets may not be written down, and an agent's calls need them. So a daemon for each run holds
// the session in memory, and both the runner and the agent reach it through a private socket.

import { createConnection, type Socket } from "node:net";
import { badEnvironment, badInput, codeOf } from "../../errors/failure.ts";
import { secureFolder } from "../secure-folder.ts";
import { FOLDER } from "../socket-folder.ts";

/** The path to which a daemon's files add `.sock`, `.lock` and `.log`. */
export function socketBase(driver: string, key: string): string {
  if (!/^\w+$/.test(key)) throw badInput(`"${key}" is not the key of a run.`);
  secureFolder();
  return `${FOLDER}/${driver}-${key}`;
}

export const socketPath = (driver: string, key: string): string => `${socketBase(driver, key)}.sock`;

/** A line to the daemon at `path`, or why there is none. */
export function connectTo(path: string): Promise<Socket | Error> {
  const socket = createConnection(path);
  return new Promise((resolve) => socket.on("connect", () => resolve(socket)).on("error", resolve));
}

export const connect = (driver: string, key: string): Promise<Socket | Error> =>
  connectTo(socketPath(driver, key));

/** Whether a sandbox is what keeps us from a socket, or from its folder. */
export const isRefusal = (error: unknown): boolean =>
  ["EPERM", "EACCES", "EROFS"].includes(codeOf(error) ?? "");

export const sessionName = (key: string, suite: string): string => `${key}/${suite}`;

export const keyOf = (session: string): string => session.split("/")[0] ?? "";

export const sessionEnded = (session: string): Error =>
  badEnvironment(`The session ${session} has ended. Run: proofrun suite next`);
