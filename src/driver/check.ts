import { messageOf } from "../errors/failure.ts";
import type { FlowCommand } from "../flow/command.ts";
import type { RequestOf, ResultOf } from "../flow/driver-protocol.ts";

/** A driver's answer to `check`. `parse` finds a command's row in its table, and throws if it is malformed. */
export function checkCommands(
  { commands }: RequestOf<"check">,
  parse: (command: FlowCommand) => { command: { isGesture?: boolean } },
): ResultOf<"check"> {
  const repairable: boolean[] = [];
  for (const [index, command] of commands.entries()) {
    try {
      repairable.push(parse(command).command.isGesture === true);
    } catch (error) {
      return { bad: { index, message: messageOf(error).split("\n")[0] ?? "" }, repairable: [] };
    }
  }
  return { repairable };
}
