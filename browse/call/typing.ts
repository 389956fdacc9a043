import { isOnlyReferences } from "../../src/driver/variables.ts";
import { badInput, failed } from "../../src/errors/failure.ts";
import type { Call } from "./call.ts";

export interface Typed {
  text?: string;
  var?: string;
}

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

/** A recording is committed, so the only password that it may hold is one that the suite has too. */
export function admitPassword(call: Call, value: string): void {
  const { session, written } = call;
  const isLiteral = written.var === undefined && !isOnlyReferences(String(written.text ?? written.key));
  if (value === "") return;
  if (session.gate)
    throw failed("A recipe does not log in, and this is a password field. Log in with browse first.");
  call.typedSecret = true;
  if (call.isRecording && isLiteral && !session.variables.isPublic(value)) {
    throw badInput(
      "That password is not written in the suite, so it cannot go into a recording. Use --var NAME with one of the scenario's secrets; for a password that is meant to be wrong, --var unique.",
    );
  }
  if (typeof written.var === "string") session.variables.makeSecret(written.var);
  session.hidePassword(value);
}
