import { z } from "zod";
import { badEnvironment, Exit, Failure } from "../../../../src/errors/failure.ts";
import { shorten } from "../../../../src/text/display.ts";
import { jsonAs } from "../../../../src/text/json.ts";
import { type RunOptions, runTool } from "./program.ts";

const errorSchema = z.object({
  code: z.string(),
  message: z.string(),
  hint: z.string().optional(),
  details: z.object({ reason: z.unknown().optional(), adbFailure: z.unknown().optional() }).optional(),
});

const envelope = z.discriminatedUnion("success", [
  z.object({ success: z.literal(true), data: z.unknown().optional() }),
  z.object({ success: z.literal(false), error: errorSchema }),
]);

/** Error codes and adb failures that say nothing about the app. */
const NOT_THE_APP = new Set<unknown>([
  ...["DEVICE_NOT_FOUND", "DEVICE_IN_USE", "TOOL_MISSING", "SESSION_NOT_FOUND", "UNAUTHORIZED"],
  ...["UNSUPPORTED_PLATFORM", "APP_NOT_INSTALLED"],
  ...["device_offline", "device_unauthorized", "device_not_found", "no_devices", "connection_dropped"],
]);

/** agent-device's own account of why it did not do a command. */
export class Refusal extends Failure {
  readonly reason: string;

  constructor({ code, message, hint, details }: z.infer<typeof errorSchema>) {
    const isEnvironment = NOT_THE_APP.has(code) || NOT_THE_APP.has(details?.adbFailure);
    // Its other hints name commands that would go round the journal.
    const told = isEnvironment && hint ? `${message}\n${hint}` : message;
    super(isEnvironment ? Exit.environment : Exit.failed, `agent-device: ${told}`);
    this.reason = String(details?.reason ?? code);
  }
}

/** Runs a command of agent-device, and returns its `data` in the given shape. */
export async function agentDevice<Shape extends z.ZodType>(
  words: string[],
  shape: Shape,
  options?: RunOptions,
): Promise<z.infer<Shape>> {
  const { stdout, stderr, exitCode } = await runTool("agent-device", [...words, "--json"], options);
  const answer = jsonAs(envelope, stdout);
  if (answer?.success === false) throw new Refusal(answer.error);
  const parsed = answer && shape.safeParse(answer.data);
  if (parsed?.success) return parsed.data;
  const cause = parsed
    ? z.prettifyError(parsed.error)
    : `exit ${exitCode}: ${stderr.trim() || stdout.trim()}`;
  throw badEnvironment(
    `The answer to \`agent-device ${words[0]}\` cannot be read (${shorten(cause, 400)}). proofrun is written for agent-device 0.21.`,
  );
}
