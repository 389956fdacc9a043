// The codes of an authenticator app, as RFC 6238 makes them. An export depends on Playwright alone, so it has no `otpauth`.
import { createHash, createHmac } from "node:crypto";
import { mkdirSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";

function fromBase32(written: string): Buffer {
  const letters = written.replace(/[\s=-]/g, "").toUpperCase();
  if (!/^[A-Z2-7]{2,}$/.test(letters))
    throw new Error("The key is neither base32 nor an otpauth://totp/ address.");
  const bits = Array.from(letters, (letter) =>
    "ABCDEFGHIJKLMNOPQRSTUVWXYZ234567".indexOf(letter).toString(2).padStart(5, "0"),
  );
  return Buffer.from((bits.join("").match(/.{8}/g) ?? []).map((byte) => Number.parseInt(byte, 2)));
}

/** When the first period begins whose code no test has had, in this run or the one just before. */
function claimPeriod(key: Buffer, length: number): number {
  const folder = join(tmpdir(), `e2e-totp-${createHash("sha256").update(key).digest("hex").slice(0, 16)}`);
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  for (const name of readdirSync(folder)) {
    if (/^\d+$/.test(name) && Number(name) < Date.now() - 2 * length)
      rmSync(join(folder, name), { force: true });
  }
  // A code that is about to lapse would do so on its way to the server.
  const present = Math.floor((Date.now() + Math.min(3000, length / 4)) / length) * length;
  for (let start = present; ; start += length) {
    try {
      writeFileSync(join(folder, String(start)), "", { flag: "wx" });
      return start;
    } catch (error) {
      if ((error as { code?: string }).code !== "EEXIST") throw error;
    }
  }
}

/** The next code for a base32 key or an otpauth:// address. A code works once, so this may wait for a new one. */
export async function totpCode(written: string): Promise<string> {
  const given = /^otpauth:\/\/totp\//i.test(written.trim())
    ? new URLSearchParams(written.trim().replace(/^[^?]*/, ""))
    : new URLSearchParams({ secret: written });
  const key = fromBase32(given.get("secret") ?? "");
  const [length, digits] = [(Number(given.get("period")) || 30) * 1000, Number(given.get("digits")) || 6];
  const start = claimPeriod(key, length);
  await pause(Math.max(start - Date.now(), 0));
  const counter = Buffer.from((start / length).toString(16).padStart(16, "0"), "hex");
  const hash = createHmac(given.get("algorithm") ?? "sha1", key)
    .update(counter)
    .digest();
  const number = hash.readUInt32BE(hash.readUInt8(hash.length - 1) & 15) & 0x7fffffff;
  return String(number % 10 ** digits).padStart(digits, "0");
}
