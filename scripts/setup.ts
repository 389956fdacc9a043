import { asCommand } from "../src/cli/top-level.ts";
import { type SetupFlags, setupProgram } from "./setup/flags.ts";

await asCommand(async () => {
  const flags = setupProgram().parse().opts<SetupFlags>();
  // The steps load Playwright, which --help and a mistyped flag should not wait for.
  const { setUp } = await import("./setup/steps.ts");
  await setUp(flags);
});
