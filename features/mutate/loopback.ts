// Mutating replays a suite many times, half broken, so it keeps to this machine unless it is told otherwise.

import { badInput } from "../../src/errors/failure.ts";
import { commandsOf } from "../../src/flow/recording.ts";
import { commandsByExecutor } from "../../src/flow/written.ts";
import type { Plan } from "../../src/run/planning/plan.ts";
import { FREE_PORT } from "../../src/run/planning/variables.ts";
import { isOnLoopback } from "../../src/text/loopback.ts";

/** These reach nothing but the addresses that they are given. A phone's app has a server of its own. */
const BY_ADDRESS = ["web-executor", "cli-executor"];

export function refuseRemote({ variables, suites, executor }: Plan): void {
  const opened = suites.flatMap(({ current, flow }) => [
    ...(current ? commandsOf(current.recording) : []),
    ...(flow ? [...commandsByExecutor(flow).values()].flat() : []),
  ]);
  const addresses = [...Object.values(variables), ...opened.map(({ command }) => String(command.url))];
  const remote = addresses
    .flatMap((address) => (/^https?:/i.test(address) && URL.parse(address.replaceAll(FREE_PORT, "1"))) || [])
    .find(({ href, hostname }) => !isOnLoopback(href) && hostname !== "0.0.0.0");
  if (!remote && BY_ADDRESS.includes(executor.name)) return;
  const why = remote
    ? `${remote.origin} is not on this machine`
    : `${executor.name} may reach a server that is not on this machine`;
  throw badInput(
    `${why}, and mutating changes the app's data as many runs would. If that data can be spared, add --allow-remote`,
  );
}
