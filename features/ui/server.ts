import { badEnvironment, codeOf, messageOf } from "../../src/errors/failure.ts";
import { createApp } from "./app.ts";
import { inAddress, isEveryAddress } from "./guard.ts";

export interface Listening {
  url: string;
  stop(): Promise<void>;
}

/** With `orFree`, a port that is taken gives way to any other. */
export function listen(base: string, host: string, port: number, { orFree = false } = {}): Listening {
  try {
    // An event stream may be silent for as long as a suite takes.
    const server = Bun.serve({
      hostname: host,
      port,
      idleTimeout: 0,
      development: false,
      reusePort: false,
      fetch: createApp(base, host).fetch,
    });
    const url = `http://${isEveryAddress(host) ? "localhost" : inAddress(host)}:${server.port}`;
    return { url, stop: () => server.stop(true) };
  } catch (error) {
    if (codeOf(error) === undefined) throw error;
    if (orFree && codeOf(error) === "EADDRINUSE") return listen(base, host, 0);
    const advice =
      port !== 0 && ["EADDRINUSE", "EACCES"].includes(codeOf(error) ?? "")
        ? "To take any free port: proofrun ui --ui-port 0"
        : "Give an address of this machine, as in: proofrun ui --ui-host 127.0.0.1";
    throw badEnvironment(`Cannot listen on ${inAddress(host)}:${port}: ${messageOf(error)}\n${advice}`);
  }
}
