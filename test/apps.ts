import { join } from "node:path";
import { realApps, todoMvcFiles } from "../scripts/real-apps.ts";
import { until } from "./project.ts";

export function serveTodoMvc() {
  const server = Bun.serve({ hostname: "127.0.0.1", port: 0, fetch: todoMvcFiles() });
  return {
    urlOf: (framework) => `${server.url}examples/${framework}/`,
    [Symbol.dispose]: () => server.stop(true),
  };
}

export async function startTiddlyWiki(folder) {
  const program = [
    Bun.which("node") ?? process.execPath,
    join(realApps(), "tiddlywiki/tiddlywiki.js"),
    join(folder, "wiki"),
  ];
  Bun.spawnSync([...program, "--init", "server"]);
  const log = Bun.file(join(folder, "wiki.log"));
  const child = Bun.spawn([...program, "--listen", "host=127.0.0.1", "port=0"], { stdout: log });
  const [url] = await until(async () => /http:\/\/127\.0\.0\.1:\d+/.exec(await Bun.file(log.name).text()));
  return { url, [Symbol.dispose]: () => child.kill() };
}
