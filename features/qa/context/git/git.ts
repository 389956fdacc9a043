import { badEnvironment } from "../../../../src/errors/failure.ts";

export type Warn = (message: string) => void;

export interface Git {
  root: string;
  /** The answer to a question, or null where git has none. */
  ask(...args: string[]): string | null;
  /** The entries that a command prints under `-z`. A failure must not pass for an empty list, so it throws. */
  list(...args: string[]): string[];
}

/** Keeps git from starting a repository's hooks and from fetching what a partial clone lacks. */
const SETTINGS = ["core.fsmonitor=false", "protocol.allow=never", "log.showSignature=false"];
const ENVIRONMENT = { GIT_OPTIONAL_LOCKS: "0", GIT_LITERAL_PATHSPECS: "1", LC_ALL: "C" };

function run(cwd: string, args: string[]) {
  const command = ["git", ...SETTINGS.flatMap((setting) => ["-c", setting]), ...args];
  const { success, stdout, stderr } = Bun.spawnSync(command, {
    cwd,
    env: { ...process.env, ...ENVIRONMENT },
  });
  return { success, output: stdout.toString().replace(/\n$/, ""), complaint: stderr.toString().trim() };
}

/** The repository around `cwd`, if there is one. */
export function openGit(cwd: string, warn: Warn): Git | null {
  if (!Bun.which("git", { PATH: process.env.PATH })) {
    warn("git is not on PATH, so the branch and its changes are unknown.");
    return null;
  }
  const { success, output: root, complaint } = run(cwd, ["rev-parse", "--show-toplevel"]);
  if (!success) {
    if (!complaint.includes("not a git repository")) warn(`git cannot read ${cwd}: ${complaint}`);
    return null;
  }
  return {
    root,
    ask(...args) {
      const { success, output } = run(root, args);
      return success && output !== "" ? output : null;
    },
    list(...args) {
      const { success, output, complaint } = run(root, args);
      if (!success) throw badEnvironment(`git ${args[0]} failed in ${root}: ${complaint}\nRun: git status`);
      return output.split("\0").filter(Boolean);
    },
  };
}
