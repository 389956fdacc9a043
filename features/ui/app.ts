import { type Context, Hono } from "hono";
import { HTTPException } from "hono/http-exception";
import { secureHeaders } from "hono/secure-headers";
import { messageOf } from "../../src/errors/failure.ts";
import { guard } from "./guard.ts";
import { apiRoutes } from "./routes/api.ts";
import { eventRoutes } from "./routes/events.ts";
import { fileRoutes } from "./routes/files.ts";
import { notFound } from "./routes/find.ts";
import { pageRoutes, showProblem } from "./routes/pages.ts";

function answerProblem(error: Error, c: Context): Response {
  const status = error instanceof HTTPException ? error.status : 500;
  const reason = messageOf(error);
  if (!c.req.path.startsWith("/api/")) return showProblem(c, status, reason);
  return c.json({ format_version: 1, status: "ERROR", reason }, status);
}

/** The dashboard over the runs in `base`, for a server that listens on `host`. */
export function createApp(base: string, host = "127.0.0.1"): Hono {
  const pages = pageRoutes(base).onError(answerProblem);
  return new Hono({ strict: false })
    .use(secureHeaders({ strictTransportSecurity: false, xFrameOptions: "DENY" }))
    .use(guard(host))
    .use(async (c, next) => {
      await next();
      if (!c.res.headers.has("Cache-Control")) c.res.headers.set("Cache-Control", "no-cache");
    })
    .route("/", pages)
    .route("/", eventRoutes(pages))
    .route("/", fileRoutes(base))
    .route("/api", apiRoutes(base))
    .notFound((c) => answerProblem(notFound(`There is nothing at ${c.req.path}`), c))
    .onError(answerProblem);
}
