import { fenced } from "../../../browse/cli/output.ts";
import { answer, type JsonFlag } from "../../../src/command-line/terminal.ts";
import { caught } from "../../../src/errors/caught.ts";
import { Exit, Failure, failed } from "../../../src/errors/failure.ts";
import { displayPath } from "../../../src/files/places.ts";
import { plural, printable } from "../../../src/text/display.ts";
import type { Wishes } from "../draft.ts";
import { refuseTaken, Shelves } from "../shelves.ts";
import type { Staged } from "../stage.ts";
import { askDaemon } from "./ask-daemon.ts";

type SessionFlags = JsonFlag & { session?: string };
type SaveFlags = SessionFlags & Wishes & { user?: boolean; force?: boolean; yes?: boolean };

function agrees(question: string, flags: SaveFlags): boolean {
  const canAsk = process.stdin.isTTY && process.stdout.isTTY && !flags.json;
  return flags.yes === true || (canAsk && confirm(question));
}

export function save(name: string, flags: SaveFlags): void {
  const shelves = new Shelves(process.cwd());
  const slot = shelves.slot(name, flags.user ? "user" : "project");
  const place = displayPath(slot.folder);
  if (!flags.force) refuseTaken(slot);
  const staged = caught(() => askDaemon<Staged>({ job: "stage", wishes: flags }, flags.session));
  if (staged instanceof Failure) throw new Failure(staged.exitCode, `${staged.message}\nNothing was saved.`);
  const { files, rows, remarks } = staged;
  const verdict = `The saved page and the site both give the accepted data (${plural(rows, "row")}).`;
  if (!flags.json) console.log(printable([fenced([files.recipe.trimEnd()]), ...remarks, verdict].join("\n")));
  if (!agrees(`Save it in ${place}?`, flags))
    throw failed("Nothing was saved, since the user has not agreed. Once they do, run this again with --yes");
  shelves.install(slot, files, flags.force === true);
  const [first, second] = shelves.all().filter((other) => other.name === name);
  answer(flags, { format_version: 1, saved: slot, rows, remarks }, [
    `Saved in ${place}, with a copy of the page's text: look at that before you share it.`,
    ...(first && second ? [`The ${first.source} recipe of that name hides the ${second.source} one.`] : []),
    `Run: proofrun scrape run ${name}`,
  ]);
}

export function test(names: string[], flags: SessionFlags & { live?: boolean }): void {
  const shelves = new Shelves(process.cwd());
  const slots = names.length > 0 ? names.map((name) => shelves.find(name)) : shelves.all();
  const results = slots.map((slot) => {
    const said = caught(() =>
      askDaemon<string>({ job: "test", ...slot, live: flags.live === true }, flags.session),
    );
    if (!(said instanceof Failure)) return { ...slot, status: "PASS", reason: said, exit_code: Exit.ok };
    if (said.exitCode === Exit.environment) throw said;
    return { ...slot, status: "FAILED", reason: said.message, exit_code: said.exitCode };
  });
  const lines = results.map(({ status, name, source, reason }) => `${status} ${name} (${source}): ${reason}`);
  answer(flags, { format_version: 1, results }, lines);
  process.exitCode = Math.max(Exit.ok, ...results.map(({ exit_code }) => exit_code));
}
