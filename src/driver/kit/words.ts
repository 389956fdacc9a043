// The command line and its help, both made from the command table.

import { CommanderError, Option, Command as Program } from "commander";
import { badInput } from "../../errors/failure.ts";
import type { FlowCommand } from "../../flow/command.ts";
import { type Field, fieldsOf, flagOf } from "../table.ts";
import type { Table } from "./driver.ts";
import { parseCommand } from "./invocation.ts";
import type { Command } from "./row.ts";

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
function typed(field: Field, word: unknown): unknown {
  if (Array.isArray(word)) return word.map((each) => typed(field, each));
  return field.type === "number" && /^-?\d+$/.test(String(word)) ? Number(word) : word;
}

/** Adds a flag, and returns the way to read it. */
function addFlag(program: Program, field: Field): () => unknown {
  const value = field.type === "boolean" ? "" : ` <${valueName(field)}>`;
  const option = new Option(flagOf(field.key) + value, field.description);
  // To commander, --no-echo would be the opposite of an --echo that is on by default.
  option.negate = false;
  if (field.isList) option.argParser((word, earlier: string[] = []) => [...earlier, word]);
  program.addOption(option);
  return () => program.getOptionValue(option.attributeName());
}

function addArgument(program: Program, field: Field): () => unknown {
  const slot = valueName(field) + (field.isList ? "..." : "");
  const at = program.registeredArguments.length;
  program.argument(field.isOptional ? `[${slot}]` : `<${slot}>`);
  return () => (at < program.args.length ? program.processedArgs[at] : undefined);
}

function addCommand(program: Program, table: Table, row: Command): () => FlowCommand {
  const { name, summary, example, positional = [] } = row;
  const fields = [...fieldsOf(row.args), ...fieldsOf(table.optionsOf(row))];
  program.description(summary).addHelpText("after", `\nExample: ${table.name} ${example}`);
  const readers = new Map<Field, () => unknown>();
  for (const field of positional.flatMap((key) => fields.filter((each) => each.key === key))) {
    readers.set(field, addArgument(program, field));
  }
  for (const field of fields) if (!readers.has(field)) readers.set(field, addFlag(program, field));
  return () => {
    const values = fields.map((field) => [field.key, typed(field, readers.get(field)?.())]);
    return { action: name, ...Object.fromEntries(values.filter(([, value]) => value !== undefined)) };
  };
}

/** `expect text` is the command `text` of the group `expect`. */
function placeFor(program: Program, name: string): Program {
  const [first = "", second] = name.split(" ");
  if (second === undefined) return program.command(first);
  const about = first === "expect" ? "Check something, and wait for it to be so" : `See: ${name} --help`;
  const group = program.commands.find((each) => each.name() === first);
  return (group ?? program.command(first).description(about)).command(second);
}

export function parseWords(table: Table, words: string[]): Parsed {
  let output = "";
  let command: FlowCommand | undefined;
  const collect = (text: string): void => {
    output += text;
  };
  const program = new Program(table.name)
    .description(`${table.description}, within a suite that proofrun has opened`)
    .option("--step <N>", "File this command, and those after it, under step N of the suite", stepNumber)
    .option("--session <NAME>", `The suite's session (or set ${table.sessionEnv})`)
    .option("--json", "Print one JSON document")
    .option("--debug", "Show the stack trace of an error")
    .addHelpText("after", table.help)
    .configureHelp({ showGlobalOptions: true })
    .configureOutput({ writeOut: collect, writeErr: collect })
    .exitOverride();
  for (const row of table.commands) {
    const place = placeFor(program, row.name);
    const read = addCommand(place, table, row);
    place.action(() => {
      command = read();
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
  parseCommand(table, command, { isLive: true });
  return { ...program.opts<Shared>(), command };
}
