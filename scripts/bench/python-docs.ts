import { existsSync } from "node:fs";
import { join } from "node:path";
import { badEnvironment } from "../../src/errors/failure.ts";

const ROOT = "/usr/share/doc/python3.11/html";

/** Serves Python's documentation, 530 static pages, as Debian packages it. */
export function servePythonDocs(): Bun.Server<undefined> {
  if (!existsSync(ROOT))
    throw badEnvironment(
      "Python's docs are missing. Run: apt-get install python3.11-doc libjs-jquery libjs-underscore",
    );
  return Bun.serve({
    hostname: "127.0.0.1",
    port: 0,
    async fetch(request) {
      const file = Bun.file(join(ROOT, new URL(request.url).pathname.replace(/\/$/, "/index.html")));
      return (await file.exists()) ? new Response(file) : new Response("Not found", { status: 404 });
    },
  });
}
