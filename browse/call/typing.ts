import type { Typed } from "../../src/driver/table.ts";
import { isOnlyReferences, unrecordablePassword } from "../../src/driver/variables.ts";
import { badInput, failed } from "../../src/errors/failure.ts";
import type { Call } from "./call.ts";

/** The characters to type. Outside a suite, `--var` may name a variable of the caller's environment. */
export function textToType({ session, caller }: Call, typed: Typed): string {
  if ((typed.text === undefined) === (typed.var === undefined)) {
    throw badInput("Give the text to type or --var NAME, and not both. To clear a field, give ''.");
  }
  if (typed.var === undefined) return typed.text ?? "";
  const fromEnvironment = session.suite ? undefined : caller.env[typed.var];
  if (fromEnvironment === undefined) return session.variables.require(typed.var);
  session.mask.add(typed.var, fromEnvironment);
  return fromEnvironment;
}

/** Refuses a password that a recording could not hold, and hides any other. */
export function admitPassword(call: Call, value: string): void {
  const { session, written } = call;
  const isLiteral = written.var === undefined && !isOnlyReferences(String(written.text ?? written.key));
  if (value === "") return;
  if (session.gate)
    throw failed("A recipe does not log in, and this is a password field. Log in with browse first.");
  call.typedSecret = true;
  if (call.isRecording && isLiteral && !session.variables.isPublic(value)) throw unrecordablePassword();
  if (typeof written.var === "string") session.variables.makeSecret(written.var);
  session.hidePassword(value);
}
