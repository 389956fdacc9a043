import { resolve } from "node:path";
import { type Command, Option } from "commander";
import { BUGS, type Bug } from "../../../examples/shop/bugs.ts";
import { Terminal } from "../../../src/command-line/terminal.ts";
import { inPack } from "../../../src/files/pack.ts";
import { makePlan } from "../../../src/run/planning/plan.ts";
import { runUnattended } from "../../../src/run/unattended.ts";
import { readFlow } from "../../flow/index.ts";

interface Flags {
  bug?: Bug;
  redesign?: boolean;
  runBaseDir?: string;
  json?: boolean;
}

async function demo(flags: Flags): Promise<void> {
  const { bug, redesign } = flags;
  using terminal = new Terminal("demo", flags);
  const { startShop } = await import("../../../examples/shop/server.ts");
  const shop = startShop({ bugs: bug ? [bug] : [], redesign });
  try {
    console.error(`Replaying the suites of the demo shop${bug ? `, with a bug: ${BUGS[bug]}` : "."}\n`);
    const options = {
      scenario: inPack("examples/shop/proofrun.yaml"),
      suites: [],
      variables: { base_url: shop.url },
      settings: { run_base_dir: flags.runBaseDir && resolve(flags.runBaseDir), retries: 0 },
      frozen: true,
      skipScripts: true,
    };
    terminal.conclude(await runUnattended(makePlan(options, readFlow), terminal));
  } finally {
    await shop.stop();
  }
  if (!bug && !flags.json) console.error("\nTo see a failure: proofrun demo --bug wrong-total");
}

export function addDemo(program: Command): void {
  program
    .command("demo")
    .description("replay the demo shop's suites, with no model")
    .addOption(new Option("--bug <name>", "switch a regression on").choices(Object.keys(BUGS)))
    .option("--redesign", "rename every class and id, add wrappers and reorder rows")
    .option("--run-base-dir <dir>", "where the run folder goes")
    .option("--json", "print one JSON document")
    .action(demo);
}
