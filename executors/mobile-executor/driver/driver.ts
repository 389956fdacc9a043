import { z } from "zod";
import type { Driver } from "../../../src/driver/kit/driver.ts";
import type { Invocation } from "../../../src/driver/kit/invocation.ts";
import { fieldsOf, flag, timeoutOption } from "../../../src/driver/table.ts";
import { badInput } from "../../../src/errors/failure.ts";
import { Call } from "./call/call.ts";
import { Session } from "./call/session.ts";
import { COMMANDS } from "./commands/index.ts";
import { isRef, parseDescription } from "./screen/description.ts";
import { ROLES } from "./screen/roles.ts";

const TARGETS = `
A TARGET must fit exactly one element. It is a ref from a snapshot (@e4), or a description:
  ROLE ["name"] [id "test id"] [in row "text"] [after "text"]
Roles: ${ROLES.join(", ")}`;

const waiting = z.object({ timeout: timeoutOption(600_000) });
const skippable = waiting.extend({
  optional: flag("Skip it, here and on replay, when its element is not there"),
});

function vetTargets({ command, args, isLive }: Invocation): void {
  for (const { key, holds } of fieldsOf(command.args)) {
    const target = args[key];
    if (holds !== "target" || typeof target !== "string") continue;
    if (!isRef(target)) parseDescription(target);
    else if (!isLive) throw badInput(`${target} means nothing on another run. Describe the element.`);
  }
}

export const mobile: Driver<Session> = {
  name: "mobile",
  description: "Act on a phone app and check it",
  help: TARGETS,
  sessionEnv: "MOBILE_SESSION",
  contentTag: "device-content",
  isExclusive: true,
  commands: COMMANDS,
  optionsOf: ({ kind, args }) => (kind === "action" && "target" in args.shape ? skippable : waiting),
  vet: vetTargets,
  open: Session.open,
  call: (...parts) => new Call(...parts),
};
