import { heapStats } from "bun:jsc";
import { z } from "zod";
import { badInput, failed } from "../../src/errors/failure.ts";
import { showWindow } from "../session/window.ts";
import { splitCommands } from "./chain-words.ts";
import { defineAction, defineRead } from "./define.ts";
import { navigate } from "./navigate.ts";

/** What the daemon really holds on to, which only shows after a collection. */
function liveHeapMb(): number {
  Bun.gc(true);
  return Math.round(heapStats().heapSize / 1e5) / 10;
}

export const status = defineRead({
  name: "status",
  summary: "Say whether a browser is running, where it is and what it is doing",
  args: z.object({}),
  example: "status",
  urgent: true,
  whileDialog: true,
  async run({ session }) {
    const data = {
      running: true,
      pid: process.pid,
      browser: session.current?.page.context().browser()?.version(),
      url: session.current?.page.url(),
      tabs: session.tabs.length,
      as: session.people.size > 1 ? session.person.name : undefined,
      busy: session.busyWith,
      suite: session.suite?.suite,
      step: session.suite && session.step,
      handed_over: session.isHandedOver || undefined,
      heap_mb: liveHeapMb(),
    };
    const lines = Object.entries(data).filter(([key, value]) => key !== "running" && value !== undefined);
    return { text: ["running", ...lines.map(([key, value]) => `${key}: ${value}`)].join("\n"), data };
  },
});

export const stop = defineRead({
  name: "stop",
  summary: "Close the session's browser and end its daemon",
  args: z.object({}),
  example: "stop",
  urgent: true,
  whileDialog: true,
  async run({ session }) {
    if (session.suite) {
      throw badInput(
        "This browser belongs to a suite, and closes when the suite ends. Run: proofrun suite finish",
      );
    }
    await session.host.close();
    return { text: "stopped" };
  },
});

export const handoff = defineRead({
  name: "handoff",
  summary: "Open the page in a window, for a person to pass a CAPTCHA or a second factor",
  args: z.object({ reason: z.string().optional() }),
  positional: ["reason"],
  example: "handoff 'The site asks for a code'",
  async run({ session }, { reason }) {
    if (session.suite) {
      throw badInput(
        "What a person does cannot be replayed, so a suite cannot hand over. Use a test account that needs no person.",
      );
    }
    await showWindow(session);
    await (await session.tab()).page.bringToFront();
    session.isHandedOver = true;
    const why = reason ? ` (${reason})` : "";
    return {
      text: `The page is open in a window${why}. Ask the user to do their part there, then run: browse resume`,
    };
  },
});

export const resume = defineAction({
  name: "resume",
  summary: "Take the browser back from the person, and show the page",
  args: z.object({}),
  example: "resume",
  async run(call) {
    const { session } = call;
    if (!session.isHandedOver) throw failed("The browser was not handed over.");
    session.isHandedOver = false;
    // People close a window when they are done with it. Their login is still there.
    const wasClosed = session.current === undefined;
    const { lastUrl } = session.person;
    const tab = await session.tab();
    tab.shown = undefined;
    if (wasClosed) await navigate(call, lastUrl, (page, options) => page.goto(lastUrl, options));
    return { text: "resumed" };
  },
});

export const chain = defineRead({
  name: "chain",
  summary: "Run several commands in one call, and stop at the first that fails. Reads stdin if none is given",
  args: z.object({ commands: z.array(z.string()).optional().meta({ value: "COMMAND" }) }),
  positional: ["commands"],
  example: `chain 'fill @e3 Kettle' 'click button "Search"' 'expect text "2 results"'`,
  whileDialog: true,
  async run({ caller }, { commands = [caller.stdin ?? ""] }) {
    const follow = commands.flatMap(splitCommands);
    if (follow.length === 0)
      throw badInput("There is nothing to run. Give commands as arguments, or on stdin.");
    return { follow };
  },
});
