import { existsSync, readdirSync } from "node:fs";
import { homedir } from "node:os";
import { basename, dirname, join } from "node:path";
import { badEnvironment } from "../../src/errors/failure.ts";
import { inPack } from "../../src/files/pack.ts";

const SHELLS = ["chromium-headless-shell", "chrome-headless-shell"];
const BROWSERS = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "microsoft-edge"];
const MAC_APPS = ["Google Chrome", "Chromium", "Microsoft Edge"].flatMap((name) =>
  ["/Applications", join(homedir(), "Applications")].map((folder) =>
    join(folder, `${name}.app`, "Contents/MacOS", name),
  ),
);

/** Playwright says where its full Chromium would be. Its headless shell sits in a folder beside it. */
function downloadedShell(downloaded: string): string | undefined {
  let folder = downloaded;
  while (folder !== dirname(folder) && !/^chromium-\d+$/.test(basename(folder))) folder = dirname(folder);
  const shell = join(dirname(folder), basename(folder).replace("chromium-", "chromium_headless_shell-"));
  if (folder === dirname(folder) || !existsSync(shell)) return undefined;
  return readdirSync(shell)
    .flatMap((build) => ["chrome-headless-shell", "headless_shell"].map((name) => join(shell, build, name)))
    .find((path) => existsSync(path));
}

/**
 * The Chromium to run, or undefined when the machine has none. A headless shell comes first where
 * no window is wanted, since it starts three times as fast.
 */
export function findChromium(
  downloaded: string,
  headed = false,
  named = process.env.PROOFRUN_CHROMIUM,
): string | undefined {
  if (named && !(headed && /headless.shell/.test(named))) {
    const path = Bun.which(named);
    if (path) return path;
    throw badEnvironment(
      `PROOFRUN_CHROMIUM names ${named}, which is not a program. Correct it, or unset it and run: ${inPack("setup")} --no-skills`,
    );
  }
  const onPath = (names: string[]): (string | null)[] => names.map((name) => Bun.which(name));
  const shells = headed ? [] : [downloadedShell(downloaded), ...onPath(SHELLS)];
  return [...shells, downloaded, ...onPath(BROWSERS), ...MAC_APPS].find(
    (path): path is string => typeof path === "string" && existsSync(path),
  );
}
