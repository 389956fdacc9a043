// The environment and the paths that programs and files are given.
import { homedir } from "node:os";
import { resolve } from "node:path";
import { fillReferences, withSettings } from "../../../../src/driver/variables.ts";
import { badInput } from "../../../../src/errors/failure.ts";
import { type Environment, MODEL_KEYS, without } from "../../../../src/secrets/model-keys.ts";
import type { Session } from "./session.ts";

export const SESSION_ENV = "PROOFRUN_TERM_SESSION";

/** These describe the terminal or the shell in which the run was started. */
const OUTER = [
  "COLUMNS",
  "LINES",
  "COLORTERM",
  "TERM_PROGRAM",
  "TERM_PROGRAM_VERSION",
  "TMUX",
  "STY",
  "OLDPWD",
];
/** Git sets these for a hook. They would turn a suite's `git` on the project's own repository. */
const OUTER_GIT = ["GIT_DIR", "GIT_WORK_TREE", "GIT_INDEX_FILE", "GIT_COMMON_DIR"];
const UTF8 = process.platform === "darwin" ? "en_US.UTF-8" : "C.UTF-8";

export function baseEnvironment(secrets: Record<string, string>): Environment {
  const { LC_ALL, LC_CTYPE, LANG } = process.env;
  const isUtf8 = /utf-?8/i.test(LC_ALL || LC_CTYPE || LANG || "");
  const locale = isUtf8 ? [] : ["LC_ALL", "LC_CTYPE"];
  const inherited = without(process.env, [...OUTER, ...OUTER_GIT, ...locale, SESSION_ENV]);
  // Left alone, curses waits a whole second to see what follows Escape.
  const terminal = { TERM: "xterm-256color", ESCDELAY: "25", ...(isUtf8 ? {} : { LANG: UTF8 }) };
  return without({ ...inherited, ...terminal, ...secrets }, MODEL_KEYS);
}

export const environmentWith = ({ variables, env }: Session, settings: string[] = []): Environment =>
  withSettings(env, settings, variables);

/** Fills in variables, the environment and `~/`. A name with no value would make it another path. */
export function expandPath({ variables, env: base }: Session, written: string, env = base): string {
  const isInHome = /^~(\/|$)/.test(written);
  const path = fillReferences(written.slice(isInHome ? 1 : 0), (name) => {
    const value = variables.get(name) ?? env[name];
    if (value) return value;
    const fault = value === undefined ? "is neither a variable nor in the environment" : "is empty";
    throw badInput(`\${${name}} in ${written} ${fault}. For the characters themselves, write $\${${name}}`);
  });
  return isInHome ? (env.HOME ?? homedir()) + path : path;
}

export const pathOf = (session: Session, written: string): string =>
  resolve(session.suite.project_dir, expandPath(session, written));
