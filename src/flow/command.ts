import { z } from "zod";

/**
 * One thing for a driver to do: `action` names a row of its command table, and the other keys are
 * that row's arguments. Only the driver knows which keys are right, and it refuses all others.
 */
export const commandSchema = z.looseObject({ action: z.string().min(1) });
export type FlowCommand = z.infer<typeof commandSchema>;
