import { HOSTS } from "../../../hosts/index.ts";
import { badInput, codeOf, Exit, messageOf } from "../../../src/errors/failure.ts";
import { inPack } from "../../../src/files/pack.ts";
import { proofrunHome } from "../../../src/files/places.ts";
import { projectRoot } from "../../../src/files/project-root.ts";
import { shellWord } from "../../../src/process/shell.ts";
import { loadTemplates } from "../skills/templates.ts";
import { buildBrowse, isBrowseCurrent } from "./build.ts";
import type { Plan } from "./change.ts";
import type { SetupFlags } from "./flags.ts";
import { isProject, placesFor, planInstall, planUninstall } from "./hosts.ts";
import { planLink, planUnlink } from "./link.ts";
import { planRules } from "./sandbox-rules.ts";
import type { Place } from "./skills.ts";
import { listHosts } from "./status.ts";
import { fromHome, SETUP, type Voice, voiceFor } from "./voice.ts";

type Task = [what: string, plan: () => Plan];

/** It loads Playwright, which only an install and its dry run should wait for. */
const browserSteps = (): Promise<typeof import("./browser.ts")> => import("./browser.ts");

/** Returns how many changes there were. A folder that cannot be written spoils only its own task. */
function carryOut(tasks: Task[], { dryRun }: SetupFlags, voice: Voice): number {
  let count = 0;
  for (const [what, makePlan] of tasks) {
    try {
      const { changes, done, warnings } = makePlan();
      count += changes.length;
      for (const { verb, path, apply } of changes) {
        if (dryRun) console.log(`Would ${verb} ${fromHome(path)}`);
        else apply();
      }
      if (!dryRun) done.forEach(voice.done);
      warnings.forEach(voice.warn);
    } catch (error) {
      if (codeOf(error) === undefined) throw error;
      voice.warn(`Could not ${what}: ${messageOf(error)}. Mend that, and run setup again.`);
      process.exitCode = Exit.environment;
    }
  }
  return count;
}

function installTasks(places: Place[], flags: SetupFlags, voice: Voice): Task[] {
  if (!flags.skills) return [];
  if (places.length === 0) {
    voice.warn(
      `No coding agent was found, so no skills were installed. To name one (${HOSTS.map(({ name }) => name).join(", ")}): ${SETUP} --host NAME`,
    );
  }
  const templates = loadTemplates();
  const forHosts = places.flatMap((place): Task[] => [
    [`install the skills for ${place.host.label}`, () => planInstall(place, templates, flags)],
    [
      `write the rules for ${place.host.label}`,
      () => planRules(place.host, templates, flags.allowOutsideSandbox),
    ],
  ]);
  return [...forHosts, ["put proofrun on the PATH", planLink]];
}

/** The link and the rules serve every project, and the link every host. */
function uninstall(flags: SetupFlags, voice: Voice): void {
  const { host = ["all"], local, dryRun } = flags;
  const isUsers = local === undefined;
  const isWhole = isUsers && host.includes("all");
  const tasks = placesFor({ ...flags, host }).flatMap((place): Task[] => {
    const skills: Task = [`remove the skills of ${place.host.label}`, () => planUninstall(place)];
    const rules: Task = [`remove the rules of ${place.host.label}`, () => planRules(place.host, [], false)];
    return isUsers ? [skills, rules] : [skills];
  });
  if (isWhole) tasks.push(["take proofrun off the PATH", planUnlink]);
  if (carryOut(tasks, flags, voice) === 0) voice.done("Nothing of ours is installed there.");
  else if (isWhole && !dryRun) {
    voice.done(
      `Your runs and recipes stay in ${fromHome(proofrunHome())}, and the program in ${fromHome(inPack())}`,
    );
  }
}

function list(flags: SetupFlags): void {
  const hosts = placesFor({ ...flags, host: flags.host ?? ["all"], local: undefined }).map(
    ({ host }) => host,
  );
  const project = flags.local
    ? placesFor({ ...flags, host: ["all"] })[0]?.project
    : projectRoot(process.cwd());
  console.log(
    listHosts(hosts, loadTemplates(), project && isProject(project) ? project : undefined).join("\n"),
  );
}

async function preview(places: Place[], flags: SetupFlags, voice: Voice): Promise<void> {
  const browser = await (await browserSteps()).probeBrowser();
  const builds = [
    ...("problem" in browser ? [`Would install a Chromium: ${browser.problem}`] : []),
    ...((await isBrowseCurrent()) ? [] : ["Would build browse"]),
  ];
  for (const line of builds) console.log(line);
  const count = builds.length + carryOut(installTasks(places, flags, voice), flags, voice);
  if (count === 0) console.log("Nothing would change.");
}

async function install(places: Place[], flags: SetupFlags, voice: Voice): Promise<void> {
  const browser = await (await browserSteps()).ensureBrowser(voice);
  if ("path" in browser) voice.done(`Browser: ${fromHome(browser.path)}`);
  voice.done(`browse: ${(await buildBrowse()) ? "built" : "up to date"}`);
  carryOut(installTasks(places, flags, voice), flags, voice);

  const proofrun = inPack("bin/proofrun");
  if ("problem" in browser) {
    voice.warn(`${browser.problem} Then run: ${SETUP} --no-skills`);
    process.exitCode = Exit.environment;
  } else if (flags.demo) {
    voice.working("");
    const demo = Bun.spawn([proofrun, "demo"], { stdio: ["inherit", "inherit", "inherit"] });
    process.exitCode = (await demo.exited) || process.exitCode;
  } else if (!process.exitCode) {
    const isOnPath = Bun.which("proofrun") !== null;
    voice.done(`Ready. Try: ${isOnPath ? "proofrun" : shellWord(proofrun)} demo`);
  }
}

export async function setUp(flags: SetupFlags): Promise<void> {
  const voice = voiceFor(flags.quiet);
  if (flags.list) return list(flags);
  if (flags.uninstall) return uninstall(flags, voice);
  const places = flags.skills ? placesFor(flags) : [];
  if (flags.allowOutsideSandbox && !places.some(({ host }) => host.sandboxRules)) {
    const able = HOSTS.filter(({ sandboxRules }) => sandboxRules).map(({ name }) => `--host ${name}`);
    throw badInput(`--allow-outside-sandbox is for none of these hosts. Add: ${able.join(" or ")}`);
  }
  await (flags.dryRun ? preview : install)(places, flags, voice);
}
