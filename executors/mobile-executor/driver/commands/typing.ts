import { z } from "zod";
import { guardPassword } from "../../../../src/driver/kit/password.ts";
import { target, typedArguments, withOneText } from "../../../../src/driver/table.ts";
import { failed } from "../../../../src/errors/failure.ts";
import { defineGesture } from "./define.ts";

const filledSchema = z.object({ verification: z.unknown().optional() });

export const fill = defineGesture({
  name: "fill",
  deed: { purpose: "set" },
  summary: "Replace the text in a field",
  args: withOneText(z.object({ target, ...typedArguments })),
  positional: ["target", "text"],
  example: "fill @e3 'shopper-${unique}@example.com'",
  run(call, args) {
    const value = args.var === undefined ? (args.text ?? "") : call.session.variables.require(args.var);
    return call.use(async ({ role, handle, isPassword }) => {
      // agent-device would type into whatever has the focus, which might be a password field.
      if (role !== "field") throw failed(`${call.recorded.target} is not a field. Run: mobile snapshot`);
      if (isPassword) guardPassword(call, value);
      // On stdin, text stays out of the process table and agent-device's logs. It drops one newline there.
      const [how, stdin] = value === "" ? [""] : ["--text-stdin", `${value}\n`];
      const { verification } = await call.device.ask(["fill", handle, how, "--settle"], filledSchema, stdin);
      if (verification !== "unconfirmed") return undefined;
      return { text: "Typed, but the field does not read back the same. Check it with: mobile expect value" };
    });
  },
});

export const keyboard = defineGesture({
  name: "keyboard",
  summary: "Press the keyboard's enter key, or put the keyboard away",
  args: z.object({ key: z.enum(["enter", "dismiss"]) }),
  positional: ["key"],
  example: "keyboard dismiss",
  async run({ device, timeout }, { key }) {
    await device.run("keyboard", key);
    await device.settle(timeout);
  },
});
