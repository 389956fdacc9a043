import { isOnlyReferences, unrecordablePassword } from "../variables.ts";
import type { Call } from "./call.ts";

/** Refuses a password that a recording could not hold, and hides any other. */
export function guardPassword({ session, invocation }: Call, value: string): void {
  const { variables, mask } = session;
  if (value === "" || variables.isPublic(value)) return;
  const written = String(invocation.args.text ?? `\${${invocation.args.var}}`);
  if (!isOnlyReferences(written)) throw unrecordablePassword();
  for (const name of written.match(/\w+/g) ?? []) {
    if (variables.isPublic(variables.require(name))) continue;
    variables.makeSecret(name);
    mask.add(name, variables.require(name));
  }
}
