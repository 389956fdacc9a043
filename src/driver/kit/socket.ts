// Secrets may not be written down, and an agent's calls need them. So a daemon for each run holds
// the session in memory, and both the runner and the agent reach it through a private socket.

import { existsSync, lstatSync, mkdirSync } from "node:fs";
import { createConnection, type Socket } from "node:net";
import { badEnvironment, badInput, codeOf } from "../../errors/failure.ts";
import { FOLDER, isPrivate } from "../socket-folder.ts";

/** Makes the folder of the sockets, and throws unless it is this user's alone. */
export function secureFolder(): void {
  if (!existsSync(FOLDER)) mkdirSync(FOLDER, { mode: 0o700, recursive: true });
  const folder = lstatSync(FOLDER);
  if (folder.isDirectory() && isPrivate(folder)) return;
  throw badEnvironment(`${FOLDER} must be a folder that only you can use. Remove it, and try again.`);
}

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
