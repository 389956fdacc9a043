// `audit --probe`: uses a page's forms and buttons, and watches what comes of it.
import { generalized, type Sighting, sighting } from "../../../browse/audit/finding.ts";
import { fromFaults, inspect } from "../../../browse/audit/inspect.ts";
import { EFFECTS_KEY } from "../../../browse/page/audit/types.ts";
import type { Details } from "../../../browse/page/details.ts";
import { ask, RUNTIME, unlessLeft } from "../../../browse/session/runtime.ts";
import { describe } from "../../../browse/tree/describe.ts";
import { formatDescription } from "../../../browse/tree/description.ts";
import { nameOf } from "../../../browse/tree/text.ts";
import type { Node } from "../../../browse/tree/tree.ts";
import { quote } from "../../text/display.ts";
import type { Findings } from "./findings.ts";
import type { Stop } from "./frontier.ts";
import { looksUnsafe, shapeOf, soundsHarmful } from "./links.ts";
import { type Field, TRIALS, type Trial, valueFor } from "./trial-values.ts";
import type { Visitor } from "./visitor.ts";

const MAX_BUTTONS = 25;
const SPENDS = /\b(pay|buy|purchase|place order|transfer|donate)\b/i;
/** These rightly do nothing when there is nothing to undo, or nowhere to go. */
const MAY_IDLE =
  /^\W*(clear|refresh|close|dismiss|prev(ious)?|back|undo|redo|first|stop|collapse)\b|^\W*(today|(show |select )?all)\W*$/i;

interface Control extends Details {
  node: Node;
  /** A target that finds it again after a reload. */
  target: string;
}

interface Form {
  fields: Control[];
  submit?: Control;
}

const isField = ({ tag, node }: Control): boolean =>
  ["input", "select", "textarea"].includes(tag) && !["button", "file"].includes(node.role ?? "");
const submits = ({ node, form, attributes }: Control): boolean =>
  node.role === "button" && form !== undefined && (attributes.type ?? "submit") === "submit";
const isIn = ({ node }: Control, ...states: string[]): boolean =>
  node.state?.some((state) => states.includes(state)) === true;
const isRisky = ({ node }: Control): boolean => soundsHarmful(nameOf(node)) || SPENDS.test(nameOf(node));

async function controlsOf(visitor: Visitor): Promise<Control[]> {
  const { tree } = await visitor.session.look();
  const { document } = tree.root;
  const nodes = tree.nodes
    .filter((node) => node.control && !node.unseen && node.role !== "link" && node.document === document)
    .slice(0, 300);
  const details = await ask(
    (await visitor.page()).mainFrame(),
    "detailsOf",
    nodes.map(({ id }) => ({ document, id })),
  );
  return nodes.flatMap((node, at) => {
    const description = details[at] && describe(tree, node);
    return details[at] && description
      ? [{ ...details[at], node, target: formatDescription(description) }]
      : [];
  });
}

function fieldOf({ tag, attributes, node }: Control): Field {
  const { type = tag === "input" ? "text" : tag, name = "", min, max, maxlength } = attributes;
  return {
    type,
    hint: `${name.replaceAll("_", " ")} ${nameOf(node)}`,
    value: node.value ?? "",
    min,
    max,
    maxlength,
  };
}

/** The command that puts a trial's value into a field, if it needs one. */
function commandFor(control: Control, trial: Trial): string[] | undefined {
  const { target, node, tag } = control;
  if (isIn(control, "disabled", "readonly")) return undefined;
  if (isIn(control, "checked", "unchecked")) {
    const isWanted =
      trial !== "empty" && (isIn(control, "required") || /agree|accept|terms|consent/i.test(nameOf(node)));
    return isWanted ? ["check", target] : undefined;
  }
  if (tag === "select") {
    const isUnchosen = /^\W*(select|choose|pick|please)\b|^\W*$/i.test(node.value ?? "");
    const option =
      trial === "highest"
        ? node.options?.at(-1)
        : isUnchosen && trial !== "empty"
          ? node.options?.[1]
          : undefined;
    return option === undefined ? undefined : ["select", target, "--", option];
  }
  const value = valueFor(fieldOf(control), trial);
  return value === (node.value ?? "") ? undefined : ["fill", target, "--", value];
}

export class Probe {
  readonly #tried = new Set<string>();

  constructor(readonly findings: Findings) {}

  #isNew(key: string): boolean {
    return !this.#tried.has(key) && Boolean(this.#tried.add(key));
  }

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
    await this.#judge(visitor, stop, before);
    const [first] = fields;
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
    // Fields outside any form still feed scripts, as in a calculator, so they are tried as one.
    for (const members of Map.groupBy(controls, ({ form }) => form?.index).values()) {
      const form = {
        fields: members.filter(isField),
        submit: members.find((each) => submits(each) && !isRisky(each)),
      };
      const action = members[0]?.form?.action;
      const isRefused =
        (members.some(submits) && !form.submit) ||
        (action && looksUnsafe({ href: action, text: "", acts: false }));
      const key = `${generalized(action ?? "")} ${form.fields.map((field) => field.attributes.name ?? nameOf(field.node))}`;
      if (form.fields.length === 0 || isRefused || !this.#isNew(key)) continue;
      // A password that was accepted could lock the user out of the account.
      const trials = form.fields.some((field) => isIn(field, "password")) ? (["empty"] as const) : TRIALS;
      const plans = new Map(
        trials
          .toReversed()
          .map((trial) => [JSON.stringify(form.fields.map((field) => commandFor(field, trial))), trial]),
      );
      for (const trial of trials.filter((each) => [...plans.values()].includes(each)))
        await this.#tryForm(visitor, stop, form, trial);
    }
    const hasFields = (button: Control): boolean =>
      controls.some((other) => isField(other) && other.form?.index === button.form?.index);
    const buttons = controls.filter(
      (each) => each.node.role === "button" && !isRisky(each) && !isIn(each, "disabled"),
    );
    const untried = buttons.filter((each) => {
      const isTried = each.attributes.type === "reset" || (submits(each) && hasFields(each));
      const leadsToHarm =
        each.form !== undefined &&
        submits(each) &&
        looksUnsafe({ href: each.form.action, text: "", acts: false });
      return (
        !isTried &&
        !leadsToHarm &&
        this.#isNew(`${generalized(nameOf(each.node))} ${each.attributes.id} ${each.attributes.class}`)
      );
    });
    for (const button of untried.slice(0, MAX_BUTTONS)) await this.#tryButton(visitor, stop, button);
  }
}
