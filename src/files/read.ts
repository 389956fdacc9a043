import { readFileSync, statSync } from "node:fs";
import { badInput, codeOf, messageOf } from "../errors/failure.ts";
import { displayPath } from "./places.ts";

const MAX_BYTES = 1_000_000;

/** UTF-16 says so with a byte-order mark, or gives itself away by the zero beside each ASCII letter. */
function encodingOf(bytes: Uint8Array): "utf-8" | "utf-16le" | "utf-16be" {
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return "utf-16le";
  if ((first === 0xfe && second === 0xff) || (first === 0 && second)) return "utf-16be";
  return "utf-8";
}

function readBytes(path: string, maxBytes: number): Uint8Array {
  const name = displayPath(path);
  try {
    const file = statSync(path);
    if (!file.isFile()) throw badInput(`${name} is not a file.`);
    if (file.size > maxBytes)
      throw badInput(`${name} has ${file.size} bytes, and the limit is ${maxBytes / 1e6} MB. Split it.`);
    return readFileSync(path);
  } catch (error) {
    if (codeOf(error) === undefined) throw error;
    throw badInput(codeOf(error) === "ENOENT" ? `${name} does not exist.` : `${name}: ${messageOf(error)}`);
  }
}

/** Reads a file that a person saved, whatever their editor made of its encoding and line ends. */
export function readText(path: string, maxBytes = MAX_BYTES): string {
  const bytes = readBytes(path, maxBytes);
  const encoding = encodingOf(bytes);
  const text = new TextDecoder(encoding).decode(bytes).replace(/\r\n?/g, "\n");
  const isValid = !text.includes("\0") && (!text.includes("\ufffd") || decodesCleanly(bytes, encoding));
  if (isValid) return text.replace(/^\ufeff/, "");
  const line = text.split("\n").findIndex((each) => each.includes("\ufffd") || each.includes("\0")) + 1;
  throw badInput(
    `${displayPath(path)}:${line}: this line is not UTF-8 text. A legacy encoding such as Windows-1252 cannot be told from others, so save the file as UTF-8.`,
  );
}

function decodesCleanly(bytes: Uint8Array, encoding: ReturnType<typeof encodingOf>): boolean {
  try {
    new TextDecoder(encoding, { fatal: true }).decode(bytes);
    return true;
  } catch {
    return false;
  }
}
