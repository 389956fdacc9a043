import { join } from "node:path";
import { installOnDemand } from "./on-demand.ts";

/** Real apps that we did not write, from npm. Returns their `node_modules`. */
export const realApps = (): string => installOnDemand("apps", { todomvc: "0.1.1", tiddlywiki: "5.3.8" });

/** Answers requests with the files of TodoMVC's package, or of one folder in it. */
export function todoMvcFiles(folder = ""): (request: Request) => Promise<Response> {
  const root = join(realApps(), "todomvc", folder);
  return async (request) => {
    const file = Bun.file(join(root, new URL(request.url).pathname.replace(/\/$/, "/index.html")));
    return (await file.exists()) ? new Response(file) : new Response("Not found", { status: 404 });
  };
}

/** Node-RED is large, and only a benchmark uses it. Returns its program. */
export const nodeRed = (): string =>
  join(installOnDemand("node-red", { "node-red": "4.1.18" }), "node-red/red.js");
