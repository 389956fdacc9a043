// The proxy's counterpart for mail: it stands between an app and the run's catcher.
import { connect, createServer, type Server } from "node:net";
import type { Breakage } from "./fault.ts";

interface RelayOptions {
  port: number;
  catcher: { host: string; port: number };
  breakage: Breakage;
  fired(): void;
}

export function startMailRelay({ port, catcher, breakage, fired }: RelayOptions): Server {
  const relay = createServer((sender) => {
    sender.on("error", () => sender.destroy());
    if (breakage.refusesMail) {
      fired();
      sender.end("421 Service not available\r\n");
      return;
    }
    const receiver = connect(catcher).on("error", () => sender.destroy());
    sender.on("close", () => receiver.destroy());
    sender.pipe(receiver).pipe(sender);
  });
  return relay.listen(port, "127.0.0.1");
}
