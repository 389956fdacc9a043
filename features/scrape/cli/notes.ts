import { badInput } from "../errors/failure.ts";
import { projectRoot } from "../files/project-root.ts";
import { addNote, describeNotes, readNotes, removeNote, siteOf } from "../scrape/notes.ts";
import { printable } from "../text/display.ts";
import { answer, type JsonFlag } from "./terminal.ts";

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
