// The way to the page that is open, without the detours: what a recipe is made from.
import type { FlowCommand } from "../../src/flow/command.ts";

/** An action that succeeded. */
export interface Move {
  /** Absent if a recipe may not hold it. */
  command?: FlowCommand;
  /** The name of its command. */
  action: string;
  /** The tab's address before and after. */
  from: string;
  to: string;
  /** It loaded a new document. */
  loaded?: boolean;
  /** It sent a form that is no search. */
  submitted?: boolean;
  /** It typed a password or another secret. */
  typedSecret?: boolean;
}

export interface Path {
  /** The first is a `goto`. */
  moves: Move[];
  /** The commands since the last `goto` that a recipe cannot hold, and so begins after. */
  skipped: string[];
  /** A secret has been typed, and whatever follows on that page is part of logging in. */
  isLoggingIn?: boolean;
}

const opening = (url: string): Move => ({
  action: "goto",
  command: { action: "goto", url },
  from: "",
  to: url,
  loaded: true,
});

export const pathTo = (url: string, skipped: string[] = []): Path => ({ moves: [opening(url)], skipped });

const replaces = ({ command: now }: Move, { command: earlier, from, to }: Move): boolean =>
  from === to &&
  ["fill", "select"].includes(now?.action ?? "") &&
  now?.action === earlier?.action &&
  now?.target === earlier?.target;

/** The path after one more move. */
export function extend(path: Path, move: Move): Path {
  const { moves, skipped } = path;
  const { action, from, to } = move;
  if (action === "goto" && move.command) return { moves: [move], skipped: [] };
  if (["back", "forward", "reload"].includes(action)) {
    const left = action === "back" ? moves.findLastIndex((each) => each.from === to && each.to !== to) : -1;
    return left > 0 ? { moves: moves.slice(0, left), skipped } : pathTo(to, skipped);
  }
  if (!move.command || move.submitted || move.typedSecret || path.isLoggingIn) {
    const isLoggingIn =
      (move.typedSecret || path.isLoggingIn) && from === to && !move.loaded && !move.submitted;
    return { ...pathTo(to, [...new Set([...skipped, action])]), isLoggingIn };
  }
  const earlier = move.loaded && from !== to ? moves.findIndex((each) => each.loaded && each.to === to) : -1;
  if (earlier !== -1) return { moves: moves.slice(0, earlier + 1), skipped };
  const last = moves.at(-1);
  return { moves: [...(last && replaces(move, last) ? moves.slice(0, -1) : moves), move], skipped };
}
