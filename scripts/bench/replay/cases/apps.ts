import { createApp } from "../../../../examples/shop/app.ts";
import type { Bug } from "../../../../examples/shop/bugs.ts";
import { inPack } from "../../../../src/files/pack.ts";
import { todoMvcFiles } from "../../../real-apps.ts";
import type { Handler } from "./edits.ts";

export interface App {
  name: string;
  scenario: string;
  /** A fresh copy of the app, with no data in it. */
  start(): Handler;
}

export const shop = ({ bug, redesign = false }: { bug?: Bug; redesign?: boolean } = {}): App => ({
  name: "shop",
  scenario: inPack("examples/shop/proofrun.yaml"),
  start: () => createApp(bug ? [bug] : [], redesign).fetch,
});

/** The suites were proven on `vanillajs`. */
export const todoMvc = (framework = "vanillajs"): App => ({
  name: "todomvc",
  scenario: inPack("scripts/bench/replay/todomvc/proofrun.yaml"),
  start: () => todoMvcFiles(`examples/${framework}`),
});
