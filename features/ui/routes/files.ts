import { type Context, Hono } from "hono";
import { HTTPException } from "hono/http-exception";
import { getMimeType } from "hono/utils/mime";
import { Shelf } from "../../../src/workspace/evidence.ts";
import { standingsOf } from "../model/states.ts";
import { WITHHELD } from "../model/withheld.ts";
import { readAsset } from "../pages/assets.ts";
import { findFolder, findReadable, findSuite, notFound } from "./find.ts";

/** A file that is opened on its own gets an origin of its own, and no script. */
const FILE_POLICY = "sandbox; default-src 'none'; img-src 'self'; style-src 'unsafe-inline'";

/** Whatever a file calls itself, it is a picture, plain text or a download. */
function send(c: Context, shelf: Shelf, name: string): Response {
  const file = shelf.file(name);
  if (!file) throw notFound(`There is no file "${name}" here.`);
  if (file.withheld)
    throw new HTTPException(403, { message: `${name} is not served. ${WITHHELD[file.withheld]}` });
  const types = {
    picture: getMimeType(name.toLowerCase()),
    text: "text/plain; charset=utf-8",
    binary: undefined,
  };
  const headers = {
    "Content-Type": types[file.kind] ?? "application/octet-stream",
    "Content-Disposition": file.kind === "binary" ? "attachment" : "inline",
    "Content-Security-Policy": FILE_POLICY,
  };
  return new Response(c.req.method === "HEAD" ? null : Bun.file(file.path), { headers });
}

export const fileRoutes = (base: string): Hono =>
  new Hono()
    .get("/evidence/:name/:id/:suite/:file{.+}", (c) => {
      const run = findReadable(base, c.req.param());
      const { name, verdict } = findSuite(standingsOf(run), c.req.param("suite"));
      return send(c, Shelf.ofSuite(run.folder, name, verdict), c.req.param("file"));
    })
    .get("/logs/:name/:id/:file{.+}", (c) =>
      send(c, Shelf.ofLogs(findFolder(base, c.req.param())), c.req.param("file")),
    )
    .get("/assets/:name", (c) => {
      const name = c.req.param("name");
      const content = readAsset(name);
      if (!content) throw notFound(`There is no asset "${name}".`);
      const lifetime = name.endsWith(".woff2") ? "max-age=86400" : "no-cache";
      return c.body(content, 200, {
        "Content-Type": getMimeType(name) ?? "text/plain",
        "Cache-Control": lifetime,
      });
    });
