// The command line and its help, both made from the command table.
import { CommanderError, Command as Program } from "commander";
import { type Field, fieldsOf } from "../../../../src/driver/table.ts";
import { badInput } from "../../../../src/errors/failure.ts";
import type { FlowCommand } from "../../../../src/flow/command.ts";
import type { Command } from "../commands/define.ts";
import { COMMANDS } from "../commands/index.ts";
import { ROLES } from "../screen/roles.ts";
import { optionsOf, parseCommand } from "./invocation.ts";

const TARGETS = `
A TARGET must fit exactly one element. It is a ref from a snapshot (@e4), or a description:
  ROLE ["name"] [id "test id"] [in row "text"] [after "text"]
Roles: ${ROLES.join(", ")}`;

interface Shared {
  session?: string;
  step?: number;
  json?: boolean;
}

export type Parsed = { help: string } | (Shared & { command: FlowCommand });

function stepNumber(word: string): number {
  if (!/^[1-9]\d{0,5}$/.test(word)) throw badInput(`--step cannot be "${word}". Give a step's number.`);
  return Number(word);
}

const valueName = ({ key, value, choices }: Field): string =>
  choices?.join("|") ?? value ?? key.toUpperCase();

/** A word that is no number stays as it is, for the schema to name. */
const typed = ({ type }: Field, word: unknown): unknown =>
  type === "number" && /^-?\d+$/.test(String(word)) ? Number(word) : word;

function addCommand(parent: Program, row: Command, onCall: (command: FlowCommand) => void): void {
  const { name, summary, example, positional = [] } = row;
  const fields = [...fieldsOf(row.args), ...fieldsOf(optionsOf(row))];
  const program = parent.command(name.split(" ").at(-1) ?? name).description(summary);
  program.addHelpText("after", `\nExample: mobile ${example}`);
  for (const field of positional.flatMap((key) => fields.filter((each) => each.key === key))) {
    const slot = valueName(field) + (field.isList ? "..." : "");
    program.argument(field.isOptional ? `[${slot}]` : `<${slot}>`);
  }
  for (const field of fields.filter(({ key }) => !positional.includes(key))) {
    const value = field.type === "boolean" ? "" : ` <${valueName(field)}>`;
    program.option(`--${field.key}${value}`, field.description);
  }
  program.action(() => {
    const command: FlowCommand = { action: name };
    for (const field of fields) {
      const word = program.processedArgs[positional.indexOf(field.key)] ?? program.getOptionValue(field.key);
      if (word !== undefined) command[field.key] = typed(field, word);
    }
    onCall(command);
  });
}

export function parseWords(words: string[]): Parsed {
  let output = "";
  let command: FlowCommand | undefined;
  const collect = (text: string): void => {
    output += text;
  };
  const program = new Program("mobile")
    .description("Act on a phone app and check it, within a suite that proofrun has opened")
    .option("--step <N>", "File this command, and those after it, under step N of the suite", stepNumber)
    .option("--session <NAME>", "The suite's session (or set MOBILE_SESSION)")
    .option("--json", "Print one JSON document")
    .option("--debug", "Show the stack trace of an error")
    .addHelpText("after", TARGETS)
    .configureHelp({ showGlobalOptions: true })
    .configureOutput({ writeOut: collect, writeErr: collect })
    .exitOverride();
  const checks = program.command("expect").description("Check the screen, and wait for it to be so");
  for (const row of COMMANDS) {
    addCommand(row.kind === "check" ? checks : program, row, (called) => {
      command = called;
    });
  }
  try {
    program.parse(words, { from: "user" });
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error;
    const hint = error.code === "commander.unknownOption" ? "\nTo mean it as a value, put -- before it." : "";
    if (error.exitCode !== 0) throw badInput(output.replace(/^error: /, "").trim() + hint);
  }
  if (!command) return { help: output };
  parseCommand(command, { allowRefs: true });
  return { ...program.opts<Shared>(), command };
}
