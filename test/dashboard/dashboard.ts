import { join } from "node:path";
import { createApp } from "../../features/ui/app.ts";
import { type Listening, listen } from "../../features/ui/server.ts";
import { runGroup } from "../../src/process/group.ts";
import { makeProject, PROOFRUN } from "../project.ts";
import { storeRun } from "./stored-runs.ts";

/** What a reader sees of some markup, or of the elements in it that fit `selector`. */
export function textsIn(html, selector) {
  const texts = [];
  new HTMLRewriter()
    .on(selector, {
      element: () => void texts.push(""),
      text: ({ text }) => void texts.push(texts.pop() + text),
    })
    .transform(html);
  const entities = { quot: '"', lt: "<", gt: ">", amp: "&", "#x27": "'" };
  return texts.map((text) =>
    text
      .replace(/&(quot|lt|gt|amp|#x27);/g, (_, name) => entities[name])
      .replace(/\s+/g, " ")
      .trim(),
  );
}

export function attributesIn(html, selector, name) {
  const values = [];
  new HTMLRewriter()
    .on(selector, { element: (element) => void values.push(element.getAttribute(name)) })
    .transform(html);
  return values;
}

/** A project with a run base of its own, and the dashboard over that, in this process. */
export function dashboard(files = {}) {
  const project = makeProject(files);
  const base = join(project.env.HOME, ".proofrun/runs");
  const app = createApp(base);
  let server: Listening | undefined;
  return {
    ...project,
    base,
    request: app.request,
    store: (run) => storeRun(base, run),
    html: async (path) => (await app.request(path)).text(),
    json: async (path) => (await app.request(path)).json(),
    /** The address of a real server. */
    serve() {
      server ??= listen(base, "127.0.0.1", 0);
      return server.url;
    },
    async [Symbol.asyncDispose]() {
      await server?.stop();
      await project[Symbol.asyncDispose]();
    },
  };
}

/** Starts `proofrun ui`, and resolves with what it prints. */
export async function startUi(project, args = []) {
  const controller = new AbortController();
  const printed = Promise.withResolvers();
  const ended = runGroup({
    argv: [PROOFRUN, "ui", ...args],
    cwd: project.dir,
    env: project.env,
    signal: controller.signal,
    onLine: (line, stream) => stream === "stdout" && printed.resolve(line),
  });
  const url = await Promise.race([printed.promise, ended.then(() => Promise.reject(new Error("ui exited")))]);
  return {
    url,
    ended,
    async [Symbol.asyncDispose]() {
      controller.abort();
      await ended;
    },
  };
}
