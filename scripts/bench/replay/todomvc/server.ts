// Serves the plain JavaScript TodoMVC, on which these suites are proven.
import { todoMvcFiles } from "../../../real-apps.ts";

Bun.serve({ hostname: "127.0.0.1", port: Number(Bun.argv[2]), fetch: todoMvcFiles("examples/vanillajs") });
