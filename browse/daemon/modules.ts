// A feature that needs the warm browser hands the daemon a module, which package.json lists by the
// first word of its calls. No caller can name one: agents are often allowed to run `browse` unasked.
import { proofrun } from "../../package.json";
import { inPack } from "../../src/files/pack.ts";
import type { CommandRequest, CommandResponse } from "../client/wire.ts";
import type { Session } from "../session/session.ts";

/** What such a module exports as `serve`. */
export type Serve = (session: Session, request: CommandRequest) => Promise<CommandResponse>;

const MODULES = new Map(Object.entries(proofrun.browse_modules));

export async function moduleFor([word = ""]: string[]): Promise<Serve | undefined> {
  const path = MODULES.get(word);
  return path === undefined ? undefined : (await import(inPack(path))).serve;
}
