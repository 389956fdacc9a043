import { giteaApp } from "./gitea/app.ts";
import { jupyterLabApp } from "./jupyterlab/app.ts";
import { nodeRedApp } from "./node-red/app.ts";
import type { App } from "./serving/app.ts";

export const APPS: App[] = [giteaApp, jupyterLabApp, nodeRedApp];
