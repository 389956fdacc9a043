// A Python project from `qa serve` to the replay of its regression tests in a clone.
import { expect, test } from "bun:test";
import { chmodSync, existsSync, rmSync } from "node:fs";
import { join } from "node:path";
import { parse } from "yaml";
import { freePort } from "../../../src/process/server.ts";
import { makeProject } from "../../../test/project.ts";

const SCENARIO = "qa/regressions/proofrun.yaml";
const FINDING = ["--severity=high", "--category=content", "--step=Look", "--evidence=Seen"];

/** It has Django's command line, and counts its visits in a file that only `migrate` makes. */
const MANAGE = `import http.server, os, sys

def note(line):
    with open("db.sqlite3", "r+" if line == "visit" else "a") as rows:
        rows.seek(0, 2)
        rows.write(line + "\\n")

class Page(http.server.BaseHTTPRequestHandler):
    def do_GET(self):
        if self.path == "/visit":
            note("visit")
        self.send_response(200)
        self.send_header("content-type", "text/html")
        self.end_headers()
        rows = open("db.sqlite3").read()
        self.wfile.write(f"<p>{open('words.txt').read()}<p>Books {rows.count('book')}, visits {rows.count('visit')}.<p>{os.environ.get('FROM')}".encode())

if sys.argv[1] == "runserver":
    http.server.ThreadingHTTPServer(("127.0.0.1", int(sys.argv[2])), Page).serve_forever()
note("book" if sys.argv[1] == "loaddata" else "tables")
`;

test.if(Bun.which("python3") !== null)(
  "each commit's regression tests have their files, and replay twice in a clone with no database",
  async () => {
    await using app = makeProject({
      ".gitignore": ".venv\n*.sqlite3\n",
      ".venv/bin/python": '#!/bin/sh\nFROM=${FROM:-virtualenv} exec python3 "$@"\n',
      "manage.py": MANAGE,
      "shop/fixtures/books.json": "[]",
      "db.sqlite3": "book\n",
      "words.txt": "",
    });
    chmodSync(join(app.dir, ".venv/bin/python"), 0o755);
    rmSync(join(app.dir, ".git/HEAD"));
    const sh = async (line) => (await app.start(["sh", "-c", line])).stdout;
    await sh(
      "git init && git config user.name T && git config user.email t@example.com && git add -A && git commit -m Start",
    );
    const qa = async (...args) => {
      const { code, stderr } = await app.proofrun(["qa", ...args]);
      expect({ args, code, stderr }).toMatchObject({ args, code: 0 });
    };
    const url = `http://127.0.0.1:${freePort()}`;
    const page = () => fetch(url, { keepalive: false }).then((response) => response.text());
    const words = ["One", "Two", "Three"];
    try {
      await qa("serve", url);
      expect(await page()).toEndWith("virtualenv");
      await qa("serve", "--command", `FROM=flag ${app.dir}/.venv/bin/python manage.py runserver`);
      await qa("serve");
      expect(await page()).toEndWith("flag");
      await qa("start", url, "--no-audit");
      for (const [at, word] of words.entries()) {
        await qa("add", "--title", word, ...FINDING);
        const visit = at === 0 ? ["goto /visit", "expect text 'Books 1, visits 1.'"] : ["goto /"];
        await qa("repro", String(at + 1), ...visit, `expect text ${word} --timeout 200`);
      }
    } finally {
      await qa("serve", "--stop");
    }
    const listed = (text) => parse(text).suites.map(({ name }) => name);
    const committed = async () => listed(await sh(`git show HEAD:${SCENARIO}`));
    app.write("other.txt", "A fix that will be taken back");
    await qa("commit", "2", "other.txt", "-m", "guess");
    expect(await committed()).toEqual(["two"]);
    app.write("words.txt", "One");
    await qa("commit", "1", "words.txt", "-m", "say it");
    expect(await committed()).toEqual(["one", "two"]);
    await qa("revert", "2");
    expect([await committed(), listed(app.read(SCENARIO))]).toEqual([["one"], ["one", "three"]]);
    expect(await sh('git grep -lF -e "$PWD" HEAD')).toBe("");

    await sh("git clone . ../clone");
    const clone = join(app.root, "clone");
    const replay = (cwd) => app.proofrun(["run", "--frozen", "--no-trace", "--scenario", SCENARIO], { cwd });
    for (const _ of ["first", "second"])
      expect(await replay(clone)).toMatchObject({ code: 0, stdout: expect.stringContaining("1 passed") });
    expect(existsSync(join(clone, "db.sqlite3"))).toBe(false);

    await sh("git commit -am 'fix(qa): ISSUE-002 — with git itself'");
    const { stdout } = await app.proofrun([
      "qa",
      "fix",
      "2",
      "--status",
      "best-effort",
      "--note",
      "Unproven",
    ]);
    expect(stdout.match(/scenario names \S+/g)).toEqual(["scenario names qa/regressions/three.md,"]);

    const scripts =
      "PROOFRUN_RUN_DIR=$HOME; export PROOFRUN_RUN_DIR; sh prepare-data.sh && sh remove-data.sh";
    await sh(`cd qa/regressions; ${scripts}`);
    expect(app.read("db.sqlite3")).toBe("book\nvisit\ntables\n");
  },
);
