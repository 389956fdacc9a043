import { serve } from "../serving/serve.ts";
import { nodeRedApp } from "./app.ts";

await serve(nodeRedApp);
