// Apart from the kit's socket.ts, since a thin client loads this for every call and must do without `node:fs`.

/** Where daemons listen. Not under TMPDIR, which differs between shells, nor HOME, which may be too long for a socket. */
export const FOLDER = `/tmp/proofrun-${process.getuid?.() ?? 0}`;

/** Whether only this user can reach the sockets, or put one in their place. */
export function isPrivate({ uid, mode }: { uid: number; mode: number }): boolean {
  // A sandbox may map user ids, but anyone else's private folder is closed to all but root anyway.
  return (mode & 0o077) === 0 && (process.getuid?.() !== 0 || uid === 0);
}
