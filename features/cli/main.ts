import { asCommand } from "../../src/command-line/top-level.ts";
import { buildProgram, loadCommands } from "./program.ts";

await asCommand(async () => buildProgram(await loadCommands(process.argv[2])).parseAsync());
