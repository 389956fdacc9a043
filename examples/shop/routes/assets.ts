import { Hono } from "hono";

const read = (name: string) => Bun.file(new URL(`../assets/${name}`, import.meta.url)).text();

const STYLESHEETS = ["base.css", "forms.css", "catalogue.css", "purchase.css"];
const transpiler = new Bun.Transpiler({ loader: "ts", target: "browser" });

export const assetRoutes = new Hono()
  .get("/shop.css", async (c) => {
    const sheets = await Promise.all(STYLESHEETS.map(read));
    return c.body(sheets.join("\n"), 200, { "Content-Type": "text/css; charset=utf-8" });
  })
  .get("/add-to-cart.js", async (c) => {
    const script = transpiler.transformSync(await read("add-to-cart.ts"));
    return c.body(script, 200, { "Content-Type": "text/javascript; charset=utf-8" });
  })
  .on("GET", ["/favicon.svg", "/favicon.ico"], async (c) => {
    return c.body(await read("favicon.svg"), 200, { "Content-Type": "image/svg+xml" });
  });
