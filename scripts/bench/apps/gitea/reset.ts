import { reset } from "../serving/serve.ts";
import { giteaApp } from "./app.ts";

await reset(giteaApp);
