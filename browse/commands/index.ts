// The command table. Parsing, help, the reference, the journal and flows all read it.
import { audit, expectNoFinding } from "./audit.ts";
import { clockAdvance, clockSet } from "./clock.ts";
import * as jar from "./cookies.ts";
import type { Command } from "./define.ts";
import { dialog, dialogAccept, dialogDismiss, expectDialog } from "./dialog.ts";
import { drag } from "./drag.ts";
import { colorScheme, viewport } from "./emulate.ts";
import { expectClipboard, expectDownload, expectRequest } from "./expect-effects.ts";
import * as element from "./expect-element.ts";
import { expectOrder, expectSorted } from "./expect-order.ts";
import * as state from "./expect-state.ts";
import { expectNoErrors, expectText, expectTitle, expectUrl } from "./expect-text.ts";
import { extract } from "./extract.ts";
import { download, drop, upload } from "./files.ts";
import { check, fill, select, uncheck } from "./forms.ts";
import { attrs, css, forms, html, is, links } from "./inspect.ts";
import { paste, press, type } from "./keyboard.ts";
import { chain, handoff, resume, status, stop } from "./lifecycle.ts";
import { consoleLog, network } from "./logs.ts";
import { expectMail, mail, mailCapture, mailOpen } from "./mail.ts";
import { perf, traceStart, traceStop } from "./measure.ts";
import { back, forward, goto, reload } from "./navigate.ts";
import { header, offline, route, unroute } from "./network.ts";
import { as } from "./people.ts";
import { pdf, responsive, screenshot } from "./pictures.ts";
import { click, dblclick, hover, scroll, swipe, wheel } from "./pointer.ts";
import { text, title, url } from "./read.ts";
import { evalFile, js } from "./script.ts";
import { device, setting, settings } from "./settings.ts";
import { find, snapshot } from "./snapshot.ts";
import * as states from "./state.ts";
import * as stored from "./storage.ts";
import { capture, note, waive } from "./suite.ts";
import { closetab, newtab, tab, tabs } from "./tabs.ts";
import { totp } from "./totp.ts";
import { wait } from "./wait.ts";

export const GROUPS: Record<string, Command[]> = {
  Navigate: [goto, back, forward, reload, wait],
  Read: [snapshot, find, text, url, title, html, links, forms, attrs, css, is, extract],
  Act: [click, dblclick, hover, fill, type, press, select, check, uncheck, scroll],
  Gestures: [drag, wheel, swipe, paste, upload, drop, download],
  Checks: [
    ...[expectText, expectUrl, expectTitle, element.expectValue, element.expectCount],
    ...[element.expectVisible, element.expectHidden, expectOrder, expectSorted],
  ],
  Effects: [expectDownload, expectClipboard, expectRequest, expectDialog, expectNoErrors, expectNoFinding],
  States: [
    ...[state.expectEnabled, state.expectDisabled, state.expectChecked, state.expectUnchecked],
    ...[state.expectSelected, state.expectExpanded, state.expectPressed, state.expectFocused],
    ...[state.expectInViewport, state.expectAttribute],
  ],
  "People and mail": [as, mail, expectMail, mailOpen, mailCapture, totp],
  Suites: [note, capture, waive],
  "Dialogs and tabs": [dialog, dialogAccept, dialogDismiss, tabs, newtab, tab, closetab],
  Pictures: [screenshot, responsive, pdf],
  Debug: [audit, consoleLog, network, perf, js, evalFile, traceStart, traceStop],
  "Settings and time": [settings, setting, viewport, device, colorScheme, clockSet, clockAdvance],
  Requests: [route, unroute, offline, header],
  "Login and storage": [
    jar.cookies,
    jar.cookie,
    jar.cookiesClear,
    jar.cookieImport,
    stored.storage,
    stored.storageSet,
    stored.storageClear,
    states.stateSave,
    states.stateLoad,
  ],
  Session: [chain, handoff, resume, status, stop],
};

export const COMMANDS: Command[] = Object.values(GROUPS).flat();
