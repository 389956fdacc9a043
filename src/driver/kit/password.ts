import { badInput } from "../../errors/failure.ts";
import { isOnlyReferences } from "../variables.ts";
import type { Call } from "./call.ts";

/** A recording is committed, so the only password that it may hold is one that the suite has too. */
export function guardPassword({ session, invocation }: Call, value: string): void {
  const { variables, mask } = session;
  if (value === "" || variables.isPublic(value)) return;
  const written = String(invocation.args.text ?? `\${${invocation.args.var}}`);
  if (!isOnlyReferences(written)) {
    throw badInput(
      "The suite does not spell that password out, so it cannot be recorded. Use --var NAME with one of the scenario's secrets, or --var unique for one that is meant to be wrong.",
    );
  }
  for (const name of written.match(/\w+/g) ?? []) {
    if (variables.isPublic(variables.require(name))) continue;
    variables.makeSecret(name);
    mask.add(name, variables.require(name));
  }
}
