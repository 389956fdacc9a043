// Serves an empty TiddlyWiki from the run's folder.

import { join } from "node:path";
import { realApps } from "../../../real-apps.ts";

const program = [
  "node",
  join(realApps(), "tiddlywiki/tiddlywiki.js"),
  join(process.env.PROOFRUN_RUN_DIR ?? ".", "wiki"),
];
Bun.spawnSync([...program, "--init", "server"]);
await Bun.spawn([...program, "--listen", "host=127.0.0.1", `port=${Bun.argv[2]}`]).exited;
