import { Hono } from "hono";
import { listRuns } from "../../../src/workspace/history.ts";
import { readListed } from "../../../src/workspace/listing.ts";
import { listedRunJson, runJson, suiteJson } from "../model/json.ts";
import { servedLinks } from "../model/links.ts";
import { projectsIn } from "../model/projects.ts";
import { standingsOf } from "../model/states.ts";
import { suiteView } from "../model/suite.ts";
import { findProject, findReadable, findSuite, numberIn } from "./find.ts";

const RUNS = { usual: 50, most: 1000 };

export const apiRoutes = (base: string): Hono =>
  new Hono()
    .get("/projects", (c) => {
      const projects = projectsIn(base).map(({ name, folders }) => ({
        name,
        run_count: folders.length,
        latest_run: listedRunJson(readListed(folders[0])),
      }));
      return c.json({ format_version: 1, run_base_dir: base, projects });
    })
    .get("/projects/:name/runs", (c) => {
      const folders = listRuns(base, findProject(base, c.req.param("name")));
      const offset = numberIn(c.req.query(), "offset", 0) ?? 0;
      const end = offset + (numberIn(c.req.query(), "limit", 1, RUNS.most) ?? RUNS.usual);
      const runs = folders.slice(offset, end).map(readListed).map(listedRunJson);
      return c.json({ format_version: 1, runs, total: folders.length, more: end < folders.length });
    })
    .get("/projects/:name/runs/:id", (c) => c.json(runJson(findReadable(base, c.req.param()))))
    .get("/projects/:name/runs/:id/suites/:suite", (c) => {
      const run = findReadable(base, c.req.param());
      const all = standingsOf(run);
      const view = suiteView(run, findSuite(all, c.req.param("suite")), all);
      return c.json(suiteJson(view, servedLinks(c.req.param("name"), run.folder.id)));
    });
