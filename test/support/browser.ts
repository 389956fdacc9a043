import { afterAll, expect } from "bun:test";
import { makeProject, serve } from "../project.ts";

/** One browser session and one site, shared by the tests of a file. */
export function sharedBrowser(env = {}) {
  const project = makeProject();
  const site = serve({});
  let pages = 0;
  afterAll(async () => {
    await project[Symbol.asyncDispose]();
    site.stop();
  });

  const attempt = (...args) => project.browse(args, { env });

  /** Runs a command that must succeed, and returns what it printed. */
  async function browse(...args) {
    const { code, stdout, stderr } = await attempt(...args);
    expect({ args, code, stderr }).toEqual({ args, code: 0, stderr: "" });
    return stdout.trimEnd();
  }

  /** Runs a command that must exit with `exitCode`, and returns its error. */
  async function refused(exitCode, ...args) {
    const { code, stdout, stderr } = await attempt(...args);
    expect({ args, code, stdout }).toEqual({ args, code: exitCode, stdout: "" });
    return stderr.trimEnd();
  }

  /** Serves `html` at a new path, opens it, and returns the reply. */
  function open(html) {
    site.routes[`/${++pages}`] = html;
    return browse("goto", `${site.url}/${pages}`);
  }

  return { project, site, attempt, browse, refused, open };
}

/** The ref that `text` shows just before `control`, on the first line that also has `beside`. */
export function refOf(text, control, beside = "") {
  const pattern = new RegExp(`(@e\\d+) ${RegExp.escape(control)}`);
  const line = text.split("\n").find((each) => pattern.test(each) && each.includes(beside));
  if (!line) throw new Error(`No ${control} ${beside} in:\n${text}`);
  return pattern.exec(line)[1];
}

/** The lines of a reply that came from the page, without the address and with refs as `@`. */
export const contentOf = (reply) =>
  reply
    .split(/^<\/?page-content.*$/m)[1]
    .replace(/^url: .*$/m, "")
    .replace(/@e\d+/g, "@")
    .trim();
