// The files that hold an app's data on this machine, and that a clone lacks.
import { basename, join } from "node:path";
import { gitList } from "../../../src/process/git.ts";
import type { Repo } from "../context/project/repo.ts";

const DATABASE = /\.(sqlite3?|db)$|(^|\/)((db|data|database|store)|(data|db|instance)\/[^/]+)\.jsonl?$/;
const SEED_SCRIPT = /(^|\/)(seed|populate|init[_-]?db)[^/]*$/;
const NOT_THE_APP = /(^|\/)(tests?|tmp|cache)\/|(^|[/_.-])test[^/]*$/;
const SKIPPED = ["node_modules", "vendor", "venv", "env", ".*/"].map((name) => `--exclude=${name}`);

/** From `folder`. A file that the code does not name may be a stray one, whose absence says nothing. */
export function dataFilesOf(repo: Repo, folder: string): string[] {
  const app = join(repo.root, folder);
  const seeds = repo.files.filter((path) => SEED_SCRIPT.test(path)).map((path) => repo.text(path));
  const isSeeded = (path: string): boolean =>
    path.endsWith(".json") && seeds.some((code) => code.includes(basename(path)));
  // Prisma names its file in .env, which is not committed.
  const isNamed = (path: string): boolean =>
    path.startsWith("prisma/") ||
    gitList(app, "grep", "-lzF", "-e", basename(path), "--", ":(exclude,glob)**/.*ignore").length > 0;
  return gitList(app, "ls-files", "-z", "--others", ...SKIPPED).filter(
    (path) => !NOT_THE_APP.test(path) && (isSeeded(path) || (DATABASE.test(path) && isNamed(path))),
  );
}
