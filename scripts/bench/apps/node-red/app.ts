import { configureNodeRed, nodeRed } from "../../../real-apps.ts";
import type { App } from "../serving/app.ts";
import { resetData } from "./data.ts";
import { FAULTS } from "./faults.ts";

export const nodeRedApp: App = {
  name: "node-red",
  install: nodeRed,
  configure: async ({ program, folder, port }) => ({ argv: await configureNodeRed(program, folder, port) }),
  reset: resetData,
  faults: FAULTS,
};
