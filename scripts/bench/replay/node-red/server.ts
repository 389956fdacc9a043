// Serves an empty Node-RED from the run's folder, on loopback and with its outside calls off.

import { join } from "node:path";
import { configureNodeRed, nodeRed } from "../../../real-apps.ts";

const folder = join(process.env.PROOFRUN_RUN_DIR ?? ".", "node-red");
await Bun.spawn(await configureNodeRed(nodeRed(), folder, Number(Bun.argv[2]))).exited;
