import { z } from "zod";

/** A skill, as a host's config is told of it. */
export interface SkillFacts {
  /** With the user's prefix. */
  name: string;
  /** What a user types to call it. */
  call: string;
  summary: string;
  /** The words that each command it may run unasked begins with. */
  commands: string[][];
  /** Globs of files that it may read, beside its own. */
  reads: string[];
}

const fn = <Signature>() => z.custom<Signature>((value) => typeof value === "function", "must be a function");

const SEGMENTS = String.raw`(?!\.\.?(/|$))[\w.-]+(/(?!\.\.?(/|$))[\w.-]+)*`;

/** A path that cannot lead out of the folder that it is joined to. */
export const innerPath = z.string().regex(new RegExp(`^${SEGMENTS}$`), "must be a relative path with no ..");
const inHome = z.string().regex(new RegExp(`^~/${SEGMENTS}$`), "must start with ~/ and have no ..");

/** A list whose first folder is written to. In the others, a skill of the same name would clash with ours. */
const folders = (path: z.ZodString) => z.tuple([path], path);

const frontMatterSchema = z
  .strictObject({
    /** The template's keys that the host gets, beside `name`. */
    allow: z.array(z.string()).optional(),
    /** Or those that it does not get. */
    deny: z.array(z.string()).optional(),
    rename: z.record(z.string(), z.string()).default({}),
    /** Fields that depend on the skill. One that is undefined is left out. */
    add: fn<(skill: SkillFacts) => Record<string, unknown>>().optional(),
    descriptionLimit: z.int().min(20).max(1024).default(1024),
    pastLimit: z.enum(["error", "truncate"]).default("error"),
  })
  .refine(({ allow, deny }) => !(allow && deny), "takes allow or deny, not both");

const hostSchema = z.strictObject({
  /** What `--host` calls it. */
  name: z
    .string()
    .regex(/^[a-z][a-z0-9-]*$/, "must be lowercase letters, digits and hyphens")
    .refine((name) => !["auto", "all"].includes(name), "is a word that --host has taken"),
  label: z.string().min(1),
  /** The host counts as found if one of these is on the PATH, or if its home folder exists. */
  programs: z.array(z.string().regex(/^[\w.-]+$/, "must be a program's bare name")).min(1),
  home: inHome,
  /** Folders that an environment variable can move, with all that is in them. */
  movedBy: z.record(inHome, z.string()).default({}),
  userFolders: folders(inHome),
  projectFolders: folders(innerPath).optional(),
  /** Names that its own commands have. */
  reserved: z.array(z.string()).default([]),
  /** What a user types to call a skill. */
  call: z.string().includes("NAME"),
  frontMatter: frontMatterSchema.prefault({}),
  /** Paths in a template, and what they are on this host. */
  paths: z.record(z.string().min(1), z.string()).default({}),
  /** Tools as a template names them ("the Bash tool"), and as this host does. */
  tools: z.record(z.string().regex(/^\w+$/), z.string()).default({ Bash: "shell" }),
  omit: z
    .strictObject({ skills: z.array(z.string()).default([]), partials: z.array(z.string()).default([]) })
    .prefault({}),
  /** More files for the skill's folder, by path. */
  sideFiles: fn<(skill: SkillFacts) => Record<string, string>>().optional(),
  /** A template of what an agent has to know to run our programs there. Skills get it as `it.advice`. */
  advice: z.string().default(""),
  /** The last word on the body of a SKILL.md. */
  adapt: fn<(body: string, skill: SkillFacts) => string>().optional(),
  /** The file that lets our commands out of its sandbox. Its comments must begin with `#`. */
  sandboxRules: z.strictObject({ file: inHome, ruleFor: fn<(command: string[]) => string>() }).optional(),
});

/** A coding agent that skills are installed into. */
export type Host = z.infer<typeof hostSchema>;

export function defineHost(config: z.input<typeof hostSchema>): Host {
  const { data, error } = hostSchema.safeParse(config);
  if (error) throw new Error(`The config of the host "${config.name}" is wrong:\n${z.prettifyError(error)}`);
  return data;
}

/** Two hosts with one folder would overwrite each other's skills. */
export function distinctHosts(hosts: Host[]): Host[] {
  const owners = new Map<string, Host>();
  for (const host of hosts) {
    const { name, programs, userFolders, projectFolders = [] } = host;
    const claims = [
      `the name ${name}`,
      ...programs.map((program) => `the program ${program}`),
      ...[userFolders[0], ...projectFolders.slice(0, 1)].map((folder) => `the folder ${folder}`),
    ];
    for (const claim of claims) {
      const owner = owners.get(claim);
      if (owner) throw new Error(`The hosts ${owner.label} and ${host.label} both have ${claim}.`);
      owners.set(claim, host);
    }
  }
  return hosts;
}
