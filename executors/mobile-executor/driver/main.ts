import { runDriver } from "../../../src/driver/kit/main.ts";
import { inPack } from "../../../src/files/pack.ts";

await runDriver({
  name: "mobile",
  program: inPack("executors/mobile-executor/bin/mobile"),
  load: async () => (await import("./driver.ts")).mobile,
  chores: {
    "running-device": async () =>
      (await import("./device/choose.ts")).runningDevice(process.env.PROOFRUN_VAR_PLATFORM),
  },
});
