import { join } from "node:path";
import { installOnDemand } from "../scripts/on-demand.ts";
import { until } from "./project.ts";

/** Real apps that we did not write, from npm. */
const modules = (): string => installOnDemand("apps", { todomvc: "0.1.1", tiddlywiki: "5.3.8" });

export function serveTodoMvc() {
  const root = join(modules(), "todomvc");
  const server = Bun.serve({
    hostname: "127.0.0.1",
    port: 0,
    async fetch(request) {
      const file = Bun.file(join(root, new URL(request.url).pathname.replace(/\/$/, "/index.html")));
      return (await file.exists()) ? new Response(file) : new Response("Not found", { status: 404 });
    },
  });
  return {
    urlOf: (framework) => `${server.url}examples/${framework}/`,
    [Symbol.dispose]: () => server.stop(true),
  };
}

export async function startTiddlyWiki(folder) {
  const program = [
    Bun.which("node") ?? process.execPath,
    join(modules(), "tiddlywiki/tiddlywiki.js"),
    join(folder, "wiki"),
  ];
  Bun.spawnSync([...program, "--init", "server"]);
  const log = Bun.file(join(folder, "wiki.log"));
  const child = Bun.spawn([...program, "--listen", "host=127.0.0.1", "port=0"], { stdout: log });
  const [url] = await until(async () => /http:\/\/127\.0\.0\.1:\d+/.exec(await Bun.file(log.name).text()));
  return { url, [Symbol.dispose]: () => child.kill() };
}
