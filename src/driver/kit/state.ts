// What a suite leaves for those that need it.
import { readFileSync } from "node:fs";
import { z } from "zod";
import { writeJson } from "../../files/write.ts";
import type { RequestOf } from "../../flow/driver-protocol.ts";
import type { AnySession } from "./session.ts";

const stateSchema = z.looseObject({
  format_version: z.literal(1),
  captured: z.record(z.string(), z.string()),
});
export type State = z.infer<typeof stateSchema>;

export const inheritedBy = ({ inherit }: RequestOf<"open">): State[] =>
  inherit.map((path) => stateSchema.parse(JSON.parse(readFileSync(path, "utf8"))));

export async function saveState(session: AnySession, path: string): Promise<void> {
  const captured = Object.fromEntries(session.variables.captured);
  const own = await session.handOn?.(path);
  if (own !== null) writeJson(path, { format_version: 1, captured, ...own }, 0o600);
}
