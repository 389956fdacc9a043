// Django, Flask and FastAPI: from a route to its view, and on to forms, models and templates.
import type { Repo } from "../project/repo.ts";
import { allOf, endingsOf, Names, stringsIn } from "../routes/names.ts";
import { declaredRoutes } from "../routes/python.ts";
import { route } from "../routes/route.ts";
import { djangoEntries } from "./django-urls.ts";
import { partOf, type Uses } from "./graph.ts";
import { PythonModules, pythonCode } from "./python-modules.ts";

const NOT_THE_APP = /(^|\/)(tests?|migrations)\/|(^|\/)(test_\w*|tests|conftest)\.py$/;
const TEMPLATE = /\.(html?|jinja2?|j2|djhtml)$|(^|\/)(templates|jinja2)\//;
const NAMED_FROM = /(?:^|\/)(?:templates|jinja2|static)\/(.+)/;
const TEMPLATE_COMMENT = /\{#[\s\S]*?#\}|\{%\s*comment\b[\s\S]*?endcomment\s*%\}/g;
const TEMPLATE_TAG = /\{%[\s\S]*?%\}|\{\{[\s\S]*?\}\}/g;

/** What Django's generic views put after the model's name, where no `template_name` is given. */
const SUFFIXES: [RegExp, string][] = [
  [/ListView\b/, "_list"],
  [/DetailView\b/, "_detail"],
  [/(Create|Update)View\b/, "_form"],
  [/DeleteView\b/, "_confirm_delete"],
  [/ArchiveIndexView\b/, "_archive"],
];
const AUTH_TEMPLATES: Record<string, string> = {
  LoginView: "login",
  LogoutView: "logged_out",
  PasswordChangeView: "password_change_form",
  PasswordResetView: "password_reset_form",
};

function impliedTemplates(code: string): string[] {
  if (/\btemplate_name\s*=/.test(code)) return [];
  const auth = Object.entries(AUTH_TEMPLATES).filter(([view]) => code.includes(view));
  const model = /\b(?:model\s*=\s*(?:\w+\.)*(\w+)|(\w+)\.objects\b)/.exec(code);
  const suffix =
    /template_name_suffix\s*=\s*["'](\w+)/.exec(code)?.[1] ?? SUFFIXES.find(([view]) => view.test(code))?.[1];
  return [
    ...auth.map(([, name]) => `registration/${name}.html`),
    ...(model && suffix ? [`*/${(model[1] ?? model[2])?.toLowerCase()}${suffix}.html`] : []),
  ];
}

function namesOf(file: string): string[] {
  const name = NAMED_FROM.exec(file)?.[1];
  if (name === undefined) return TEMPLATE.test(file) ? endingsOf(file) : [];
  // A generic view's template lies under the label of its model's app, whichever that is.
  return [name, name.replace(/^[^/]+\//, "*/")];
}

/** The decorated function that begins at `index`, less the decorators that name its routes. */
function handlerAt(code: string, index: number): string {
  const rest = code.slice(index);
  const definition = /^([ \t]*)(?:async )?def /m.exec(rest);
  if (!definition) return "";
  const after = definition.index + definition[0].length;
  const length = rest.slice(after).search(new RegExp(`\\n[ \\t]{0,${definition[1]?.length}}[^\\s)]`));
  // Through the app or the blueprint, every route would seem to use all that any other does.
  return rest.slice(0, length === -1 ? undefined : after + length).replace(/@\w+\.\w+/g, "");
}

function linkTemplate(uses: Uses, modules: PythonModules, names: Names, file: string): void {
  const tags = modules.repo.text(file).replace(TEMPLATE_COMMENT, "").match(TEMPLATE_TAG)?.join("\n") ?? "";
  const folder = NAMED_FROM.exec(file)?.[1]?.replace(/[^/]*$/, "") ?? "";
  const named = stringsIn(tags).map((name) => name.replace(/^\.\//, folder).replace(/#\w+$/, ""));
  uses.add(
    file,
    named.flatMap((name) => names.find(name)),
  );
  const words = new Set(tags.match(/\w+/g));
  for (const library of allOf(tags, /\{%\s*load\s+([^%]*)/g).flatMap((list) => list.match(/\w+/g) ?? [])) {
    for (const module of modules.endingIn(`templatetags/${library}`)) {
      const called = [...modules.read(module).parts.keys()].filter((name) => words.has(name));
      uses.add(file, [module, ...called.map((name) => partOf(module, name))]);
    }
  }
}

export function linkPython(uses: Uses, repo: Repo, files: string[]): void {
  const sources = files.filter((file) => file.endsWith(".py") && !NOT_THE_APP.test(file));
  if (sources.length === 0) return;
  const modules = new PythonModules(repo, sources);
  const names = new Names(files, namesOf);
  const usedBy = (file: string, code: string): string[] => [
    ...modules.usedBy(file, code),
    ...[...stringsIn(code), ...impliedTemplates(code)].flatMap((name) => names.find(name)),
  ];

  for (const file of files.filter((each) => TEMPLATE.test(each))) linkTemplate(uses, modules, names, file);
  for (const file of sources) {
    for (const [name, code] of modules.read(file).parts) {
      // An app that is made by a factory holds all its routes, and a handler uses only its settings.
      const isApp = /\b(Flask|FastAPI)\(/.test(code);
      uses.add(partOf(file, name), [file, ...(isApp ? [] : usedBy(file, code))]);
    }
    const code = pythonCode(repo, file);
    for (const { found, index, call } of declaredRoutes(repo, file, code))
      uses.serve({ ...found, via: file }, usedBy(file, call ?? handlerAt(code, index)));
  }
  for (const { file, path, view, isPrefixKnown } of djangoEntries(modules))
    uses.serve(route("Django", path, { via: file, prefix_unknown: !isPrefixKnown }), usedBy(file, view));
}
