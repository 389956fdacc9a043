// An agent's way round a divergence, as the journal shows it.
import { z } from "zod";
import type { JournalEntry } from "../flow/journal.ts";
import { plural } from "../text/display.ts";

export const repairSchema = z.object({
  step: z.int(),
  /** The recorded commands that it stands in for, counted through the recording. `to` is not one of them. */
  from: z.int(),
  to: z.int(),
  /** The agent's entries in the journal. The one before them is the divergence. */
  journalFrom: z.int(),
  journalTo: z.int().optional(),
});
export type Repair = z.infer<typeof repairSchema>;

const isDeed = ({ kind, problem }: JournalEntry): boolean =>
  !problem && (kind === "action" || kind === "capture");

export const divergenceOf = ({ journalFrom }: Repair, journal: JournalEntry[]): JournalEntry =>
  journal[journalFrom - 1] as JournalEntry;

/** What the agent did. Its checks are its own business: only the recorded ones are proof. */
export const deedsOf = ({ journalFrom, journalTo }: Repair, journal: JournalEntry[]): JournalEntry[] =>
  journal.slice(journalFrom, journalTo).filter(isDeed);

/** The journal as a replay of the repaired recording would have written it. */
export function asRepaired(repairs: Repair[], journal: JournalEntry[]): JournalEntry[] {
  const isAgents = (at: number): boolean =>
    repairs.some(({ journalFrom, journalTo = Infinity }) => at >= journalFrom && at < journalTo);
  return journal.filter((entry, at) => !isAgents(at) || isDeed(entry));
}

/** What keeps the agent's work from standing in for the recorded commands. */
export function repairGaps(repair: Repair, journal: JournalEntry[]): string[] {
  const deeds = deedsOf(repair, journal).filter(({ skipped }) => !skipped);
  const { kind, summary } = divergenceOf(repair, journal);
  const stray = deeds.find(({ step }) => step !== repair.step);
  if (stray)
    return [`Only step ${repair.step} was to be repaired, and step ${stray.step} has: ${stray.summary}.`];
  if (deeds.some((deed) => deed.kind === kind)) return [];
  return [`Step ${repair.step} has no ${kind} in place of: ${summary}.`];
}

/** A repair may rightly be shorter than what it replaces, so this is said only once the replay has failed. */
export function shortfallOf(repair: Repair, journal: JournalEntry[]): string | undefined {
  const [done, replaced] = [deedsOf(repair, journal).length, repair.to - repair.from];
  if (done >= replaced) return undefined;
  return `The repair of step ${repair.step} has ${plural(done, "action")} in place of ${replaced}, so the fault may be its own and not the app's. Run the suite again for another.`;
}
