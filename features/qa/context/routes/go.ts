import type { Repo } from "../project/repo.ts";
import { captures, joinUrl, methodOf, nestedLines, type Route, route } from "./route.ts";

const CALL =
  /(\w+)(?:\.With\(.*\))?\.(HandleFunc|Handle|Any|Get|Post|Put|Patch|Delete|GET|POST|PUT|PATCH|DELETE)\(\s*"(?:([A-Z]+) +)?(\/[^"]*|)"\s*,/;
const GROUP = /^(\w+)\s*:?=\s*(\w+)\.(?:Group|PathPrefix)\("([^"]*)"/;
const SUBROUTER = /\.Route\("([^"]*)"/;
const FRAMEWORKS = {
  "gin-gonic/gin": "gin",
  "go-chi/chi": "chi",
  "labstack/echo": "Echo",
  "gofiber/": "Fiber",
};

/** A router that a named function is handed, or hands back, is mounted somewhere else. */
const MOUNTED_ELSEWHERE = /^func .*(RouterGroup|echo\.Group|chi\.Router|fiber\.Router)/;

export function goRoutes(repo: Repo, file: string): Route[] {
  const code = /(?<!_test)\.go$/.test(file) ? repo.text(file) : "";
  const framework = Object.entries(FRAMEWORKS).find(([module]) => code.includes(module))?.[1] ?? "net/http";
  const groups = new Map<string, string>();
  return nestedLines(code).flatMap(({ line, parents }) => {
    const [, group, outer = "", prefix = ""] = GROUP.exec(line) ?? [];
    if (group) groups.set(group, joinUrl(groups.get(outer) ?? "", prefix));
    const [, owner = "", verb, method, path = ""] = CALL.exec(line) ?? [];
    if (!verb || /client$/i.test(owner)) return [];
    const url = joinUrl(groups.get(owner) ?? "", ...captures(parents, SUBROUTER), path.replace("{$}", ""));
    const prefix_unknown = MOUNTED_ELSEWHERE.test(parents[0] ?? "");
    return route(framework, url, { method: methodOf(method ?? verb), prefix_unknown });
  });
}
