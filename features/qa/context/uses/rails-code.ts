// What a piece of a Rails app's Ruby, or of a view, names: partials, templates, classes and helpers.
import { dirname } from "node:path";
import type { Repo } from "../project/repo.ts";
import { allOf, Names, singular, snakeCase } from "../routes/names.ts";

const VIEW = /^app\/views\/([^.]+)\./;
const CLASS = /^(?:app\/(?!views\/)\w+\/(?:concerns\/)?|lib\/)(.+)\.rb$/;
const RENDERED =
  /\b(?:render(?:_to_string)?|partial!|partial:|template:|action:|layout:)[\s(]+(?:["']([^"'\n]+)["']|:(\w+))/g;
const RENDERED_OBJECT = /\brender[\s(]+(?:(?:partial|collection):\s*)?@?([a-z_][\w.]*)(?![\w.:])/g;
const QUERY_METHOD = /^(all|first|last|order|where|limit|includes|reverse|recent|sorted|new|build)$/;
const CONSTANT = /(?<![\w"'])[A-Z]\w*(?:::[A-Z]\w*)*/g;
const EMBEDDED = /<%(?!#)([\s\S]*?)%>/g;

export class RailsCode {
  readonly views: Names;
  readonly #partials: Names;
  readonly #classes: Names;
  readonly #helpers: Names;

  constructor(
    readonly repo: Repo,
    /** The app's folder, with its slash. */
    readonly root: string,
    files: string[],
  ) {
    const named = (pattern: RegExp) => (file: string) =>
      pattern.exec(file.slice(root.length))?.slice(1) ?? [];
    this.views = new Names(files, named(VIEW));
    this.#partials = new Names(files, named(/^app\/views\/.*\/_([^./]+)\./));
    this.#classes = new Names(files, named(CLASS));
    this.#helpers = new Names(
      files.filter((file) => file.startsWith(`${root}app/helpers/`)),
      (file) => allOf(repo.text(file), /^\s*def (\w+)/gm),
    );
  }

  /** Its code, without comments or markup. */
  codeOf(file: string): string {
    const text = this.repo.text(file);
    return file.endsWith(".erb") ? allOf(text, EMBEDDED).join("\n") : text.replace(/^\s*-?#(?!\{).*/gm, "");
  }

  /** Ruby looks a constant up from the module that the file is in, outwards. */
  classOf(file: string, constant: string): string[] {
    const path = constant.replace(/^::/, "").split("::").map(snakeCase);
    const modules = dirname(CLASS.exec(file.slice(this.root.length))?.[1] ?? "").split("/");
    const scopes = modules.map((_, at) => modules.slice(0, modules.length - at));
    const tried = [...scopes, []].flatMap((scope) => [
      [...scope, ...path],
      [...scope, ...path.slice(0, -1)],
    ]);
    const found = tried.map((parts) => this.#classes.get(parts.join("/")).filter((each) => each !== file));
    return found.find((each) => each.length > 0) ?? [];
  }

  /** A bare name is looked for beside the caller, and else it is of whichever controller is at work. */
  #rendered(name: string, folder: string, isView: boolean): string[] {
    const path = name.includes("/") ? name.replace(/^\//, "") : `${folder}/${name}`;
    const partial = this.views.find(path.replace(/[^/]*$/, "_$&"));
    const found = isView && partial.length > 0 ? partial : [...this.views.find(path), ...partial];
    return found.length > 0 ? found : this.#partials.get(name);
  }

  /** `render @post.comments` shows `comments/_comment`. */
  #partialOf(expression: string): string[] {
    const words = expression.split(".").filter((word) => !QUERY_METHOD.test(word));
    const names = words.toReversed().flatMap((word) => [word, word.replace(/^.*_/, "")]);
    return names.map((name) => this.#partials.get(singular(name))).find((found) => found.length > 0) ?? [];
  }

  /** `folder` is where its views are, under `app/views`. */
  usedBy(file: string, code: string, folder: string): string[] {
    const isView = !file.endsWith("_controller.rb");
    const named = Array.from(code.matchAll(RENDERED), ([, text, symbol]) => text ?? symbol ?? "");
    const associations = allOf(code, /\.(\w+)/g).flatMap((name) => this.#classes.get(singular(name)));
    return [
      ...named.flatMap((name) => this.#rendered(name, folder, isView)),
      ...allOf(code, RENDERED_OBJECT).flatMap((expression) => this.#partialOf(expression)),
      ...[...new Set(code.match(CONSTANT))].flatMap((constant) => this.classOf(file, constant)),
      // Among models, associations lead from any one to all the others.
      ...(file.includes("app/models/") ? [] : associations.filter((each) => each.includes("app/models/"))),
      ...[...new Set(code.match(/\w+/g))].flatMap((word) => this.#helpers.get(word)),
    ];
  }
}
