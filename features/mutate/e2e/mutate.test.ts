import { expect, test } from "bun:test";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { html } from "../../../test/project.ts";
import { bySuite, suiteProject } from "../../../test/support/suites.ts";

/** Each visitor has a count of their own, so every run starts at 0. */
function likesApp() {
  const counts = new Map();
  const of = ({ headers }) => headers.get("cookie") ?? `id=${crypto.randomUUID()}`;
  return {
    "/": (request) => {
      const id = of(request);
      return html(
        `<button onclick="document.body.classList.toggle('dark')">Theme</button><p>Likes <b id=n>${counts.get(id) ?? 0}</b></p><p>Rank 1</p>
         <button onclick="n.textContent++; fetch('/like', { method: 'POST' })">Like</button>`,
        { "set-cookie": id },
      );
    },
    "/like": (request) => Response.json(counts.set(of(request), 1).size),
  };
}

test("a weak suite's survivors are named with a check that would catch them, and a strong one has none", async () => {
  await using project = suiteProject({
    routes: likesApp(),
    suites: {
      weak: "1. Open the post.\n2. Switch the theme, and like it.\n3. Then it has a like.\n",
      strong: "1. Open the post.\n2. Like it.\n3. Reload.\n4. Then the likes are 1.\n",
    },
  });
  const like = `browse click 'button "Like"' --step 2`;
  await project.prove(
    bySuite({
      weak: `browse goto /; browse click 'button "Theme"' --step 2; ${like}; browse expect text 'Likes 1' --step 3 --timeout 300`,
      strong: `browse goto /; ${like}; browse reload --step 3; browse expect text 1 --step 4 --timeout 300`,
    }),
  );
  const recorded = project.recording("weak");
  const outcomes = ({ json }) =>
    json.suites.map(({ name, mutants }) => [
      name,
      ...mutants.map(({ step, kind, caught }) => `${step} ${kind} ${caught}`),
    ]);

  const weak = await project.proofrun(["mutate", "weak", "--json", "--markdown", "score.md"]);
  expect([weak.code, ...outcomes(weak)]).toEqual([
    1,
    [
      "weak",
      "2 dead-gesture false",
      "2 dead-gesture true",
      "2 dropped-write false",
      "2 refused-write true",
      "3 wrong-figure true",
    ],
  ]);
  expect(weak.stderr).toContain("weak: mutant 5 of 5");
  for (const report of [weak.stderr, project.read("score.md")]) {
    expect(report).toContain("caught 3 of 5 mutants");
    expect(report).toContain(
      "Step 2: it still passes when POST /like is answered as usual and stores nothing. Check that it was kept",
    );
  }
  expect(project.recording("weak")).toBe(recorded);
  await project.proofrun(["report", "--out", "report"]);
  expect(project.read("report/index.html")).toContain("caught 3 of 5 mutants");

  const strong = await project.proofrun(["mutate", "strong", "--json"]);
  expect([strong.code, ...outcomes(strong)]).toEqual([
    0,
    ["strong", "2 dead-gesture true", "2 dropped-write true", "2 refused-write true", "4 wrong-figure true"],
  ]);
}, 180_000);

test("a suite that does not pass twice gets no score", async () => {
  let visits = 0;
  await using project = suiteProject({
    routes: { "/": () => (++visits > 2 ? "Used up" : "Fresh") },
    suites: { once: '1. Open it.\n2. Then it is "Fresh".\n' },
  });
  await project.prove("browse goto /; browse expect text Fresh --step 2 --timeout 0");
  const { code, json } = await project.proofrun(["mutate", "--json"]);
  expect([code, json.suites[0].status, json.suites[0].mutants]).toEqual([1, "UNPROVEN", []]);
  expect(json.suites[0].reason).toContain("does not pass a second time");
});

test("an app that is not on loopback takes a flag, and nothing is started without it", async () => {
  await using project = suiteProject();
  project.recordCart();
  const { code, stderr } = await project.proofrun(["mutate", "--var", "base_url=http://shop.invalid"]);
  expect([code, stderr]).toEqual([2, expect.stringContaining("--allow-remote")]);
  expect(existsSync(join(project.env.HOME, ".proofrun"))).toBe(false);
});
