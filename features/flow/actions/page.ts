import { z } from "zod";
import { action, type Deed, ON_A_PAGE, web } from "./define.ts";
import { elementKeys, selector, targetOf } from "./elements.ts";
import { fields } from "./screen.ts";
import { filled, flag, some, text, whole } from "./values.ts";

const navigate = action({
  names: ["navigate"],
  summary: "Open an address, or a path from base_url",
  keys: {
    url: filled,
    wait_for_load: flag.describe("Also wait for pictures and the like"),
    measure_timing: flag.describe("Accepted and not needed: every load is timed"),
  },
  build({ url, wait_for_load }, { memory }) {
    memory.frame = undefined;
    return [web("goto", { url }), ...(wait_for_load ? [web("wait", { load: true })] : [])];
  },
});

const pointing = (name: string, summary: string) =>
  action({
    names: [name],
    summary,
    keys: elementKeys,
    build: (given, situation) => web(name, { target: targetOf(given, situation) }),
  });

const type = action({
  names: ["type"],
  summary: "Type into a field, after what it holds",
  keys: { ...elementKeys, value: text, clear_first: flag },
  build(given, situation) {
    const target = targetOf(given, situation);
    return given.clear_first
      ? web("fill", { target, text: given.value })
      : web("type", { in: target, text: given.value });
  },
});

const pressKey = action({
  names: ["send_keypress", "press_key"],
  summary: "Press a key such as Enter or ctrl+a, wherever the focus is",
  types: ON_A_PAGE,
  keys: { value: filled, modifiers: some(filled).optional() },
  build: ({ value, modifiers = [] }) => web("press", { key: [...modifiers, value].join("+") }),
});

const fillForm = action({
  names: ["fill_form"],
  summary: "Give each field, by its selector or label, a value. A checkbox takes true or false",
  types: ON_A_PAGE,
  keys: { fields },
  build: (given, situation) =>
    given.fields.map(([field, value]) => {
      const isSelector = /^[#.[]|^[a-z]+([#.[=]|:\w| ["#.[>])|^(input|textarea|select)$/.test(field);
      return web("set", {
        target: targetOf(isSelector ? { selector: field } : { text: field }, situation),
        text: value,
      });
    }),
});

const selectOption = action({
  names: ["select_option"],
  summary: "Choose from a drop-down list, by label or value",
  keys: { ...elementKeys, value: some(text) },
  build: (given, situation) => web("select", { target: targetOf(given, situation), options: given.value }),
});

const checkbox = action({
  names: ["checkbox"],
  summary: "Tick a checkbox, or with `checked: false` clear it",
  keys: { ...elementKeys, checked: flag },
  build: (given, situation) =>
    web(given.checked === false ? "uncheck" : "check", { target: targetOf(given, situation) }),
});

const scroll = action({
  names: ["scroll"],
  summary: "Scroll the page or an element in a direction. With only a selector, scroll to that element",
  keys: {
    selector: selector.optional(),
    direction: z.enum(["up", "down", "left", "right", "top", "bottom"]).optional(),
    amount: whole(1).optional().describe("In pixels (default: one screen)"),
  },
  build({ selector, direction, amount }, situation): Deed {
    const element = selector && targetOf({ selector }, situation);
    if (element && !direction && !amount) return web("scroll", { target: element });
    return web("scroll", { target: direction ?? "down", by: amount, in: element });
  },
});

const setViewport = action({
  names: ["set_viewport"],
  summary: "Set the size of the browser's window",
  keys: { width: whole(10, 9999), height: whole(10, 9999) },
  build: ({ width, height }) => web("viewport", { size: `${width}x${height}` }),
});

const switchToIframe = action({
  names: ["switch_to_iframe"],
  summary: "Look for elements only inside this frame, until switch_to_main_frame or navigate",
  keys: { selector },
  build(given, situation) {
    situation.memory.frame = targetOf(given, situation);
    return web("wait", { target: targetOf({ selector: "*" }, situation) });
  },
});

const switchToMainFrame = action({
  names: ["switch_to_main_frame"],
  summary: "Look for elements in the whole page again",
  keys: {},
  build(_, { memory }) {
    memory.frame = undefined;
    return [];
  },
});

const dialogAction = action({
  names: ["dialog_action"],
  summary: "Answer the page's confirm or prompt",
  types: ["web"],
  keys: { cancel: flag, value: text.optional().describe("What to type into a prompt") },
  build: ({ cancel, value }) => (cancel ? web("dialog dismiss") : web("dialog accept", { text: value })),
});

export const PAGE_ACTIONS = [
  ...[navigate, pointing("click", "Click an element"), pointing("hover", "Move the pointer onto an element")],
  ...[
    type,
    pressKey,
    fillForm,
    selectOption,
    checkbox,
    scroll,
    setViewport,
    switchToIframe,
    switchToMainFrame,
    dialogAction,
  ],
];
