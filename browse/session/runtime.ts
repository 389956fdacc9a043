import { join } from "node:path";
import type { Frame } from "playwright";
import { messageOf } from "../../src/errors/failure.ts";
import type { Runtime } from "../page/runtime/runtime.ts";
import { RUNTIME_KEY } from "../page/types.ts";

const bundles = new Map<string, Promise<string>>();

async function bundle(entry: string): Promise<string> {
  const entrypoints = [join(import.meta.dir, "../page", entry)];
  const { outputs } = await Bun.build({ entrypoints, target: "browser", format: "iife", minify: true });
  return (await outputs[0]?.text()) ?? "";
}

/** An entry point of `browse/page`, as one script. */
export function runtimeSource(entry = "runtime/main.ts"): Promise<string> {
  const source = bundles.get(entry) ?? bundle(entry);
  bundles.set(entry, source);
  return source;
}

/** An expression for the runtime, inside a page. */
export const RUNTIME = `window[Symbol.for(${JSON.stringify(RUNTIME_KEY)})]`;

export type Answer<Name extends keyof Runtime> = Awaited<ReturnType<Runtime[Name]>>;

type Evaluate = (expression: string) => Promise<unknown>;
const shortcuts = new WeakMap<Frame, Evaluate>();

/** Gives `evaluateIn` a faster way into `frame` than Playwright's. */
export function useShortcut(frame: Frame, evaluate: Evaluate): void {
  shortcuts.set(frame, evaluate);
}

/** Evaluates an expression whose result is plain JSON, the fastest way there is. */
export function evaluateIn(frame: Frame, expression: string): Promise<unknown> {
  return shortcuts.get(frame)?.(expression) ?? frame.evaluate(expression);
}

/** Calls a function of the runtime in the frame's current document. */
export async function ask<Name extends keyof Runtime>(
  frame: Frame,
  name: Name,
  ...args: Parameters<Runtime[Name]>
): Promise<Answer<Name>> {
  const expression = `${RUNTIME}?.call(${JSON.stringify(name)}, ${JSON.stringify(args)})`;
  // A blank page, or one that was open before we came, has not had the runtime put in.
  const answer =
    (await evaluateIn(frame, expression)) ??
    (await evaluateIn(frame, `${await runtimeSource()};${expression}`));
  return JSON.parse(String(answer)) ?? undefined;
}

/** Whether a call failed only because its document made way for another. */
export const lostDocument = (error: unknown): boolean =>
  /context was destroyed|Cannot find context|frame (was|got) detached|navigated or closed/i.test(
    messageOf(error),
  );

/** Resolves as `work` does, or with undefined when the document goes away under it. */
export function unlessLeft<T>(work: Promise<T>): Promise<T | undefined> {
  return work.catch((error: unknown) => {
    if (lostDocument(error)) return undefined;
    throw error;
  });
}
