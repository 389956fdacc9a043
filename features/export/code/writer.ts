import { join, relative } from "node:path";
import { patternFrom, patternOf } from "../../../src/driver/expectation.ts";
import { didYouMean } from "../../../src/errors/suggest.ts";
import type { TargetSettings } from "../../../src/flow/target-settings.ts";
import type { WitnessSetting } from "../../../src/flow/witness.ts";
import type { Scenario } from "../../../src/scenario/scenario.ts";
import { call, hasReference, isDate, literal, Refusal, template, unescaped } from "./code.ts";

/** What all the files of one export have in common. Paths are absolute. */
export interface Setting {
  project: string;
  out: string;
  variables: Record<string, string>;
  secrets: string[];
  witness: WitnessSetting;
  /** The scenario's, which go before a recording's own. */
  settings?: TargetSettings;
  mail?: Scenario["mail"];
}

/** What the commands so far have made of one person's browser. */
export class Conditions {
  readonly headers = new Map<string, string>();
  readonly routes = new Set<string>();
  /** The calls that set the window up, for each tab that comes into use. */
  readonly looks = new Map<string, string>();
  isOffline = false;

  constructor(public device?: string) {}
}

/** Whether a test goes from tab to tab, and whether from one browser context to another. */
export interface Moves {
  tabs?: boolean;
  contexts?: boolean;
}

/** The state of one spec file while its commands are translated. */
export class Writer {
  /** What the file imports from helpers.ts, and what its test takes as fixtures. */
  readonly helpers = new Set(["test"]);
  readonly fixtures = new Set<string>();
  readonly people = new Map<string, Conditions>();
  person: Conditions;
  isClockSet: boolean;
  /** There has been a gesture since mail was last read. */
  mayHaveNewMail = false;

  constructor(
    readonly setting: Setting,
    /** The names that its needs have captured. Its own are added. */
    readonly captured: Set<string>,
    readonly moves: Moves = {},
  ) {
    this.person = new Conditions(setting.settings?.device);
    this.people.set("main", this.person);
    this.isClockSet = setting.settings?.clock !== undefined;
  }

  fixture(name: string): string {
    this.fixtures.add(name);
    return name;
  }

  helper(name: string, ...args: (string | number | undefined)[]): string {
    this.helpers.add(name);
    return call(name, ...args);
  }

  /** A fixture is fixed for the whole test, so what may change is read from the one that follows it. */
  #current(name: string, followsTabs: boolean): string {
    if (this.moves.contexts) return `${this.fixture("people")}.${name}`;
    return followsTabs && this.moves.tabs ? `${this.fixture("tabs")}.${name}` : this.fixture(name);
  }

  get page(): string {
    return this.#current("page", true);
  }

  get ui(): string {
    return this.#current("ui", true);
  }

  get context(): string {
    return this.#current("context", false);
  }

  get tabs(): string {
    return this.#current("tabs", false);
  }

  variable(name: string): string {
    const { secrets, variables } = this.setting;
    if (secrets.includes(name)) return this.helper("secret", literal(name));
    if (name === "unique") return this.fixture("unique");
    if (Object.hasOwn(variables, name) || this.captured.has(name)) return `${this.fixture("values")}.${name}`;
    if (isDate(name)) return `await ${this.helper("dateOn", this.page, literal(name))}`;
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
