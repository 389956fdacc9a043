import { type Command, InvalidArgumentError, Option } from "commander";
import { port } from "../../src/command-line/flag-values.ts";
import { printable, quote } from "../../src/text/display.ts";
import { type Address, catchMail } from "./catcher.ts";

function onLoopback(text: string): Address {
  const [, host = "127.0.0.1", number = ""] = /^(?:(127(?:\.\d+){3}|localhost):)?(\d+)$/.exec(text) ?? [];
  if (!Number(number))
    throw new InvalidArgumentError("Write it as a port, or as 127.0.0.1:PORT. It listens on loopback only.");
  return { host, port: port(number) };
}

const addressFlag = (flag: string, description: string, usual: string): Option =>
  new Option(flag, description).argParser(onLoopback).default(onLoopback(usual), usual);

async function serve({ smtp, listen }: Record<"smtp" | "listen", Address>): Promise<void> {
  await catchMail(smtp, listen, ({ To, Subject }) =>
    console.log(printable(`${To.map((each) => each.Address).join(", ")}: ${quote(Subject)}`)),
  );
  console.error(
    `Catching mail at ${smtp.host}:${smtp.port}. To read it: browse mail --mailbox http://${listen.host}:${listen.port}`,
  );
  await new Promise(() => undefined);
}

export function addMail(program: Command): void {
  program
    .command("mail")
    .description("catch an app's mail on loopback, as a run with `mail: true` does, until Ctrl-C")
    .addOption(addressFlag("--smtp <address>", "where it takes mail", "127.0.0.1:1025"))
    .addOption(addressFlag("--listen <address>", "where browse reads it", "127.0.0.1:8025"))
    .action(serve);
}
