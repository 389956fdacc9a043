import { mkdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { jupyterLab } from "../../../real-apps.ts";
import type { App, Launch, Program } from "../serving/app.ts";
import { resetData } from "./data.ts";
import { FAULTS } from "./faults.ts";

async function configure({ program, folder, port }: Launch): Promise<Program> {
  const files = join(folder, "files");
  mkdirSync(files);
  const settings = {
    ServerApp: {
      ip: "127.0.0.1",
      port,
      port_retries: 0,
      root_dir: files,
      allow_root: true,
      log_level: "WARN",
      tornado_settings: { page_config_data: { buildAvailable: false, buildCheck: false } },
    },
    LanguageServerManager: { autodetect: false },
    IdentityProvider: { token: "" },
    FileContentsManager: { delete_to_trash: false, always_delete_dir: true },
    LabApp: {
      open_browser: false,
      news_url: null,
      check_for_updates_class: "jupyterlab.NeverCheckForUpdate",
      extension_manager: "readonly",
    },
  };
  // Without these the page offers the news and the extensions, though the server would fetch neither.
  const disabledExtensions = {
    "@jupyterlab/apputils-extension:announcements": true,
    "@jupyterlab/extensionmanager-extension": true,
  };
  const settingsFile = join(folder, "settings.json");
  await Bun.write(settingsFile, JSON.stringify(settings));
  await Bun.write(
    join(folder, ".jupyter/labconfig/page_config.json"),
    JSON.stringify({ disabledExtensions }),
  );
  return {
    argv: [program, `--config=${settingsFile}`],
    // With Node on its PATH, it would start Yarn to look at its own build.
    env: { PATH: dirname(program) },
  };
}

export const jupyterLabApp: App = {
  name: "jupyterlab",
  install: jupyterLab,
  configure,
  reset: resetData,
  faults: FAULTS,
};
