import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { TOTP, URI } from "otpauth";
import { z } from "zod";
import { captureArguments } from "../../src/driver/table.ts";
import { VARIABLE_NAME } from "../../src/driver/variables.ts";
import { badInput, codeOf } from "../../src/errors/failure.ts";
import { proofrunHome } from "../../src/files/places.ts";
import { textToType } from "../call/typing.ts";
import { defineCapture } from "./define.ts";

/** A code that is about to lapse would do so on its way to the server. */
const MARGIN_MS = 3000;

function generatorOf(name: string, secret: string): TOTP {
  try {
    const key = secret.replace(/[\s-]/g, "");
    const generator = /^otpauth:/i.test(key) ? URI.parse(secret.trim()) : new TOTP({ secret: key });
    if (generator instanceof TOTP && generator.secret.bytes.length > 0) return generator;
  } catch (error) {
    if (!(error instanceof TypeError || error instanceof URIError)) throw error;
  }
  throw badInput(`${name} holds neither a base32 key nor an otpauth://totp/ address.`);
}

/** The last period for which each key has given a code. It is on disk too, since the next run may follow at once. */
const lastPeriods = new Map<string, number>();

function claimPeriod({ secret, period }: TOTP): number {
  const path = join(
    proofrunHome(),
    "totp",
    new Bun.CryptoHasher("sha256").update(secret.bytes).digest("hex").slice(0, 16),
  );
  const unlessDiskObjects = <Result>(work: () => Result): Result | undefined => {
    try {
      return work();
    } catch (error) {
      if (codeOf(error) === undefined) throw error;
      return undefined;
    }
  };
  const length = period * 1000;
  const present = Math.floor((Date.now() + Math.min(MARGIN_MS, length / 4)) / length);
  const stored = Number(unlessDiskObjects(() => readFileSync(path, "utf8")));
  // A clock that was put back must not make us wait for hours.
  const last = Math.max(lastPeriods.get(path) ?? 0, stored <= present + 2 ? stored : 0);
  const claimed = Math.max(present, last + 1);
  lastPeriods.set(path, claimed);
  unlessDiskObjects(() => {
    mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
    writeFileSync(path, String(claimed));
  });
  return claimed * length;
}

export const totp = defineCapture({
  name: "totp",
  summary: "Keep an authenticator app's next code as ${NAME}. A code works once, so it may wait 30 s for one",
  args: z.object({
    name: captureArguments.shape.name,
    var: z.string().regex(VARIABLE_NAME).meta({
      description: "The secret or captured value that holds the key, or its otpauth:// address",
      value: "KEY",
    }),
  }),
  positional: ["name"],
  example: "totp code --var TOTP_KEY",
  async run(call, args) {
    const { variables } = call.session;
    const generator = generatorOf(args.var, textToType(call, { var: args.var }));
    variables.beginCapture(args.name);
    const timestamp = claimPeriod(generator);
    await Bun.sleep(Math.max(timestamp - Date.now(), 0));
    const code = generator.generate({ timestamp });
    variables.captured.set(args.name, code);
    return { text: `\${${args.name}} is ${code}. Type it now, with --var ${args.name}`, data: code };
  },
});
