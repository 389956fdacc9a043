// What other features may use of this one: how to tell from a project's files how its app starts.
export { openGit } from "./context/git/git.ts";
export type { Command } from "./context/project/command.ts";
export { findCommands } from "./context/project/commands.ts";
export { findDevUrl } from "./context/project/dev-url.ts";
export { projectFolder } from "./context/project/manifests.ts";
export { Repo } from "./context/project/repo.ts";
export { isStaticSite, STATIC_SITE } from "./context/project/web-server.ts";
