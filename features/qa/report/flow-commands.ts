// The browse commands that reproduce a finding, as a recording holds them.
import { parseWords } from "../../../browse/cli/parse.ts";
import { PAGE_RULES } from "../../../browse/commands/audit.ts";
import { splitCommands } from "../../../browse/commands/chain-words.ts";
import { relativeUrl } from "../../../src/driver/urls.ts";
import { badInput, messageOf } from "../../../src/errors/failure.ts";
import type { FlowCommand } from "../../../src/flow/command.ts";
import type { Issue } from "./schema.ts";

export interface Parsed {
  command: FlowCommand;
  kind: string;
}

function parse(words: string[], origin: string): Parsed {
  try {
    const { command, args, options } = parseWords(words[0] === "browse" ? words.slice(1) : words);
    if (Object.values(args).some((value) => /^@e\d+$/.test(String(value)))) {
      throw badInput(`A ref means nothing in a fresh browser. Name the element instead, as 'button "Save"'.`);
    }
    if (command.kind === "read" || command.name === "state load")
      throw badInput("A reproduction holds actions and checks, and logs in by itself.");
    const url =
      typeof args.url === "string" && command.kind === "action" && command.name !== "wait"
        ? { url: relativeUrl(args.url, origin) }
        : {};
    const { timeout, optional } = options;
    return {
      command: JSON.parse(JSON.stringify({ action: command.name, ...args, ...url, timeout, optional })),
      kind: command.kind,
    };
  } catch (error) {
    throw badInput(`${words.join(" ")}: ${messageOf(error)}`);
  }
}

/** The flow for a finding. For most of the audit's, the way there and the check are known already. */
export function flowFor(issue: Issue, given: string[], origin: string): Parsed[] {
  const flow = given.flatMap(splitCommands).map((words) => parse(words, origin));
  const isKnown = PAGE_RULES.some((rule) => rule === issue.rule);
  if (isKnown && !flow.some(({ kind }) => kind === "check")) {
    const known = [...issue.steps.flatMap(splitCommands), ["expect", "no-finding", issue.fingerprint ?? ""]];
    flow.push(...known.map((words) => parse(words, origin)));
  }
  if (flow.at(-1)?.kind === "check" && flow[0]?.kind === "action") return flow;
  throw badInput(
    `A reproduction begins with goto, and ends with a check of the right behaviour:\nproofrun qa repro ${issue.id} 'goto /cart' 'click button "Apply"' 'expect text "Total 27.00"'`,
  );
}
