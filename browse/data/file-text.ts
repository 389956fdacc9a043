// The text of a downloaded file. An export copies this file.
import { readFileSync } from "node:fs";

async function pdfText(bytes: Buffer): Promise<string> {
  // By a variable, so that an export which checks no PDF compiles without the package.
  const library = "unpdf";
  // PDF.js adds to the iterators' prototype through a global that Node 20 lacks.
  if (!("Iterator" in globalThis))
    Object.assign(globalThis, {
      Iterator: { prototype: Object.getPrototypeOf(Object.getPrototypeOf([].values())) },
    });
  const { extractText, getDocumentProxy } = await import(library).catch(() => {
    throw new Error("reading a PDF takes the package unpdf. Run: npm install --save-dev unpdf");
  });
  const { text } = await extractText(await getDocumentProxy(new Uint8Array(bytes), { verbosity: 0 }));
  return text.join("\n");
}

function decodedText(bytes: Buffer): string {
  const encoding = { fffe: "utf-16le", feff: "utf-16be" }[bytes.toString("hex", 0, 2)];
  if (!encoding && bytes.includes(0)) throw new Error("it is neither text nor a PDF");
  const text = new TextDecoder(encoding).decode(bytes);
  return text.includes("\ufffd") && !encoding ? new TextDecoder("windows-1252").decode(bytes) : text;
}

/** The rows of a CSV file, each as its cells without their quotes. */
function csvRows(text: string): string[][] {
  const count = (mark: string): number =>
    text.slice(0, text.indexOf("\n") + 1 || undefined).split(mark).length;
  const [mark] = [",", ";", "\t"].sort((one, other) => count(other) - count(one));
  const cells = text.matchAll(new RegExp(`(?:"((?:[^"]|"")*)"|([^${mark}\\r\\n]*))(${mark}|\\r?\\n|$)`, "g"));
  const rows: string[][] = [[]];
  for (const [, quoted, bare = "", end] of cells) {
    rows.at(-1)?.push(quoted?.replaceAll('""', '"') ?? bare);
    if (end !== mark) rows.push([]);
  }
  return rows;
}

/** The ways to read the file. A table is also read with spaces, and with spaced commas, between its cells. */
export async function fileReadings(path: string, name: string): Promise<string[]> {
  const bytes = readFileSync(path);
  if (bytes.toString("latin1", 0, 5) === "%PDF-") return [await pdfText(bytes)];
  const text = decodedText(bytes);
  // A server that fails may send its error page under the name that was asked for.
  if (/\.pdf$/i.test(name)) throw new Error(`it is no PDF, and begins ${JSON.stringify(text.slice(0, 60))}`);
  if (!/\.(csv|tsv)$/i.test(name)) return [text];
  const rows = csvRows(text);
  return [text, ...[" ", ", "].map((between) => rows.map((cells) => cells.join(between)).join("\n"))];
}

/** The whole name, in which `*` stands for anything. */
export const isNamedLike = (name: string, pattern: string): boolean =>
  new RegExp(`^${pattern.replace(/[\\^$.+?()[\]{}|]/g, "\\$&").replace(/\*+/g, ".*")}$`).test(name);

/** `Kettle,30` is in `Kettle,30,2`, though the commas make that read as one number. */
export const asCells = (wanted: string): string => wanted.replace(/[,;] ?/g, ", ");
