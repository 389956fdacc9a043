// What each command of a recording becomes in Playwright. A test holds this against the command table.
import { comment, literal } from "../code/code.ts";
import { CHECKS } from "./checks.ts";
import { CONDITIONS } from "./conditions.ts";
import { notExportable, type Row, translation } from "./define.ts";
import { EFFECTS } from "./effects.ts";
import { GESTURES } from "./gestures.ts";
import { MAIL } from "./mail.ts";
import { PAGES } from "./pages.ts";
import { POINTER } from "./pointer.ts";
import { SETTINGS } from "./settings.ts";
import { STATES } from "./states.ts";

export const TRANSLATIONS: Record<string, Row> = {
  ...PAGES,
  ...GESTURES,
  ...POINTER,
  ...CHECKS,
  ...STATES,
  ...EFFECTS,
  ...MAIL,
  ...SETTINGS,
  ...CONDITIONS,
  note: translation<{ text: string }>(["text"], (_writer, { text }) => comment(`Note: ${text}`)),
  waive: translation<{ text: string }>(
    ["text"],
    (writer, { text }) => `${writer.helper("waived", literal(text))};`,
  ),
  resume: notExportable("it waits for a person."),
};
