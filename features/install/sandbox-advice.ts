// Prints the way out of a sandbox for the command in its arguments. The browse client runs this, and knows no host.
import { sandboxFailure } from "../../src/agents/sandbox.ts";
import { inPack } from "../../src/files/pack.ts";

console.log(sandboxFailure(process.argv.slice(2), inPack("setup")).message);
