// Which forms and buttons the probe may use, each once in a crawl.
import { generalized } from "../../../browse/audit/finding.ts";
import { nameOf } from "../../../browse/tree/text.ts";
import { type Control, commandFor, isField, isIn, submits } from "./controls.ts";
import { looksUnsafe, soundsHarmful } from "./links.ts";
import { TRIALS, type Trial } from "./trial-values.ts";

const MAX_BUTTONS = 25;
const SPENDS = /\b(pay|buy|purchase|place order|transfer|donate)\b/i;

export interface Form {
  fields: Control[];
  submit?: Control;
}

const isRisky = ({ node }: Control): boolean => soundsHarmful(nameOf(node)) || SPENDS.test(nameOf(node));

const leadsToHarm = (action: string | undefined): boolean =>
  Boolean(action && looksUnsafe({ href: action, text: "", acts: false }));

/** Of trials that would type the same values, only the first. */
export function trialsOf({ fields }: Form): Trial[] {
  // A password that was accepted could lock the user out of the account.
  if (fields.some((field) => isIn(field, "password"))) return ["empty"];
  const typed = TRIALS.map((trial) => JSON.stringify(fields.map((field) => commandFor(field, trial))));
  return TRIALS.filter((_, at) => typed.indexOf(typed[at] ?? "") === at);
}

export class Untried {
  readonly #tried = new Set<string>();

  #isNew(key: string): boolean {
    return !this.#tried.has(key) && Boolean(this.#tried.add(key));
  }

  /** Fields outside any form still feed scripts, as in a calculator, so they are tried as one. */
  forms(controls: Control[]): Form[] {
    return [...Map.groupBy(controls, ({ form }) => form?.index).values()].flatMap((members) => {
      const fields = members.filter(isField);
      const submit = members.find((each) => submits(each) && !isRisky(each));
      const action = members[0]?.form?.action;
      const isRefused = (members.some(submits) && !submit) || leadsToHarm(action);
      const names = fields.map((field) => field.attributes.name ?? nameOf(field.node));
      if (fields.length === 0 || isRefused) return [];
      return this.#isNew(`${generalized(action ?? "")} ${names}`) ? [{ fields, submit }] : [];
    });
  }

  /** Those that no form's trial has pressed. */
  buttons(controls: Control[]): Control[] {
    const hasFields = (button: Control): boolean =>
      controls.some((other) => isField(other) && other.form?.index === button.form?.index);
    return controls
      .filter((each) => each.node.role === "button" && !isRisky(each) && !isIn(each, "disabled"))
      .filter((each) => each.attributes.type !== "reset")
      .filter((each) => !(submits(each) && (hasFields(each) || leadsToHarm(each.form?.action))))
      .filter(({ node, attributes: { id, class: classes } }) =>
        this.#isNew(`${generalized(nameOf(node))} ${id} ${classes}`),
      )
      .slice(0, MAX_BUTTONS);
  }
}
