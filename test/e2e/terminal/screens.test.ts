import { expect, test } from "bun:test";
import { MENU_APP, PYTHON, termLine } from "./term-line.ts";

const { open } = termLine();
const app = (style) => ({ command: PYTHON, args: ["-S", MENU_APP, style] });
const now = { timeout: 0 };

test.concurrent.each(["reverse", "marker", "cursor"])(
  "menu follows a selection shown by %s",
  async (style) => {
    await using suite = await open();
    await suite.ok("start", app(style));
    await suite.ok("menu", { path: ["Settings", "Dark theme"] });
    await suite.ok("expect screen", { text: "Chose Dark theme" });
    await suite.fails("menu", { path: ["Main menu"], ...now }, "divergence", 'an item "Main menu"');
    await suite.ok("menu", { path: ["Quit"] });
    await suite.ok("expect exit", { codes: [0] });
    await suite.ok("expect screen", { text: "Goodbye" });
  },
);

test.concurrent("fill replaces the text of the field with that very label, or says why not", async () => {
  await using suite = await open({ secrets: { PASSWORD: "open-sesame" } });
  const { ok, fails } = suite;
  await ok("start", app("reverse"));
  await ok("menu", { path: ["Profile"] });
  await ok("fill", { label: "Password", var: "PASSWORD" });
  await fails("fill", { label: "Password", text: "guess" }, "usage", "does not spell that password out");
  await fails(
    "fill",
    { label: "Email", text: "a".repeat(20) + "b".repeat(20), ...now },
    "action",
    "does not show",
  );
  await ok("fill", { label: "Email", text: "ada@example.com" });
  await ok("fill", { label: "Name", text: "Adá" });
  await fails("fill", { label: "Mail", text: "x", ...now }, "divergence", "No field");
  await fails("fill", { label: "Plan", text: "Pro", ...now }, "divergence", "do not bring the cursor");
  await ok("expect screen", { text: "Last Name:$", matches: true });
  await ok("press", { keys: ["enter"] });
  await ok("expect screen", { text: "Saved Adá <ada@example.com>" });

  await ok("start", { command: 'read -p "City [Paris]: " city; echo "in $city"' });
  await fails("menu", { path: ["City"], ...now }, "divergence");
  await ok("fill", { label: "City", text: "Oslo" });
  await ok("type", { enter: true });
  await ok("expect output", { text: "in Oslo" });
  await ok("start", { command: "cat", pipes: true });
  await fails("fill", { label: "City", text: "Oslo" }, "action", "runs on pipes");
});

test.concurrent("a repair of a menu that was half walked keeps that half, and may use only gestures", async () => {
  await using suite = await open();
  await suite.ok("start", { ...app("reverse"), env: ["MENU_THEME=Dark theme for night"] });
  await suite.ok("expect screen", { text: "Ready" });
  await suite.fails(
    "menu",
    { path: ["Settings", "Dark theme"], ...now },
    "divergence",
    '"Settings" is chosen',
  );
  expect(await suite.term("run", "true")).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("A repair"),
  });
  const { stdout } = await suite.term("menu", "Dark theme for night");
  expect(stdout).toContain(
    "Chose Dark theme for night\n[highlighted at 0,0: Main menu]\n[highlighted at 0,2: Profile]",
  );
  const entries = suite
    .journal()
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
  expect(entries.slice(-2).map(({ command }) => command.path)).toEqual([
    ["Settings"],
    ["Dark theme for night"],
  ]);
});
