import { action, term } from "./define.ts";
import { atLeastOne, caseOf, textChecks, textKeys } from "./texts.ts";
import { filled, flag, regex, text } from "./values.ts";

const createFile = action({
  names: ["create_file"],
  summary: "Write a file, and make its folders",
  keys: { path: filled, content: text.nullish() },
  build: ({ path, content }) => term("write", { path, text: content ?? "" }),
});

const deleteFile = action({
  names: ["delete_file"],
  summary: "Remove a file, if it is there",
  keys: { path: filled, recursive: flag.describe("A folder may be removed, with all that it holds") },
  build: (given) => term("remove", given),
});

const verifyFileExists = action({
  names: ["verify_file_exists"],
  summary: "The file is there, or with `expected: false` is not",
  keys: { path: filled, expected: flag },
  build: ({ path, expected = true }) => term("expect file", { path, not: !expected || undefined }),
});

const verifyFileContains = action({
  names: ["verify_file_contains"],
  summary: "Check what a file holds",
  keys: { path: filled, ...textKeys },
  build(given, situation) {
    const checks = textChecks(given).map((check) => term("expect file", { path: given.path, ...check }));
    return atLeastOne(checks, situation, "contains, not_contains, matches or not_matches");
  },
});

const grep = action({
  names: ["grep"],
  summary: "A regular expression matches in a file, or in some file under a folder",
  keys: {
    target: filled,
    pattern: regex,
    case_sensitive: flag,
    expected: flag.describe("False: it matches nowhere"),
  },
  build: (given) =>
    term("expect file", {
      path: given.target,
      text: given.pattern,
      matches: true,
      not: given.expected === false || undefined,
      ...caseOf(given),
    }),
});

export const FILE_ACTIONS = [createFile, deleteFile, verifyFileExists, verifyFileContains, grep];
