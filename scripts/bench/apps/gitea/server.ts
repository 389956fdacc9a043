import { serve } from "../serving/serve.ts";
import { giteaApp } from "./app.ts";

await serve(giteaApp);
