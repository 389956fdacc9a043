import { expect, test } from "bun:test";
import { type Files, folderWith, isolate } from "../../../test/support/qa-repo.ts";
import { gatherContext } from "./index.ts";

isolate();

const using = (name: string) => ({ "package.json": { dependencies: { [name]: "1" } } });

/** A trailing "…" stands for `prefix_unknown`. */
function routesOf(file: string, files: Files): string[] | undefined {
  const { root, git } = folderWith({ [file]: "", ...files });
  git("init");
  const { changed_files, warnings } = gatherContext(root);
  expect(warnings).toEqual([]);
  return changed_files
    .find(({ path }) => path === file)
    ?.routes?.map(({ method, path, prefix_unknown }) =>
      `${method ?? ""} ${path}${prefix_unknown ? "…" : ""}`.trim(),
    );
}

test.each([
  ["next", "app/page.tsx", ["/"]],
  ["next", "src/app/(shop)/items/[id]/page.tsx", ["/items/:id"]],
  ["next", "app/api/[[...rest]]/route.ts", ["/api/*rest"]],
  ["next", "app/_private/page.tsx", []],
  ["next", "pages/blog/index.jsx", ["/blog"]],
  ["react", "src/pages/Home.tsx", []],
  ["nuxt", "pages/users/[id].vue", ["/users/:id"]],
  ["nuxt", "server/api/cart.post.ts", ["POST /api/cart"]],
  ["@sveltejs/kit", "src/routes/(app)/[[lang]]/about/+page.server.ts", ["/:lang?/about"]],
  ["@remix-run/react", "app/routes/_auth.users_.$id.edit.tsx", ["/users/:id/edit"]],
  ["@remix-run/react", "app/routes/_index/route.tsx", ["/"]],
  ["astro", "src/pages/posts/[...slug].astro", ["/posts/*slug"]],
])("with %s, %s serves %j", (dependency, file, routes) => {
  expect(routesOf(file, using(dependency))).toEqual(routes);
});

const express = {
  ...using("express"),
  "server.js": `const users = require("./users");\nconst app = express();\napp.use("/api/users", auth, users);\napp.get("/health", ok);`,
  "users.js": `import db from "./db.js";\nconst router = express.Router();\nrouter.get("/", list);\n// router.put("/old", x);\nrouter.post(\n  "/:id", save);\naxios.get("/other", {});`,
};
const django = {
  "site/settings.py": "",
  "site/urls.py": `urlpatterns = [path("shop/", include("shop.urls"))]`,
  "shop/urls.py": `urlpatterns = [\n path("", views.index),\n path("<int:pk>/", views.Detail.as_view()),\n]`,
  "shop/views.py": "class Detail(View): pass",
};
const rails = {
  "config/routes.rb": `Rails.application.routes.draw do
  root "home#index"
  namespace :admin do
    resources :orders, only: %i[index show] do
      member do
        post :refund
      end
    end
  end
end`,
};
const laravel = {
  "routes/api.php": `Route::prefix('v1')->group(function () {\n  Route::post('/cart', [CartController::class, 'add']);\n});\nRoute::get('/ping', fn () => 1);`,
};

