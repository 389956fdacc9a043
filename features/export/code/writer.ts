import { join, relative } from "node:path";
import { patternFrom, patternOf } from "../../../src/driver/expectation.ts";
import { didYouMean } from "../../../src/errors/suggest.ts";
import type { ProofEnvironment, WitnessSetting } from "../../../src/flow/witness.ts";
import { call, hasReference, literal, Refusal, template, unescaped } from "./code.ts";

/** What all the files of one export have in common. Paths are absolute. */
export interface Setting {
  project: string;
  out: string;
  variables: Record<string, string>;
  secrets: string[];
  witness: WitnessSetting;
  /** The scenario's, which go before a recording's own. */
  environment?: ProofEnvironment;
}

/** The state of one spec file while its commands are translated. */
export class Writer {
  /** What the file imports from helpers.ts, and what its test takes as fixtures. */
  readonly helpers = new Set(["test"]);
  readonly fixtures = new Set<string>();
  readonly headers = new Map<string, string>();
  readonly routes = new Set<string>();
  /** The calls that set the window up, for each tab that comes into use. */
  readonly looks = new Map<string, string>();
  device: string | undefined;
  /** Something has been done that a new browser context would lose. */
  hasActed = false;

  constructor(
    readonly setting: Setting,
    /** The names that its needs have captured. Its own are added. */
    readonly captured: Set<string>,
    readonly usesTabs: boolean,
  ) {}

  fixture(name: string): string {
    this.fixtures.add(name);
    return name;
  }

  helper(name: string, ...args: (string | number | undefined)[]): string {
    this.helpers.add(name);
    return call(name, ...args);
  }

  get page(): string {
    return this.usesTabs ? `${this.fixture("tabs")}.page` : this.fixture("page");
  }

  get ui(): string {
    return this.usesTabs ? `${this.fixture("tabs")}.ui` : this.fixture("ui");
  }

  variable(name: string): string {
    const { secrets, variables } = this.setting;
    if (secrets.includes(name)) return this.helper("secret", literal(name));
    if (name === "unique") return this.fixture("unique");
    if (Object.hasOwn(variables, name) || this.captured.has(name)) return `${this.fixture("values")}.${name}`;
    const known = ["unique", ...secrets, ...Object.keys(variables), ...this.captured];
    throw new Refusal(
      `there is no variable "${name}".${didYouMean(name, known) || " Set it in the scenario."}`,
    );
  }

  text(written: string): string {
    return template(written, (name) => this.variable(name));
  }

  typed({ text, var: name }: { text?: string; var?: string }): string {
    if ((text === undefined) === (name === undefined)) throw new Refusal('it takes either "text" or "var".');
    return name === undefined ? this.text(text ?? "") : this.variable(name);
  }

  /** What a check looks for. Like a replay, it refuses a check that cannot fail. */
  expected(written: string, manner: { matches?: boolean }): string {
    if (!hasReference(written)) patternOf(unescaped(written), manner);
    if (!manner.matches) return this.text(written);
    if (!hasReference(written)) return String(patternFrom(unescaped(written)));
    const [, body = written, own = "m"] = /^\/(.+)\/([imsu]+)$/s.exec(written) ?? [];
    return call("new RegExp", this.text(body), literal(own));
  }

  /** A file of the project. */
  file(path: string): string {
    const { project, out } = this.setting;
    return this.helper("fromHere", literal(relative(out, path.startsWith("/") ? path : join(project, path))));
  }
}
