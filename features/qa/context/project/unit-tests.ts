import type { Command } from "./command.ts";
import { evidence, type Signs, scriptNames } from "./manifests.ts";
import type { Repo } from "./repo.ts";

export interface UnitTests {
  framework: string;
  source: string;
}

const FRAMEWORKS: (Signs & { name: string; call: RegExp })[] = [
  { name: "Vitest", call: /\bvitest\b/, npm: ["vitest"], files: scriptNames("vitest.config") },
  { name: "Jest", call: /\bjest\b|react-scripts test/, npm: ["jest"], files: scriptNames("jest.config") },
  { name: "Mocha", call: /\bmocha\b/, npm: ["mocha"] },
  { name: "AVA", call: /\bava\b/, npm: ["ava"] },
  { name: "Jasmine", call: /\bjasmine\b/, npm: ["jasmine", "jasmine-core"] },
  { name: "bun:test", call: /\bbun test\b/ },
  { name: "node:test", call: /\b(node|tsx)\b.* --test\b/ },
  { name: "pytest", call: /\bpytest\b/, python: "pytest", files: ["pytest.ini", "conftest.py"] },
  { name: "unittest", call: /\bunittest\b|manage\.py test/ },
  { name: "RSpec", call: /\brspec\b/, gem: "rspec", files: [".rspec"] },
  { name: "Minitest", call: /\brails test\b/, gem: "minitest" },
  { name: "go test", call: /\bgo test\b/, files: ["go.mod"] },
  { name: "cargo test", call: /\bcargo test\b/, files: ["Cargo.toml"] },
  { name: "Pest", call: /\bpest\b/, files: ["tests/Pest.php"] },
  { name: "PHPUnit", call: /\bphpunit\b/, files: ["phpunit.xml", "phpunit.xml.dist"] },
];

/** What the test command calls, else what the project has installed. */
export function findUnitTests(repo: Repo, folder: string, test: Command | null): UnitTests | null {
  const called = FRAMEWORKS.find(({ call }) => call.test(test?.runs ?? test?.command ?? ""));
  if (called && test) return { framework: called.name, source: test.source };
  for (const framework of FRAMEWORKS) {
    const source = evidence(repo, folder, framework);
    if (source) return { framework: framework.name, source };
  }
  return null;
}
