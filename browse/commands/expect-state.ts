// The checks of a control's state.
import { z } from "zod";
import { mismatch } from "../../src/driver/setback.ts";
import { flag, target } from "../../src/driver/table.ts";
import { badInput } from "../../src/errors/failure.ts";
import { elementHeldIn } from "../call/past.ts";
import { type Command, defineCheck } from "./define.ts";
import { checkElement } from "./expect-element.ts";

function defineStateCheck(name: string, holds: (state: string[]) => boolean, needsTick = false): Command {
  return defineCheck({
    name: `expect ${name}`,
    summary: `The ${needsTick ? "checkbox, radio button or switch" : "control"} is ${name}`,
    args: z.object({ target }),
    positional: ["target"],
    example: `expect ${name} @e4`,
    run: (call, args) =>
      checkElement(
        call,
        args.target,
        async (element) => {
          const { state } = await element.ask("read");
          const tick = state.find((word) => ["checked", "unchecked", "mixed"].includes(word));
          if (needsTick ? tick === undefined : !element.node.control && name === "enabled") {
            throw badInput(
              `${element.label} is not ${needsTick ? "a checkbox" : "a control"}, so it cannot be ${name}.`,
            );
          }
          // An enabled control is of no use under a cover.
          if (name === "enabled" && holds(state) && !element.node.unseen) await element.ask("aim", true);
          if (holds(state)) return `is ${name}`;
          const actual = needsTick ? tick : state.includes("disabled") ? "disabled" : "enabled";
          throw mismatch(`${element.label} is not ${name}.`, name, actual ?? "");
        },

        (past, named) =>
          elementHeldIn(call, past, named, ({ state, control }) =>
            control ? holds(state ?? []) : undefined,
          ),
      ),
  });
}

export const expectEnabled = defineStateCheck("enabled", (state) => !state.includes("disabled"));
export const expectDisabled = defineStateCheck("disabled", (state) => state.includes("disabled"));
export const expectChecked = defineStateCheck("checked", (state) => state.includes("checked"), true);
export const expectUnchecked = defineStateCheck("unchecked", (state) => state.includes("unchecked"), true);

function defineMarkCheck(name: string, meaning: string, marks = [name]): Command {
  return defineCheck({
    name: `expect ${name}`,
    summary: `The ${meaning}`,
    args: z.object({ target, not: flag("Expect it not to be") }),
    positional: ["target"],
    example: `expect ${name} @e4`,
    run(call, { target: written, not = false }) {
      const holds = (state: string[] = []): boolean => marks.some((mark) => state.includes(mark)) !== not;
      const [wanted, other] = not ? [`not ${name}`, name] : [name, `not ${name}`];
      return checkElement(
        call,
        written,
        async (element) => {
          if (holds((await element.ask("read")).state)) return `is ${wanted}`;
          throw mismatch(`${element.label} is ${other}.`, wanted, other);
        },
        (past, named) =>
          elementHeldIn(call, past, named, ({ state, control }) => (control ? holds(state) : undefined)),
      );
    },
  });
}

export const expectSelected = defineMarkCheck(
  "selected",
  "tab, option or link is selected, or the current one",
  ["selected", "current"],
);
export const expectExpanded = defineMarkCheck("expanded", "control has unfolded what it opens");
export const expectPressed = defineMarkCheck("pressed", "toggle button is on");
