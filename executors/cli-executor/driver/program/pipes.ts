import { closeSync } from "node:fs";
import type { Channel, Launch, OnOutput, Stream } from "./channel.ts";
import { makePipe, pipeWriter } from "./real-pipe.ts";

interface Ends {
  child: Bun.Subprocess;
  stdin: WritableStream<Uint8Array>;
  stdout: ReadableStream<Uint8Array>;
  stderr: ReadableStream<Uint8Array>;
  /** Frees what is left once the reading has ended. */
  release(): void;
}

function spawnOnPipes({ argv, cwd, env }: Launch): Ends {
  const [input, output, errors] = [makePipe("write"), makePipe("read"), makePipe("read")];
  try {
    const child = Bun.spawn(argv, {
      cwd,
      env,
      detached: true,
      stdio: [input.theirs, output.theirs, errors.theirs],
    });
    return {
      child,
      stdin: pipeWriter(input.ours),
      stdout: Bun.file(output.ours).stream(),
      stderr: Bun.file(errors.ours).stream(),
      release: () => [output.ours, errors.ours].forEach(closeSync),
    };
  } catch (error) {
    for (const { ours } of [input, output, errors]) closeSync(ours);
    throw error;
  } finally {
    for (const { theirs } of [input, output, errors]) closeSync(theirs);
  }
}

function spawnOnSockets({ argv, cwd, env }: Launch): Ends {
  const child = Bun.spawn(argv, { cwd, env, detached: true, stdio: ["pipe", "pipe", "pipe"] });
  const end = async (): Promise<void> => void (await child.stdin.end());
  const write = async (bytes: Uint8Array): Promise<void> => void (await child.stdin.write(bytes));
  const stdin = new WritableStream({ write, close: end, abort: end });
  return { child, stdin, stdout: child.stdout, stderr: child.stderr, release: () => undefined };
}

export function openPipes(launch: Launch, onOutput: OnOutput): Channel {
  const ends = process.platform === "linux" ? spawnOnPipes(launch) : spawnOnSockets(launch);
  const writer = ends.stdin.getWriter();
  const readers = { stdout: ends.stdout.getReader(), stderr: ends.stderr.getReader() };

  async function read(stream: Stream): Promise<void> {
    const decoder = new TextDecoder();
    for (let { value } = await readers[stream].read(); value; { value } = await readers[stream].read()) {
      onOutput(decoder.decode(value, { stream: true }), stream);
      // A flood would otherwise keep timers and the other sessions from ever having a turn.
      await new Promise(setImmediate);
    }
  }

  // A program is free to exit without reading its input, so no fault in writing it matters.
  const regardless = (...work: Promise<void>[]): void => void Promise.allSettled(work);
  return {
    pid: ends.child.pid,
    exited: ends.child.exited,
    drained: Promise.allSettled([read("stdout"), read("stderr")]).then(ends.release),
    write: (text) => regardless(writer.write(Buffer.from(text))),
    endInput: () => regardless(writer.close()),
    close: () => regardless(writer.abort(), readers.stdout.cancel(), readers.stderr.cancel()),
  };
}
