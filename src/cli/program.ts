import { Command } from "commander";
import { version } from "../../package.json";
import { addAudit } from "./audit.ts";
import { addCompare } from "./compare.ts";
import { addDashboard } from "./dashboard.ts";
import { addDemo } from "./demo.ts";
import { addDoctor } from "./doctor.ts";
import { addExport } from "./export.ts";
import { addFlow } from "./flow.ts";
import { addInit } from "./init.ts";
import { addMerge } from "./merge.ts";
import { addPlan } from "./plan.ts";
import { addQa } from "./qa.ts";
import { addRun } from "./run.ts";
import { addScrape } from "./scrape.ts";
import { addSuite } from "./suite.ts";
import { addValidate } from "./validate.ts";
import { addWorkspace } from "./workspace.ts";

export function buildProgram(): Command {
  const program = new Command("proofrun")
    .description("An agent proves a feature once, and the proof replays with no model.")
    .version(version)
    .option("--debug", "show the stack trace of an error")
    .exitOverride()
    .showHelpAfterError("Add --help to see what this command takes.");
  addInit(program);
  addDoctor(program);
  addRun(program);
  addFlow(program);
  addPlan(program);
  addMerge(program);
  addSuite(program);
  addValidate(program);
  addWorkspace(program);
  addCompare(program);
  addExport(program);
  addDashboard(program);
  addAudit(program);
  addQa(program);
  addScrape(program);
  addDemo(program);
  // bin/proofrun hands these to other programs, so they are listed here only for --help.
  program.command("setup").description("install the skills into your agents (see: proofrun setup --help)");
  program.command("browse").description("drive a browser (see: proofrun browse --help)");
  return program;
}
