// What each command of a recording becomes in Playwright. A test holds this against the command table.
import { comment, literal } from "../code/code.ts";
import { CHECKS } from "./checks.ts";
import { CONDITIONS } from "./conditions.ts";
import { notExportable, type Row, translation } from "./define.ts";
import { GESTURES } from "./gestures.ts";
import { PAGES } from "./pages.ts";

export const TRANSLATIONS: Record<string, Row> = {
  ...PAGES,
  ...GESTURES,
  ...CHECKS,
  ...CONDITIONS,
  note: translation<{ text: string }>(["text"], (_writer, { text }) => comment(`Note: ${text}`)),
  waive: translation<{ text: string }>(
    ["text"],
    (writer, { text }) => `${writer.helper("waived", literal(text))};`,
  ),
  resume: notExportable("it waits for a person."),
};
