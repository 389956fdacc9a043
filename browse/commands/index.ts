// The command table. Parsing, help, the reference, the journal and flows all read it.
import type { Command } from "./define.ts";
import { dialogAccept, dialogDismiss } from "./dialog.ts";
import * as element from "./expect-element.ts";
import { expectNoErrors, expectText, expectTitle, expectUrl } from "./expect-text.ts";
import { check, fill, press, select, uncheck } from "./forms.ts";
import { status, stop } from "./lifecycle.ts";
import { consoleLog, network } from "./logs.ts";
import { back, forward, goto, reload } from "./navigate.ts";
import { screenshot } from "./pictures.ts";
import { click, dblclick, hover } from "./pointer.ts";
import { text, title, url } from "./read.ts";
import { js } from "./script.ts";
import { snapshot } from "./snapshot.ts";
import { capture, note } from "./suite.ts";

export const GROUPS: Record<string, Command[]> = {
  Navigate: [goto, back, forward, reload],
  Read: [snapshot, text, url, title, screenshot, consoleLog, network],
  Act: [click, dblclick, hover, fill, select, check, uncheck, press, dialogAccept, dialogDismiss, js],
  Check: [
    expectText,
    expectUrl,
    expectTitle,
    element.expectValue,
    element.expectCount,
    element.expectVisible,
    element.expectHidden,
    element.expectEnabled,
    element.expectDisabled,
    element.expectChecked,
    element.expectUnchecked,
    expectNoErrors,
  ],
  Suites: [note, capture],
  Session: [status, stop],
};

export const COMMANDS: Command[] = Object.values(GROUPS).flat();
