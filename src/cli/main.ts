import { buildProgram } from "./program.ts";
import { asCommand } from "./top-level.ts";

await asCommand(() => buildProgram().parseAsync());
