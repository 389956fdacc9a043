import type { Channel, Launch, OnOutput } from "./channel.ts";

const ECHO = 0o10;
const ICANON = process.platform === "darwin" ? 0o400 : 0o2;

export function openTerminal({ argv, cwd, env, size, noEcho }: Launch, onOutput: OnOutput): Channel {
  const decoder = new TextDecoder();
  const drained = Promise.withResolvers<void>();
  // Only a terminal that `spawn` makes becomes the controlling one, so its modes cannot be set before.
  const prelude = noEcho ? ["/bin/sh", "-c", 'command -p stty -echo && exec "$@"', "sh"] : [];
  const child = Bun.spawn([...prelude, ...argv], {
    cwd,
    env,
    terminal: {
      cols: size.columns,
      rows: size.rows,
      data: (_terminal, bytes) => onOutput(decoder.decode(bytes, { stream: true }), "stdout"),
      exit: () => drained.resolve(),
    },
  });
  const terminal = child.terminal as Bun.Terminal;
  const has = (flag: number): boolean => !terminal.closed && (terminal.localFlags & flag) !== 0;
  // For input that arrives before stty has run.
  if (noEcho && has(ECHO)) terminal.localFlags &= ~ECHO;
  return {
    pid: child.pid,
    exited: child.exited,
    drained: drained.promise,
    write: (text) => terminal.closed || terminal.write(text),
    close: () => terminal.close(),
    terminal: {
      isRaw: () => !has(ICANON),
      echoes: () => has(ECHO),
      resize: ({ columns, rows }) => terminal.resize(columns, rows),
    },
  };
}
