// Laravel: from a route to its controller's method, and on to Blade views, components, requests and models.
import type { Repo } from "../project/repo.ts";
import { laravelEntries } from "../routes/laravel.ts";
import { allOf, bracketed, callsIn, Names, singular, snakeCase, stringsIn } from "../routes/names.ts";
import { partOf, type Uses } from "./graph.ts";

const COMMENT = /\{\{--[\s\S]*?--\}\}|^[ \t]*(?:\/\/.*|\/\*[\s\S]*?\*\/)/gm;
const IMPORT = /^use\s+([\w\\]+)(?:\s+as\s+(\w+))?\s*;/gm;
const GROUPED_IMPORT = /^use\s+([\w\\]+)\{([^}]*)\}\s*;/gm;
const CLASS_NAME = /(?<![\w$>\\])\\?[A-Z]\w*(?:\\\w+)*/g;
const RELATION = /\b(?:has|belongs|morph)[A-Z]\w*\([^)]*\)/g;
const METHOD = /^[ \t]*public function (?!__construct|middleware)(\w+)[^{;]*\{/gm;
const RENDERS =
  /(?:\bview|\blayout|\bLayout|\bextends\w*|View::(?:make|first)|@(?:include\w*|each|component|vite)|Inertia::render|\binertia|\basset) ?\(/g;

/** The same for `forms.text-input` and for `Forms\TextInput`. */
const keyOf = (name: string): string =>
  name
    .split(/[\\/.]/)
    .filter(Boolean)
    .map(snakeCase)
    .join("/");

class LaravelCode {
  readonly #views: Names;
  readonly #classes: Names;

  constructor(
    readonly repo: Repo,
    root: string,
    files: string[],
  ) {
    this.#views = new Names(files, (file) => {
      const path = file.slice(root.length);
      const view = /^resources\/views\/(.+?)(?:\.blade)?\.php$/.exec(path)?.[1];
      const other = /^resources\/js\/[Pp]ages\/(.+)\.\w+$|^public\/(.+)/.exec(path);
      return view ? [view, view.replaceAll("/", ".")] : [other?.[1] ?? other?.[2] ?? path];
    });
    const sources = files.filter((file) => file.startsWith(`${root}app/`));
    this.#classes = new Names(sources, (file) => [keyOf(file.slice(root.length).replace(/\.php$/, ""))]);
  }

  codeOf(file: string): string {
    const ungrouped = (_: string, start: string, names: string): string =>
      names
        .split(",")
        .map((name) => `use ${start}${name.trim()};`)
        .join("\n");
    return this.repo.text(file).replace(COMMENT, "").replace(GROUPED_IMPORT, ungrouped);
  }

  classOf(file: string, name: string): string[] {
    const { namespace, imports } = this.repo.once(`php ${file}`, () => {
      const code = this.codeOf(file);
      const named = Array.from(
        code.matchAll(IMPORT),
        ([, path = "", alias]) => [alias ?? path.split("\\").at(-1), path] as const,
      );
      return {
        namespace: /^namespace\s+([\w\\]+)/m.exec(code)?.[1] ?? "App\\Http\\Controllers",
        imports: new Map(named),
      };
    });
    const [head, ...rest] = name.split("\\");
    const tried = [[imports.get(head) ?? head, ...rest].join("\\"), `${namespace}\\${name}`];
    return tried.map((each) => this.#classes.get(keyOf(each))).find((found) => found.length > 0) ?? [];
  }

  #component(name: string): string[] {
    const path = `components.${name}`;
    const views = [path, `${path}.index`, `${path}.${name.split(".").at(-1)}`];
    return [
      ...this.#classes.get(keyOf(`app.view.${path}`)),
      ...views.flatMap((each) => this.#views.get(each)),
    ];
  }

  #livewire(name: string): string[] {
    const classes = ["app.livewire", "app.http.livewire"].map((folder) => keyOf(`${folder}.${name}`));
    return [...classes.flatMap((each) => this.#classes.get(each)), ...this.#views.get(`livewire.${name}`)];
  }

  usedBy(file: string, written: string): string[] {
    const code = written.replace(IMPORT, "").replace(RELATION, "");
    const views = callsIn(code, RENDERS).flatMap(stringsIn);
    const named = file.endsWith(".blade.php") ? code.match(/\\?App\\[\w\\]+/g) : code.match(CLASS_NAME);
    // Among models, relations lead from any one to all the others.
    const relations = file.includes("app/Models/") ? [] : allOf(code, /->(\w+)/g);
    return [
      // A name that ends in a dot has its last part joined on.
      ...views.flatMap((name) => this.#views.find(name.replace(/\.$/, ".{}"))),
      ...allOf(code, /<x-([\w.-]+)/g).flatMap((name) => this.#component(name)),
      ...allOf(code, /(?:<livewire:|@livewire\(\s*["'])([\w.-]+)/g).flatMap((name) => this.#livewire(name)),
      ...[...new Set(named)].flatMap((name) => this.classOf(file, name)),
      ...relations.flatMap((name) => this.#classes.get(keyOf(`app.models.${singular(name)}`))),
    ];
  }
}

/** Makes a part of each action. What is left, such as the constructor, is used by them all. */
function linkController(uses: Uses, app: LaravelCode, file: string): void {
  const code = app.codeOf(file);
  let shared = code;
  for (const match of code.matchAll(METHOD)) {
    const method = match[0] + bracketed(code, match.index + match[0].length - 1);
    const siblings = allOf(method, /\$this->(\w+)\(/g).map((name) => partOf(file, name));
    uses.add(partOf(file, match[1] ?? ""), [...app.usedBy(file, method), ...siblings]);
    shared = shared.replace(method, "");
  }
  uses.add(file, app.usedBy(file, shared));
}

export function linkLaravel(uses: Uses, repo: Repo, files: string[]): void {
  const routeFiles = files.filter((file) => /(^|\/)routes\/\w+\.php$/.test(file));
  for (const [root, tables] of Map.groupBy(routeFiles, (file) => file.replace(/routes\/\w+\.php$/, ""))) {
    const own = files.filter((file) =>
      ["app/", "resources/", "public/"].some((folder) => file.startsWith(root + folder)),
    );
    const app = new LaravelCode(repo, root, own);
    for (const file of own.filter((each) => each.endsWith(".php"))) {
      if (file.includes("app/Http/Controllers/")) linkController(uses, app, file);
      else uses.add(file, app.usedBy(file, app.codeOf(file)));
    }
    for (const via of tables) {
      for (const { found, code, controller, action } of laravelEntries(repo, via)) {
        const classes = controller === undefined ? [] : app.classOf(via, controller);
        const isMissing = (file: string): boolean =>
          repo.has(file) && !app.codeOf(file).includes(`function ${action}`);
        // A resource declares seven routes, whether or not the controller has them.
        if (/resource\(/i.test(code) && classes.some(isMissing)) continue;
        const handlers = classes.flatMap((file) => [file, partOf(file, action)]);
        uses.serve({ ...found, via }, [...handlers, ...app.usedBy(via, code)]);
      }
    }
  }
}
