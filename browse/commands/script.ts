import { z } from "zod";
import { refuseIfBarred } from "../../src/driver/kit/proving.ts";
import { failed } from "../../src/errors/failure.ts";
import { readText } from "../../src/files/read.ts";
import { within } from "../../src/process/time-limit.ts";
import { causeOf } from "../browser/browser-error.ts";
import type { Call } from "../call/call.ts";
import { inputFile } from "../call/input-file.ts";
import { ask, lostDocument, unlessLeft } from "../session/runtime.ts";
import type { Tab } from "../session/tab.ts";
import { defineAction, type Reply } from "./define.ts";
import { onlyReads } from "./script-reads.ts";

const AsyncFunction = (async () => undefined).constructor as FunctionConstructor;

function parses(body: string): boolean {
  try {
    new AsyncFunction(body);
    return true;
  } catch {
    return false;
  }
}

/** Code may be one expression, or statements that end in one, or a body with `await` and `return`. */
export function asExpression(code: string): string {
  const expression = `return (${code.replace(/;\s*$/, "")}\n)`;
  if (parses(expression)) return `(async () => { ${expression} })()`;
  return /\b(await|return)\b/.test(code) && !/^\s*function\b/.test(code)
    ? `(async () => { ${code}\n })()`
    : `{ ${code}\n }`;
}

async function evaluate(tab: Tab, code: string): Promise<{ value: unknown }> {
  try {
    return { value: await tab.page.evaluate(asExpression(code)) };
  } catch (error) {
    if (lostDocument(error)) return { value: undefined };
    await tab.assertAlive();
    throw failed(`The script threw: ${causeOf(error)}`);
  }
}

/** A script that changes the page is an action and is recorded. One that only reads is neither. */
async function runScript(call: Call, code: string): Promise<Reply> {
  const tab = await call.session.tab();
  const fingerprint = async (): Promise<string> =>
    `${await unlessLeft(ask(tab.page.mainFrame(), "fingerprint"))} ${tab.traffic.total}`;
  // The look also teaches the mask what the password fields hold, before a script can read them.
  call.before = await call.session.look();
  const before = await fingerprint();
  const isRead = call.session.suite?.proof !== undefined && onlyReads(code);
  if (!isRead) call.deed.shortcut = "script";
  refuseIfBarred(call);
  call.act();
  const result = await within(call.timeout, evaluate(tab, code));
  if (!result) {
    const answers = await within(300, tab.page.evaluate("true"));
    if (!answers) await tab.interruptScript();
    throw failed(
      `The script did not finish in ${call.timeout} ms${answers ? "" : ", and was ended"}. To wait longer, add --timeout MS`,
    );
  }
  call.isNeedless = isRead || before === (await fingerprint());
  const { value } = result;
  const json = JSON.stringify(value, (_key, inner) => (typeof inner === "bigint" ? String(inner) : inner));
  return {
    text: typeof value === "string" ? value : (json ?? "undefined"),
    data: JSON.parse(json ?? "null"),
  };
}

export const evalFile = defineAction({
  name: "eval",
  summary: "Run the JavaScript in a file, in the page",
  args: z.object({ file: z.string().min(1) }),
  positional: ["file"],
  example: "eval scripts/count-rows.js",
  run: (call, { file }) => runScript(call, readText(inputFile(call, "file", file))),
});

export const js = defineAction({
  name: "js",
  summary: "Run JavaScript in the page and print its result",
  args: z.object({ code: z.string().min(1) }),
  positional: ["code"],
  example: "js 'document.title'",
  run: (call, { code }) => runScript(call, code),
});
