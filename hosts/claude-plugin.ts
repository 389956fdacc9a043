// The repository as a Claude Code plugin, and as the marketplace that offers it.
import { description, license, name, version } from "../package.json";
import { claude } from "./claude.ts";
import type { Host } from "./define.ts";

const SKILLS = "hosts/claude-plugin";
const author = { name: "The proofrun authors" };

/** Claude Code puts a plugin's `bin` on the PATH, so its skills call `proofrun` by name. */
export const PLUGIN = {
  host: { ...claude, call: `/${name}:NAME` } satisfies Host,
  skillsFolder: SKILLS,
  manifests: {
    ".claude-plugin/plugin.json": { name, version, description, author, license, skills: `./${SKILLS}` },
    ".claude-plugin/marketplace.json": {
      name,
      description,
      owner: author,
      plugins: [{ name, description, source: "./" }],
    },
  },
};
