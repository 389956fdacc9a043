// Whether an element's markup makes it a message to the user.

import type { ScannedElement } from "./types.ts";
import { channelsOf } from "./veil.ts";

const MESSAGE =
  /toast|flash|notice|notif|snack|alert|banner|message|msg|status|feedback|success|saved|err|fail|danger/i;
const ERROR = /(?<![a-z]|no-|has-)(err|errors?|fail(ed|ure)?)(?![a-z]|-boundary)/;
const LOUD = /toast|flash|notice|notif|snack|alert|banner/;

function isRed(color: string): boolean {
  const [red = 0, green = 0, blue = 0, alpha = 1] = channelsOf(color);
  return alpha > 0.3 && red > 140 && red - Math.max(green, blue) > 90 && Math.abs(green - blue) < 45;
}

export function noticeOf(
  element: Element,
  role: string,
  style: CSSStyleDeclaration,
): ScannedElement["notice"] {
  const marks = `${element.getAttribute("class") ?? ""} ${element.id}`;
  const isLive = role === "alert" || role === "status" || element.hasAttribute("aria-live");
  if (!isLive && !MESSAGE.test(marks)) return undefined;
  const words = marks.replace(/(?<=[a-z])(?=[A-Z])/g, "-").toLowerCase();
  const isLoud = role === "alert" || element.getAttribute("aria-live") === "assertive" || LOUD.test(words);
  const looksBad =
    /danger|negative|critical/.test(words) || isRed(style.color) || isRed(style.backgroundColor);
  if (ERROR.test(words) || (isLoud && looksBad)) return "error";
  if (isLoud) return "alert";
  return isLive || /message|msg|status|feedback|success|saved/.test(words) ? "status" : undefined;
}
