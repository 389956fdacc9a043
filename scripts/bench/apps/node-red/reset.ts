import { reset } from "../serving/serve.ts";
import { nodeRedApp } from "./app.ts";

await reset(nodeRedApp);
