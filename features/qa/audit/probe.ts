// `audit --probe`: uses a page's forms and buttons, and watches what comes of it.
import { generalized, type Sighting, sighting } from "../../../browse/audit/finding.ts";
import { fromFaults, inspect } from "../../../browse/audit/inspect.ts";
import { EFFECTS_KEY } from "../../../browse/page/audit/types.ts";
import { RUNTIME, unlessLeft } from "../../../browse/session/runtime.ts";
import { nameOf } from "../../../browse/tree/text.ts";
import { quote } from "../../../src/text/display.ts";
import { type Control, commandFor, controlsOf, isIn } from "./controls.ts";
import type { Findings } from "./findings.ts";
import type { Stop } from "./frontier.ts";
import { shapeOf } from "./links.ts";
import type { Trial } from "./trial-values.ts";
import { type Form, trialsOf, Untried } from "./untried.ts";
import type { Visitor } from "./visitor.ts";

/** These rightly do nothing when there is nothing to undo, or nowhere to go. */
const MAY_IDLE =
  /^\W*(clear|refresh|close|dismiss|prev(ious)?|back|undo|redo|first|stop|collapse)\b|^\W*(today|(show |select )?all)\W*$/i;

export class Probe {
  readonly #untried = new Untried();

  constructor(readonly findings: Findings) {}

  /** Differs after anything at all has happened. */
  async #traces(visitor: Visitor): Promise<string> {
    const { session } = visitor;
    const page = await visitor.page();
    const inPage = `[performance.timeOrigin, ${RUNTIME}.fingerprint(), window[Symbol.for("${EFFECTS_KEY}")].count].join()`;
    return [
      await unlessLeft(page.evaluate(inPage)),
      session.logs.requests.total,
      session.tabs.length,
      session.arrivals.lastBegan,
    ].join();
  }

  /** Files what the last steps brought that the page did not have when it opened. */
  async #judge(visitor: Visitor, stop: Stop, before: Set<string>, extra: Sighting[] = []): Promise<void> {
    const page = await visitor.page();
    const isOurs = page.url().startsWith(`${visitor.origin}/`);
    const shown = isOurs ? fromFaults(page, await inspect(page, "content")) : [];
    const fresh = [...visitor.takeLogged({ mayRefuse: true }), ...shown].filter(({ id }) => !before.has(id));
    // An error explains why nothing happened, and is the one cause.
    await this.findings.add(fresh.length > 0 ? fresh : extra, {
      url: stop.url,
      steps: [...visitor.steps],
      page,
    });
  }

  async #reopen(visitor: Visitor, stop: Stop): Promise<Set<string>> {
    await visitor.open(stop);
    const page = await visitor.page();
    return new Set(
      [...visitor.takeLogged(), ...fromFaults(page, await inspect(page, "content"))].map(({ id }) => id),
    );
  }

  /** Runs `command`, and says whether it was done and left no trace. */
  async #comesToNothing(visitor: Visitor, target: string, command: string[]): Promise<boolean> {
    // Getting the pointer and the focus there scrolls and restyles, and is not the button's doing.
    await visitor.do(command[0] === "click" ? "hover" : "scroll", target);
    visitor.steps.pop();
    const before = await this.#traces(visitor);
    const { problem } = await visitor.do(...command);
    await visitor.letSettle();
    return !problem && before === (await this.#traces(visitor));
  }

  /** Why the browser would refuse the form whatever a person typed, if it would. */
  async #hopelessField(visitor: Visitor, index: number | undefined): Promise<string | undefined> {
    return (await visitor.page()).evaluate((at) => {
      const invalid = Array.from(
        document.forms[at]?.querySelectorAll<HTMLInputElement>(":invalid:not(fieldset)") ?? [],
      );
      if (document.forms[at]?.noValidate) return undefined;
      const hidden = invalid.find((field) => !field.checkVisibility({ visibilityProperty: true }));
      if (hidden) return `its field "${hidden.name || hidden.id}" is required or invalid, and is hidden`;
      const crossed = invalid.find(
        (field) => field.min !== "" && field.max !== "" && Number(field.min) > Number(field.max),
      );
      return crossed && `its field "${crossed.name || crossed.id}" has a minimum above its maximum`;
    }, index ?? -1);
  }

  async #tryForm(visitor: Visitor, stop: Stop, { fields, submit }: Form, trial: Trial): Promise<void> {
    const before = await this.#reopen(visitor, stop);
    let tookAll = true;
    for (const command of fields.map((field) => commandFor(field, trial))) {
      if (command && (await visitor.do(...command)).problem) tookAll = false;
    }
    const [first] = fields;
    // Outside a form, as in a to-do list, a script may wait for Enter. Nothing says that it has to.
    if (first && !first.form && fields.length === 1 && /^(text|search)box$/.test(first.node.role ?? "")) {
      await visitor.do("press", "Enter", first.target);
      await visitor.letSettle();
    }
    await this.#judge(visitor, stop, before);
    if (!first?.form) return;
    const hopeless = await this.#hopelessField(visitor, first.form.index);
    const send = submit ? ["click", submit.target] : ["press", "Enter", first.target];
    const isLocked =
      submit !== undefined && (await visitor.do("is", "disabled", submit.target)).reply.data === true;
    const isDead = !isLocked && (await this.#comesToNothing(visitor, submit?.target ?? first.target, send));
    const isValid = async (): Promise<boolean> =>
      (await controlsOf(visitor)).every((control) => !isIn(control, "invalid"));
    const isFair =
      trial === "valid" &&
      tookAll &&
      submit !== undefined &&
      fields.every(({ attributes }) => !attributes.pattern);
    let why = hopeless;
    if (isFair && isDead) why ??= "sending it with valid values makes no request and changes nothing";
    if (isFair && isLocked && (await isValid()))
      why ??= "its button stays disabled when every field is filled in";
    const subject = submit ? quote(nameOf(submit.node)) : first.target;
    const cause = `${generalized(first.form.action)} ${subject}`;
    const faults = why
      ? [
          sighting("unsendable-form", {
            cause,
            subject,
            evidence: `The form with ${subject} cannot be sent: ${why}.`,
          }),
        ]
      : [];
    // The browser's own complaint about such a field is the same fault over again.
    if (hopeless) visitor.takeLogged();
    await this.#judge(visitor, stop, before, faults);
  }

  async #tryButton(visitor: Visitor, stop: Stop, button: Control): Promise<void> {
    const before = await this.#reopen(visitor, stop);
    const name = nameOf(button.node);
    const isDead = await this.#comesToNothing(visitor, button.target, ["click", button.target]);
    const isChosen =
      isIn(button, "pressed", "selected", "current") ||
      /\b(active|selected|current)\b/.test(button.attributes.class ?? "");
    const evidence = `Clicking ${button.target} changes nothing on the page, and makes no request.`;
    const dead = sighting("dead-button", {
      cause: `${shapeOf(stop.url)} ${generalized(name)}`,
      subject: quote(name),
      evidence,
    });
    await this.#judge(visitor, stop, before, isDead && !isChosen && !MAY_IDLE.test(name) ? [dead] : []);
  }

  async page(visitor: Visitor, stop: Stop): Promise<void> {
    await visitor.open(stop);
    const controls = await controlsOf(visitor);
    for (const form of this.#untried.forms(controls)) {
      for (const trial of trialsOf(form)) await this.#tryForm(visitor, stop, form, trial);
    }
    for (const button of this.#untried.buttons(controls)) await this.#tryButton(visitor, stop, button);
  }
}
