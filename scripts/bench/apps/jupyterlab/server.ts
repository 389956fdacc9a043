import { serve } from "../serving/serve.ts";
import { jupyterLabApp } from "./app.ts";

await serve(jupyterLabApp);
