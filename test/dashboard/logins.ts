/** A zip archive of one empty file. */
export function zipOf(name) {
  const record = (mark, bytes) => Buffer.concat([Buffer.from(mark)], bytes);
  const [file, index, end] = [record("PK\x03\x04", 30), record("PK\x01\x02", 46), record("PK\x05\x06", 22)];
  file.writeUInt16LE(name.length, 26);
  index.writeUInt16LE(name.length, 28);
  end.writeUInt16LE(1, 8);
  end.writeUInt16LE(1, 10);
  end.writeUInt32LE(index.length + name.length, 12);
  end.writeUInt32LE(file.length + name.length, 16);
  return Buffer.concat([file, Buffer.from(name), index, Buffer.from(name), end]);
}

/** A suite's files that hold logins, and have nothing but their names or contents to show it. */
export const LOGINS = {
  "evidence/trace.zip": "SECRET",
  "evidence/attempt-1/trace-2.zip": "SECRET",
  "evidence/renamed.png": zipOf("SECRET.trace"),
  "evidence/cut-short.zip": "PK\x03\x04SECRET",
  "evidence/state/cart.json": "SECRET",
  "evidence/admin.txt": JSON.stringify(
    { format_version: 1, cookies: [{ value: "SECRET" }], origins: [] },
    null,
    2,
  ),
  "evidence/jar.txt": "# Netscape HTTP Cookie File\nSECRET",
  "evidence/session.har": "SECRET",
};
