import type { SuiteBrief } from "../../src/driver/kit/session.ts";
import type { ResultOf } from "../../src/flow/driver-protocol.ts";
import { within } from "../../src/process/time-limit.ts";
import type { BrowserHost } from "../browser/host.ts";
import { timeIn } from "../commands/clock.ts";
import { Inbox } from "../mail/inbox.ts";
import { secretsAmong } from "../session/conditions.ts";
import type { Logins } from "../session/login-limits.ts";
import { MAIN } from "../session/person.ts";
import { restoreState } from "../session/saved-state.ts";
import { Session } from "../session/session.ts";
import { mergeStates, readState, type SavedState } from "../session/state-file.ts";

const STATE_MS = 2000;
const LISTENED_TO = ["page", "dialog", "console", "weberror", "request", "response", "requestfailed"];

/** The session of one suite of a run: it starts from its scenario's settings and from what its needs left. */
export class SuiteSession extends Session {
  declare readonly suite: SuiteBrief;
  #inherited: SavedState = mergeStates([]);
  #wasTurnedAway = false;

  constructor(
    host: BrowserHost,
    suite: SuiteBrief,
    readonly logins: Logins,
  ) {
    super(host, suite.project_dir, suite);
  }

  async begin(): Promise<void> {
    const { suite, variables, conditions } = this;
    const inherited = mergeStates(suite.inherit.map(readState));
    this.#inherited = inherited;
    const { clock } = conditions.settings;
    if (clock) this.clock.offset = timeIn(this, variables.expand(clock, true)) - Date.now();
    for (const secret of secretsAmong(this.settings)) this.hidePassword(secret);
    const mailbox = variables.get("mail_url");
    if (mailbox && suite.reads_mail) {
      this.mail = new Inbox(mailbox);
      await this.mail.begin(inherited.mail_after);
    }
    // A flow may launch an app of its own, and then has no use for a browser.
    if (suite.flow && suite.inherit.length === 0) return;
    await restoreState(this, inherited, () => this.#takeOver(inherited));
    const pathOf = (url = ""): string | undefined => URL.parse(url)?.pathname;
    this.#wasTurnedAway =
      inherited.url !== undefined && pathOf(this.current?.page.url()) !== pathOf(inherited.url);
  }

  async #takeOver(inherited: SavedState): Promise<void> {
    const context = this.logins.kept.get(inherited.context ?? "");
    if (!context) return;
    this.logins.kept.delete(inherited.context ?? "");
    this.#inherited = { ...inherited, locked: [] };
    this.person.context = context;
    await this.follow(context, this.person);
  }

  /** A key that cannot be extracted exists only in its context, so that is what the next suite gets. */
  override async handOn(): Promise<SavedState | null> {
    const state = await super.handOn();
    const main = this.personNamed(MAIN);
    const { context } = main;
    if (!state?.locked || !context) return state;
    main.context = undefined;
    for (const event of LISTENED_TO) context.removeAllListeners(event);
    await Promise.all([context.unrouteAll(), this.suite.trace && context.tracing.stop()]);
    await Promise.all(context.pages().map((page) => page.close()));
    const name = crypto.randomUUID();
    this.logins.kept.set(name, context);
    return { ...state, context: name };
  }

  override async keepEvidence(): Promise<ResultOf<"close">> {
    const { suite, logs, logins } = this;
    const hint = logins.explain(suite.suite, this.#inherited, logs.requests.since(), this.#wasTurnedAway);
    return { ...(await super.keepEvidence()), hint };
  }

  override async end(): Promise<void> {
    const { context } = this.personNamed(MAIN);
    const { cookies, origins } = this.#inherited;
    // A browser that is gone has nothing to say of the login.
    const now =
      cookies.length + origins.length > 0 && !this.dialogs.open
        ? await within(STATE_MS, context?.storageState() ?? Promise.resolve(undefined)).catch(() => undefined)
        : undefined;
    if (now) this.logins.note(this.suite.suite, this.#inherited, { ...now, session_storage: {} });
    await super.end();
  }
}
