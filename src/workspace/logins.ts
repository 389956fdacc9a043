// Tells the files that hold logins. A copied run has lost its modes, so names and contents count too.
import type { Stats } from "node:fs";
import { readPart } from "../files/within.ts";

const TRACE_NAME = /(^|\/)trace[^/]*\.zip$|\.(trace|network)$/i;
const LOGIN_NAME = /(^|\/)state\/|\.har$/i;
const STATE_KEY = /"(cookies|origins)"\s*:\s*\[|"(session_storage|captured)"\s*:\s*\{|"httpOnly"\s*:/;
const COOKIE_FILE = /^# (Netscape )?HTTP Cookie File/;

const ZIP_START = "PK\x03\x04";
const ZIP_END = "PK\x05\x06";
const ZIP_END_BYTES = 22;
const LONGEST_ZIP_COMMENT = 65_535;
const LONGEST_ZIP_INDEX = 8_000_000;

/** An archive whose list of files cannot be read may be a trace that was cut short. */
function mayHoldTrace(path: string, size: number): boolean {
  const length = Math.min(size, ZIP_END_BYTES + LONGEST_ZIP_COMMENT);
  const tail = readPart(path, size - length, length);
  const end = tail.lastIndexOf(ZIP_END);
  if (end === -1 || end + ZIP_END_BYTES > tail.length) return true;
  const [indexBytes, indexStart] = [tail.readUInt32LE(end + 12), tail.readUInt32LE(end + 16)];
  if (indexBytes > LONGEST_ZIP_INDEX || indexStart + indexBytes > size) return true;
  return /\.(trace|network)/.test(readPart(path, indexStart, indexBytes).toString("latin1"));
}

export type Login = "trace" | "state" | "private";

/** `name` is the file's path among the evidence, and `head` is how it begins. */
export function loginIn(path: string, name: string, entry: Stats, head: Buffer): Login | undefined {
  const text = head.toString().trimStart();
  if (TRACE_NAME.test(name) || (text.startsWith(ZIP_START) && mayHoldTrace(path, entry.size))) return "trace";
  if (LOGIN_NAME.test(name) || COOKIE_FILE.test(text)) return "state";
  if (/^[{[]/.test(text) && !/(^|\/)agent\.log$/.test(name) && STATE_KEY.test(text)) return "state";
  return (entry.mode & 0o077) === 0 ? "private" : undefined;
}