test.each<[string, string, Files, string[]]>([
  ["a mounted Express router", "users.js", express, ["GET /api/users", "POST /api/users/:id"]],
  ["a module behind a router", "db.js", express, ["GET /api/users", "POST /api/users/:id"]],
  ["an unmounted router", "users.js", { ...express, "server.js": "" }, ["GET /…", "POST /:id…"]],
  [
    "chained Hono calls",
    "a.ts",
    { "a.ts": `import { Hono } from "hono";\nconst app = new Hono().get("/a", a).post("/b", b);` },
    ["GET /a", "POST /b"],
  ],
  [
    "a Fastify plugin",
    "cart.js",
    {
      ...using("fastify"),
      "cart.js": `export default async (fastify) => fastify.get("/total", h);`,
      "main.js": `import cart from "./cart.js";\napp.register(cart, { prefix: "/cart" });`,
    },
    ["GET /cart/total"],
  ],
  [
    "a Koa router",
    "a.js",
    {
      ...using("@koa/router"),
      "a.js": `const api = new Router({ prefix: "/v1" });\napi.get("/a", h);\napp.use(api.routes());`,
    },
    ["GET /v1/a"],
  ],
  [
    "a component, through an alias, a barrel and a cycle",
    "web/ui/Price.tsx",
    {
      "web/package.json": { dependencies: { next: "1" } },
      "web/tsconfig.json": `{ // aliases\n"compilerOptions": { "paths": { "#ui": ["./ui"] }, } }`,
      "web/ui/Price.tsx": `import "./index";`,
      "web/ui/index.ts": `export * from "./Price";`,
      "web/app/cart/page.tsx": `import {\n Price,\n} from "#ui";`,
      "web/app/about/page.tsx": "",
    },
    ["/cart"],
  ],
  [
    "a layout",
    "app/shop/layout.tsx",
    { ...using("next"), "app/shop/a/page.tsx": "", "app/page.tsx": "" },
    ["/shop/a"],
  ],
  [
    "a Nuxt component",
    "components/cart/Total.vue",
    { ...using("nuxt"), "pages/a.vue": "<CartTotal />" },
    ["/a"],
  ],
  [
    "a React Router module",
    "app/item.tsx",
    { "app/routes.ts": `export default [\n ...prefix("shop", [\n  route(":id", "./item.tsx"),\n ]),\n];` },
    ["/shop/:id"],
  ],
  [
    "a React Router element",
    "Cart.jsx",
    {
      "App.jsx": `import { Route } from "react-router-dom";\nimport Cart from "./Cart";\n<Route path="/" element={<Home />} />\n<Route path="/cart" element={<Cart />} />`,
    },
    ["/cart"],
  ],
  [
    "a Flask blueprint",
    "auth.py",
    { "auth.py": `bp = Blueprint("a", __name__, url_prefix="/auth")\n@bp.route("/in", methods=["POST"])` },
    ["POST /auth/in…"],
  ],
  [
    "a FastAPI router",
    "items.py",
    {
      "items.py": `router = APIRouter(prefix="/items")\n@router.get("/{id}")`,
      "main.py": `app = FastAPI()\napp.include_router(items.router, prefix="/v1")`,
    },
    ["GET /v1/items/{id}"],
  ],
  ["Django URLs", "shop/urls.py", django, ["/shop/", "/shop/<int:pk>/"]],
  ["a Django view", "shop/views.py", django, ["/shop/<int:pk>/"]],
  [
    "a Rails controller",
    "app/controllers/admin/orders_controller.rb",
    rails,
    ["GET /admin/orders", "GET /admin/orders/:id", "POST /admin/orders/:id/refund"],
  ],
  ["a Rails view", "app/views/home/index.html.erb", rails, ["GET /"]],
  ["Laravel routes", "routes/api.php", laravel, ["POST /api/v1/cart", "GET /api/ping"]],
  ["a Laravel controller", "app/Http/Controllers/CartController.php", laravel, ["POST /api/v1/cart"]],
  ["net/http", "a.go", { "a.go": `mux.HandleFunc("GET /a/{id}", h)` }, ["GET /a/{id}"]],
  ["gin", "a.go", { "a.go": `v1 := r.Group("/v1")\nv1.POST("/a", h)` }, ["POST /v1/a"]],
  ["chi", "a.go", { "a.go": `r.Route("/a", func(r chi.Router) {\n\tr.Get("/b", h)\n})` }, ["GET /a/b"]],
  ["a page's script", "public/a.js", { "public/index.html": `<html><script src="a.js">` }, ["/"]],
  ["a template", "templates/a.html", { "templates/a.html": "<html>" }, []],
])("finds the routes of %s", (_name, file, files, routes) => {
  expect(routesOf(file, files)).toEqual(routes);
});
