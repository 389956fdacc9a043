import { asCommand } from "../../src/command-line/top-level.ts";
import { type SetupFlags, setupProgram } from "./setup/flags.ts";
import { setUp } from "./setup/steps.ts";

await asCommand(async () => setUp(setupProgram().parse().opts<SetupFlags>()));
