import { existsSync } from "node:fs";
import { basename, dirname } from "node:path";
import lock from "../package-lock.json";
import { inPack } from "../src/files/pack.ts";

/** An npm registry on loopback that offers what our own node_modules holds, less the development tools. */
export function serveRegistry() {
  const folders = Object.entries(lock.packages)
    .filter(([folder, { dev }]) => folder && !dev && existsSync(inPack(folder, "package.json")))
    .map(([folder]) => inPack(folder));

  async function versionsOf(name, origin) {
    const entries = folders.map(async (folder, index) => {
      if (!folder.endsWith(`node_modules/${name}`)) return [];
      const manifest = await Bun.file(`${folder}/package.json`).json();
      return [[manifest.version, { ...manifest, dist: { tarball: `${origin}/-/${index}.tgz` } }]];
    });
    return Object.fromEntries((await Promise.all(entries)).flat());
  }

  const server = Bun.serve({
    hostname: "127.0.0.1",
    port: 0,
    idleTimeout: 120,
    async fetch(request) {
      const { pathname, origin } = new URL(request.url);
      const folder = folders[/^\/-\/(\d+)\.tgz$/.exec(pathname)?.[1]];
      // npm takes a tarball uncompressed too, and drops its top folder whatever that is called.
      if (folder) {
        const tar = ["tar", "-cf", "-", "--exclude=node_modules", "-C", dirname(folder), basename(folder)];
        return new Response(await Bun.spawn(tar).stdout.bytes());
      }
      const name = decodeURIComponent(pathname.slice(1));
      const versions = await versionsOf(name, origin);
      const [latest] = Object.keys(versions);
      return latest
        ? Response.json({ name, versions, "dist-tags": { latest } })
        : new Response("", { status: 404 });
    },
  });
  return { url: server.url.href, [Symbol.dispose]: () => server.stop(true) };
}
