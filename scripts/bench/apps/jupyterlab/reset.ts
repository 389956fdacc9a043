import { reset } from "../serving/serve.ts";
import { jupyterLabApp } from "./app.ts";

await reset(jupyterLabApp);
