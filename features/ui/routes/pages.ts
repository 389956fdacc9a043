import { type Context, Hono } from "hono";
import type { ContentfulStatusCode } from "hono/utils/http-status";
import { readListed } from "../../../src/workspace/listing.ts";
import { projectAddress, runAddress, servedLinks } from "../model/links.ts";
import { projectCards, projectView } from "../model/projects.ts";
import { standingsOf } from "../model/states.ts";
import { REFRESH_MS, runPage, suitePage } from "../pages/pages.ts";
import { PAGE_POLICY, type Page, render } from "../pages/render.ts";
import { findFolder, findProject, findReadable, findSuite, numberIn } from "./find.ts";

export const REFRESH_HEADER = "Proofrun-Refresh";

function show(c: Context, page: Page, status: ContentfulStatusCode = 200): Response {
  c.header("Content-Security-Policy", `${PAGE_POLICY}; frame-ancestors 'none'`);
  if (page.refresh) c.header(REFRESH_HEADER, String(page.refresh));
  return c.html(render(page, { assets: "/assets", isServed: true }), status);
}

const TITLES: Record<number, string> = {
  400: "That address is not right",
  404: "Not found",
  422: "This run cannot be read",
};

export function showProblem(c: Context, status: ContentfulStatusCode, message: string): Response {
  const title = TITLES[status] ?? "The dashboard could not show this";
  // A file may have moved while it was being read, and a page that is being followed should recover.
  const refresh = status > 404 ? REFRESH_MS.list : undefined;
  return show(c, { view: "problem", title, crumbs: [], data: { title, message }, refresh }, status);
}

export function pageRoutes(base: string): Hono {
  const pageNumber = (c: Context): number => numberIn(c.req.query(), "page", 1) ?? 1;
  const refresh = REFRESH_MS.list;
  return new Hono()
    .get("/", (c) => {
      const data = { base, projects: projectCards(base, pageNumber(c)) };
      return show(c, { view: "projects", title: "Projects", crumbs: [], data, refresh });
    })
    .get("/projects", (c) => c.redirect("/"))
    .get("/projects/:name", (c) => {
      const name = findProject(base, c.req.param("name"));
      const data = { name, ...projectView(base, name, pageNumber(c)) };
      return show(c, { view: "project", title: name, crumbs: [{ text: name }], data, refresh });
    })
    .get("/projects/:name/runs", (c) => c.redirect(projectAddress(c.req.param("name"))))
    .get("/projects/:name/runs/:id", (c) => {
      const { name, id } = c.req.param();
      const folder = findFolder(base, { name, id });
      if (folder.id !== id) return c.redirect(runAddress(name, folder.id));
      const run = readListed(folder);
      if (run.state !== "unreadable") return show(c, runPage(run, servedLinks(name, id)));
      // The list links here, and this is all that there is to say of the run, so it is no failed request.
      const title = TITLES[422] ?? "";
      const crumbs = [{ text: name, href: projectAddress(name) }, { text: id }];
      const data = { title, message: run.problem, folder: folder.path };
      return show(c, { view: "problem", title, crumbs, data, refresh });
    })
    .get("/projects/:name/runs/:id/suites/:suite", (c) => {
      const run = findReadable(base, c.req.param());
      const all = standingsOf(run);
      const links = servedLinks(c.req.param("name"), run.folder.id);
      return show(c, suitePage(run, findSuite(all, c.req.param("suite")), all, links));
    });
}
