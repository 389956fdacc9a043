import { describe, expect, test } from "bun:test";
import { rmSync } from "node:fs";
import { join } from "node:path";
import { DJANGO, FLASK, LARAVEL, RAILS } from "../../../test/support/qa-apps.ts";
import { type Files, folderWith, isolate, repoWith } from "../../../test/support/qa-repo.ts";
import { formatContext, gatherContext } from "./index.ts";

isolate();

/** In a new repository every file is a change, and each is traced by itself. */
function expectRoutes(files: Files, expected: Record<string, string>): void {
  const { root, git } = folderWith(files);
  git("init");
  const { changed_files, warnings } = gatherContext(root);
  const found = changed_files
    .filter(({ path }) => path in expected)
    .map(({ path, routes }) => [path, [...new Set(routes?.map((each) => each.path))].sort().join(" ")]);
  expect(Object.fromEntries(found)).toEqual(expected);
  expect(warnings).toEqual([]);
}

describe("a changed file leads to the pages that use it, and to no other", () => {
  test("Django", () =>
    expectRoutes(DJANGO, {
      "templates/base.html": "/about/ /accounts/login/ /shop/ /shop/<int:pk>/ /shop/new/",
      "templates/unused.html": "",
      "shop/templates/shop/_card.html": "/shop/",
      "shop/templates/shop/_badge.html": "/shop/<int:pk>/",
      "shop/templates/shop/help/returns.html": "/shop/help/<topic>/",
      "shop/templates/shop/book_form.html": "/shop/new/",
      "shop/templatetags/badges.py": "/shop/<int:pk>/",
      "shop/static/shop/list.css": "/shop/",
      "shop/forms.py": "/shop/new/",
      "shop/models/book.py": "/shop/ /shop/<int:pk>/ /shop/new/",
      "shop/models/note.py": "/shop/notes/all/",
    }));

  test("Flask", () =>
    expectRoutes(FLASK, {
      "app/templates/base.html": "/ /auth/login",
      "app/templates/macros.html": "/auth/login",
      "app/templates/stats.html": "/stats",
      "app/templates/faq.html": "/help/faq",
      "app/forms.py": "/auth/login",
      "app/models.py": "/auth/login /stats",
    }));

  test("Rails", () =>
    expectRoutes(RAILS, {
      "app/views/layouts/application.html.erb": "/posts /posts/:id /posts/new",
      "app/views/layouts/admin.html.erb": "/admin/stats",
      "app/views/shared/_nav.html.erb": "/posts /posts/:id /posts/new",
      "app/views/posts/_form.html.erb": "/posts /posts/new",
      "app/views/posts/_post.html.erb": "/posts",
      "app/views/posts/_unused.html.erb": "",
      "app/views/comments/_comment.html.erb": "/posts/:id",
      "app/components/chart_component.html.erb": "/admin/stats",
      "app/helpers/dates_helper.rb": "/posts/:id",
      "app/models/comment.rb": "/posts/:id",
      "app/models/concerns/sluggable.rb": "/posts /posts/:id /posts/new",
    }));

  test("Laravel", () =>
    expectRoutes(LARAVEL, {
      "resources/views/layouts/app.blade.php": "/ /posts /posts/{post}",
      "resources/views/layouts/guest.blade.php": "/account/login",
      "resources/views/posts/_row.blade.php": "/posts",
      "resources/views/posts/index.blade.php": "/posts",
      "resources/views/components/forms/text-input.blade.php": "/about /account/login",
      "resources/views/livewire/like-button.blade.php": "/posts/{post}",
      "resources/views/unused.blade.php": "",
      "app/Http/Requests/LoginRequest.php": "/account/session",
      "app/Models/Post.php": "/posts /posts/{post}",
      "app/Models/Comment.php": "/posts/{post}",
    }));
});

test("a partial that was deleted leads to the pages that still include it", () => {
  const repo = repoWith(DJANGO);
  repo.git("switch", "--create", "feature");
  rmSync(join(repo.root, "shop/templates/shop/_card.html"));
  repo.commit("Remove the card");
  expect(gatherContext(repo.root).changed_files).toMatchObject([{ routes: [{ path: "/shop/" }] }]);
});

test("where a change leads to no route, one page of each kind is asked for", () => {
  const repo = repoWith(DJANGO);
  repo.write({ "shop/forms.py": `${DJANGO["shop/forms.py"]}\n`, "README.md": "Shop", "shop/tests.py": "" });
  expect(formatContext(gatherContext(repo.root))).not.toContain("each kind");
  repo.write({ "shop/middleware.py": "" });
  const context = gatherContext(repo.root);
  expect(context.untraced_files).toEqual(["shop/middleware.py"]);
  expect(formatContext(context)).toMatch(/No route is known for shop\/middleware.py.* one page of each kind/);
});
