import { inDependency, inPack } from "../../../src/files/pack.ts";

/** One way to get a Chromium. */
export interface Source {
  title: string;
  commands: string[][];
  env?: Record<string, string>;
}

const APT = ["apt-get", "-o", "DPkg::Lock::Timeout=120"];

function fromApt(name: string, before: string[] = []): Source {
  const apt = [...before, ...APT];
  return {
    title: `Installing the system's ${name} package…`,
    commands: [
      [...apt, "update"],
      [...apt, "install", "--yes", "--no-install-recommends", name, "fonts-liberation"],
    ],
    env: { DEBIAN_FRONTEND: "noninteractive" },
  };
}

function systemPackages(before?: string[]): Source[] {
  if (!Bun.which("apt-get")) return [];
  return ["chromium-headless-shell", "chromium"].map((name) => fromApt(name, before));
}

const DOWNLOAD: Source = {
  title: "Downloading Playwright's Chromium…",
  commands: [
    [inPack("bin/bun"), inDependency("playwright", "cli.js"), "install", "--only-shell", "chromium"],
  ],
  // Playwright would also delete browsers that it believes no other project uses.
  env: { PLAYWRIGHT_SKIP_BROWSER_GC: "1" },
};

const maySudo = (): boolean =>
  Boolean(process.stdin.isTTY && process.stdout.isTTY && Bun.which("sudo")) &&
  confirm("The download did not give a working browser. Install the system's Chromium with sudo apt-get?");

/** The ways to try, in order. The question about sudo comes only when the others have been used up. */
export function* browserSources(): Generator<Source> {
  const isRoot = process.getuid?.() === 0;
  if (isRoot) yield* systemPackages();
  yield DOWNLOAD;
  const withSudo = isRoot ? [] : systemPackages(["sudo"]);
  if (withSudo.length > 0 && maySudo()) yield* withSudo;
}
