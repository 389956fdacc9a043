import { answer, type JsonFlag } from "../../../src/command-line/terminal.ts";
import { badInput } from "../../../src/errors/failure.ts";
import { projectRoot } from "../../../src/files/project-root.ts";
import { printable } from "../../../src/text/display.ts";
import { addNote, describeNotes, readNotes, removeNote, siteOf } from "../notes.ts";

const warn = (message: string): void => console.error(printable(message));

export function notes(typed: string | undefined, flags: JsonFlag & { add?: string; remove?: string }): void {
  const project = projectRoot(process.cwd());
  const site = typed === undefined ? undefined : siteOf(typed);
  if (flags.add !== undefined && flags.remove !== undefined)
    throw badInput("Give --add or --remove, and not both.");
  if (flags.remove !== undefined) {
    removeNote(project, flags.remove);
    answer(flags, { format_version: 1, removed: flags.remove }, [`Removed the note ${flags.remove}.`]);
  } else if (flags.add !== undefined) {
    if (site === undefined) throw badInput("A note is on a site. Run: proofrun scrape notes SITE --add TEXT");
    const added = addNote(project, site, flags.add);
    answer(flags, { format_version: 1, added }, [`Kept as note ${added.id} on ${site}.`]);
  } else {
    const found = readNotes(project, warn, site);
    const none = `This project has no notes${site ? ` on ${site}` : ""}.`;
    answer(flags, { format_version: 1, notes: found }, found.length > 0 ? describeNotes(found) : [none]);
  }
}
