// Help needs the command table but no daemon, so it also works where a sandbox forbids sockets.
import { Failure } from "../../src/errors/failure.ts";
import { helpOn } from "./help.ts";

try {
  console.log(helpOn(process.argv.slice(2)));
} catch (error) {
  if (!(error instanceof Failure)) throw error;
  console.error(error.message);
  process.exitCode = error.exitCode;
}
