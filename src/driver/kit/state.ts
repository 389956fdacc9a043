// What a suite leaves for those that need it.
import { readFileSync } from "node:fs";
import { z } from "zod";
import { writeJson } from "../../files/write.ts";
import type { RequestOf } from "../../flow/driver-protocol.ts";
import type { Session } from "./session.ts";

const stateSchema = z.looseObject({
  format_version: z.literal(1),
  captured: z.record(z.string(), z.string()),
});
export type State = z.infer<typeof stateSchema>;

export const inheritedBy = ({ inherit }: RequestOf<"open">): State[] =>
  inherit.map((path) => stateSchema.parse(JSON.parse(readFileSync(path, "utf8"))));

export async function saveState(session: Session, path: string): Promise<void> {
  const captured = Object.fromEntries(session.variables.captured);
  writeJson(path, { format_version: 1, captured, ...(await session.handOn?.(path)) }, 0o600);
}
