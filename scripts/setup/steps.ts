import { HOSTS } from "../../hosts/index.ts";
import { isFound } from "../../hosts/locate.ts";
import { codeOf, Exit, messageOf } from "../../src/errors/failure.ts";
import { inPack } from "../../src/files/pack.ts";
import { shellWord } from "../../src/process/shell.ts";
import { buildBrowse } from "../build.ts";
import { loadTemplates } from "../skills/templates.ts";
import { ensureBrowser } from "./browser.ts";
import type { SetupFlags } from "./flags.ts";
import { installSkills } from "./install.ts";
import { linkCommand } from "./link.ts";
import { fromHome, type Voice, voiceFor } from "./voice.ts";

const SETUP = shellWord(inPack("setup"));

/** A folder that cannot be written spoils only its own step. */
function attempt(what: string, voice: Voice, work: () => void): void {
  try {
    work();
  } catch (error) {
    if (codeOf(error) === undefined) throw error;
    voice.warn(`Could not ${what}: ${messageOf(error)}. Mend that, and run setup again.`);
    process.exitCode = Exit.environment;
  }
}

function installForHosts({ host: names = ["auto"], prefix }: SetupFlags, voice: Voice): void {
  const hosts = HOSTS.filter(
    (host) => names.includes(host.name) || (names.includes("auto") && isFound(host)),
  );
  if (hosts.length === 0) {
    const choices = HOSTS.map(({ name }) => name).join(", ");
    voice.warn(
      `No coding agent was found, so no skills were installed. To name one (${choices}): ${SETUP} --host NAME`,
    );
  }
  const templates = loadTemplates();
  for (const host of hosts) {
    attempt(`install the skills for ${host.label}`, voice, () => {
      const { folder, names, clashes } = installSkills(host, templates, prefix === false ? "" : prefix);
      const list = names.map((name) => host.sigil + name).join(", ");
      if (list) voice.done(`${host.label}: ${list} in ${fromHome(folder)}`);
      for (const { path, remedy } of clashes) {
        voice.warn(
          `${fromHome(path)} is not ours, and was left untouched. To install ours beside it: ${SETUP} --host ${host.name} ${remedy}`,
        );
      }
    });
  }
}

export async function setUp(flags: SetupFlags): Promise<void> {
  const voice = voiceFor(flags.quiet);
  const browser = await ensureBrowser(voice);
  if ("path" in browser) voice.done(`Browser: ${fromHome(browser.path)}`);
  voice.done(`browse: ${(await buildBrowse()) ? "built" : "up to date"}`);
  if (flags.skills) {
    installForHosts(flags, voice);
    attempt("put proofrun on the PATH", voice, () => linkCommand(voice));
  }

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
