import { z } from "zod";

/** What a skill may do without asking. */
export interface Grants {
  /** The words that each allowed command begins with, the program's full path first. */
  commands: string[][];
  /** Globs of files to read, beside the skill's own. */
  reads: string[];
}

const inHome = z.string().regex(/^~\/[\w./-]+$/, "must be a path that starts with ~/");

const hostSchema = z.strictObject({
  /** What `--host` calls it. */
  name: z.string().regex(/^[a-z][a-z0-9-]*$/),
  label: z.string().min(1),
  /** The host counts as found if this is on the PATH, or if its home folder exists. */
  program: z.string().min(1),
  home: inHome,
  /** The environment variable that moves `home`, and all that is in it. */
  homeVariable: z.string().optional(),
  skillsFolder: inHome,
  /** Other folders in which a skill of the same name would clash with ours. */
  alsoReads: z.array(inHome).default([]),
  /** What a user types before a skill's name. */
  sigil: z.string(),
  /** The keys of a template's front matter that it understands, beside `name` and `description`. */
  frontMatter: z.array(z.string()).default([]),
  /** The front matter that gives a skill its permissions. */
  grant: z
    .custom<(grants: Grants) => Record<string, unknown>>((value) => typeof value === "function")
    .optional(),
  /** A template of what an agent has to know to run our programs there. Skills get it as `it.advice`. */
  advice: z.string().default(""),
});

/** A coding agent that skills are installed into. */
export type Host = z.infer<typeof hostSchema>;

export const defineHost = (config: z.input<typeof hostSchema>): Host => hostSchema.parse(config);
