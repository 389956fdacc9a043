import { buildProgram, loadCommands } from "./program.ts";
import { asCommand } from "./top-level.ts";

await asCommand(async () => buildProgram(await loadCommands(process.argv[2])).parseAsync());
