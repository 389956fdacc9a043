import { join } from "node:path";
import { installFromCondaForge, installOnDemand } from "./on-demand.ts";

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

/** The two pinned releases of each large app. */
export const RELEASES = {
  gitea: { older: "1.25.4", newer: "1.25.5" },
  jupyterlab: { older: "4.0.11", newer: "4.6.4" },
  "node-red": { older: "3.1.15", newer: "4.1.18" },
};

export type Release = "older" | "newer";

/** Returns Gitea's program. It needs `git` on the PATH. */
export function gitea(release: Release): string {
  const version = RELEASES.gitea[release];
  return join(installFromCondaForge(`gitea-${version}`, [`gitea=${version}`]), "gitea");
}

/** Returns JupyterLab's program, which has its Python and its kernel beside it. */
export function jupyterLab(release: Release): string {
  const version = RELEASES.jupyterlab[release];
  const packages = [`jupyterlab=${version}`, "python=3.12"];
  return join(installFromCondaForge(`jupyterlab-${version}`, packages), "jupyter-lab");
}

/** Returns Node-RED's script, for `node` to run. */
export function nodeRed(release: Release = "newer"): string {
  const version = RELEASES["node-red"][release];
  return join(installOnDemand(`node-red-${version}`, { "node-red": version }), "node-red/red.js");
}

/** Makes `folder` the user folder of a Node-RED on loopback with its outside calls off. Returns its command. */
export async function configureNodeRed(program: string, folder: string, port: number): Promise<string[]> {
  const settings = {
    uiHost: "127.0.0.1",
    uiPort: port,
    flowFile: "flows.json",
    credentialSecret: false,
    telemetry: { enabled: false, updateNotification: false },
    editorTheme: { tours: false, palette: { catalogues: [] } },
    externalModules: { palette: { allowInstall: false } },
  };
  await Bun.write(join(folder, "settings.js"), `module.exports = ${JSON.stringify(settings)};`);
  return ["node", program, "--userDir", folder];
}
