// Serves an empty Node-RED from the run's folder, on loopback and with its outside calls off.

import { join } from "node:path";
import { nodeRed } from "../../../real-apps.ts";

const folder = join(process.env.PROOFRUN_RUN_DIR ?? ".", "node-red");
const settings = {
  uiHost: "127.0.0.1",
  uiPort: Number(Bun.argv[2]),
  flowFile: "flows.json",
  credentialSecret: false,
  telemetry: { enabled: false, updateNotification: false },
  editorTheme: { tours: false, palette: { catalogues: [] } },
  externalModules: { palette: { allowInstall: false } },
};
await Bun.write(join(folder, "settings.js"), `module.exports = ${JSON.stringify(settings)};`);
await Bun.spawn(["node", nodeRed(), "--userDir", folder]).exited;
