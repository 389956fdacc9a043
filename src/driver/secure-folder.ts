// Apart from socket-folder.ts, which every call of `browse` loads and which must do without `node:fs`.
import { existsSync, lstatSync, mkdirSync } from "node:fs";
import { badEnvironment } from "../errors/failure.ts";
import { FOLDER, isPrivate } from "./socket-folder.ts";

/** Makes the folder of the sockets, and throws unless it is this user's alone. */
export function secureFolder(): void {
  if (!existsSync(FOLDER)) mkdirSync(FOLDER, { mode: 0o700, recursive: true });
  const folder = lstatSync(FOLDER);
  if (folder.isDirectory() && isPrivate(folder)) return;
  throw badEnvironment(`${FOLDER} must be a folder that only you can use. Remove it, and try again.`);
}
