import { constants } from "node:os";
import { z } from "zod";
import { flag } from "../../../../src/driver/table.ts";
import { failed } from "../../../../src/errors/failure.ts";
import { signalGroup } from "../../../../src/process/family.ts";
import { isReadyForInput, isReadyForSignal } from "../program/pace.ts";
import type { Size } from "../screen/emulator.ts";
import { define, program } from "./define.ts";

const MAX_SIZE = 1000;

export function sizeOf(written: string): Size {
  const [columns = 0, rows = 0] = written.split("x").map(Number);
  return { columns, rows };
}

export const size = z
  .string()
  .refine(
    (written) =>
      /^\d+x\d+$/.test(written) && Object.values(sizeOf(written)).every((n) => n > 1 && n <= MAX_SIZE),
    `write columns and rows, from 2 to ${MAX_SIZE}, as in 80x24`,
  );

function signalNamed(written: string | number): NodeJS.Signals | undefined {
  const word = String(written).toUpperCase();
  const known = Object.entries(constants.signals) as [NodeJS.Signals, number][];
  return known.find(([name, number]) => [name, name.slice(3), String(number)].includes(word))?.[0];
}

export const signal = define({
  name: "signal",
  kind: "action",
  deed: { manner: "gesture" },
  summary: "Send a signal to a program's process group",
  args: z.object({
    signal: z
      .union([z.string(), z.int()])
      .refine((written) => signalNamed(written), "name a signal, as SIGINT, INT or 2"),
    program,
  }),
  positional: ["signal"],
  example: "signal TERM",
  async run(call, args) {
    const target = call.program();
    await call.until(() => isReadyForSignal(target));
    if (target.hasExited) throw failed(`${target.label} has ended, so it takes no signal. Run: term output`);
    call.deed.names = [String(args.signal), signalNamed(args.signal) ?? ""];
    target.mark();
    signalGroup(target.channel.pid, signalNamed(args.signal) as NodeJS.Signals);
  },
});

export const stop = define({
  name: "stop",
  kind: "action",
  summary: "End a program and all that it started, with TERM and then KILL",
  args: z
    .object({ force: flag("Send KILL at once"), all: flag("Stop every program of the suite"), program })
    .refine((args) => !(args.all && args.program), "give --all or --program, and not both."),
  example: "stop --program server",
  async run(call, { force, all, program: name }) {
    const { programs } = call.session;
    // A clean-up may name a program that never got started. From an agent, it is a slip.
    if (name !== undefined && call.invocation.isLive) call.program();
    call.subject = all ? undefined : programs.find(name);
    const targets = all ? programs.all : [call.subject ?? []].flat();
    if (targets.length === 0) return { text: "ok: there is nothing to stop" };
    if (!force) await call.until(() => targets.every(isReadyForSignal));
    for (const target of targets) if (!target.hasExited) call.session.stopped.add(target);
    await Promise.all(targets.map((target) => target.stop({ force })));
    const survivor = targets.find(({ hasExited }) => !hasExited);
    if (survivor)
      throw failed(`${survivor.label} outlived KILL. End process ${survivor.channel.pid} yourself.`);
    return undefined;
  },
});

export const resize = define({
  name: "resize",
  kind: "action",
  summary: "Change the size of a program's terminal",
  args: z.object({ size: size.meta({ value: "COLUMNSxROWS" }), program }),
  positional: ["size"],
  example: "resize 120x40",
  async run(call, args) {
    const target = call.program();
    const { terminal } = target.channel;
    if (!terminal) throw failed(`${target.label} runs on pipes, and has no terminal. Use: term start`);
    await call.until(() => isReadyForInput(target));
    await target.emulator.resize(sizeOf(args.size));
    if (target.hasExited) throw failed(`${target.label} has ended. Run: term output`);
    target.mark();
    terminal.resize(sizeOf(args.size));
  },
});
