import { Exit, Failure, messageOf } from "../../../src/errors/failure.ts";

/** Each part is loaded only when it is asked for, since an agent's every call starts here. */
async function main(words: string[]): Promise<number> {
  const [first, key = ""] = words;
  if (first === "driver") await (await import("./line/relay.ts")).relay(key);
  else if (first === "daemon") await (await import("./line/daemon.ts")).serve(key);
  else if (first === "running-device") {
    const { runningDevice } = await import("./device/choose.ts");
    console.log(await runningDevice(process.env.PROOFRUN_VAR_PLATFORM));
  } else return (await import("./line/client.ts")).callDaemon(words);
  return Exit.ok;
}

try {
  process.exitCode = await main(process.argv.slice(2));
} catch (error) {
  const exitCode = error instanceof Failure ? error.exitCode : Exit.environment;
  const message = messageOf(error);
  if (process.argv.includes("--json")) {
    const cause = exitCode === Exit.usage ? "usage" : "environment";
    console.log(JSON.stringify({ ok: false, problem: { cause, message } }));
  } else console.error(process.argv.includes("--debug") ? error : message);
  process.exitCode = exitCode;
}
