import { z } from "zod";
import { allowsAnyText } from "../../../src/driver/expectation.ts";
import { jsonCheckArguments, judgeJson, readJson } from "../../../src/driver/json.ts";
import { mismatch } from "../../../src/driver/setback.ts";
import { text } from "../../../src/driver/table.ts";
import { failed } from "../../../src/errors/failure.ts";
import { quote } from "../../../src/text/display.ts";
import type { App } from "../../electron/app.ts";
import { sendMessage, takeMessage } from "../../electron/main-process.ts";
import { defineAction, defineCheck } from "../define.ts";
import { appOf, untilDone, windowInUse } from "./app.ts";

/** The payload of the message that was last waited for, as JSON. */
const payloads = new WeakMap<App, string>();

const send = defineAction({
  name: "app send",
  summary: "Send the main process a message, as the window in use would",
  args: z.object({ channel: text, data: z.string().optional().meta({ value: "JSON" }) }),
  positional: ["channel", "data"],
  example: `app send add '{"to": 2}'`,
  offPage: true,
  run(call, { channel, data }) {
    const values = data === undefined ? [] : [readJson(data, (each) => call.session.variables.expand(each))];
    return untilDone(call, async () =>
      appOf(call).inMain(sendMessage, [channel, values, await windowInUse(call)]),
    );
  },
});

const expectMessage = defineCheck({
  name: "expect message",
  summary: "A message that no check has taken yet has passed between the app's processes on this channel",
  args: z.object({ channel: text }),
  positional: ["channel"],
  example: "expect message saved",
  run(call, { channel }) {
    const app = appOf(call);
    payloads.delete(app);
    return call.retry(async () => {
      const taken = await app.inMain(takeMessage, channel);
      if ("others" in taken) {
        const others = taken.others.length > 0 ? `messages on ${taken.others.map(quote).join(", ")}` : "none";
        throw mismatch("The message did not come.", `a message on ${quote(channel)}`, others);
      }
      payloads.set(app, taken.json);
      return { text: `ok: a message came on ${channel}` };
    });
  },
});

const expectPayload = defineCheck({
  name: "expect payload",
  summary: "The message that was last waited for has this value at a path",
  args: z.object(jsonCheckArguments),
  positional: ["path", "value"],
  example: "expect payload result 35",
  async run(call, args) {
    const json = payloads.get(appOf(call));
    if (json === undefined) throw failed("No message has come. Wait for one first, with ipc_expect.");
    return { text: judgeJson(JSON.parse(json), args, call.session.variables, allowsAnyText(call)) };
  },
});

export const MESSAGE_COMMANDS = [send, expectMessage, expectPayload];
