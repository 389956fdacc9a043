/** The git root above the absolute path `folder`, else the folder itself. */
export function projectRoot(folder: string): string {
  for (let current = folder; current !== ""; current = current.slice(0, current.lastIndexOf("/"))) {
    // The size of what does not exist is 0. The browse client cannot afford to load `node:fs`.
    if (Bun.file(`${current}/.git`).size > 0) return current;
  }
  return folder;
}
