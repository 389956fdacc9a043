import { asCommand } from "../src/cli/top-level.ts";
import { type SetupFlags, setupProgram } from "./setup/flags.ts";
import { setUp } from "./setup/steps.ts";

await asCommand(async () => setUp(setupProgram().parse().opts<SetupFlags>()));
