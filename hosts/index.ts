import { claude } from "./claude.ts";
import { codex } from "./codex.ts";
import { copilot } from "./copilot.ts";
import { cursor } from "./cursor.ts";
import { distinctHosts, type Host } from "./define.ts";
import { factory } from "./factory.ts";
import { gemini } from "./gemini.ts";
import { hermes } from "./hermes.ts";
import { kiro } from "./kiro.ts";
import { openclaw } from "./openclaw.ts";
import { opencode } from "./opencode.ts";
import { slate } from "./slate.ts";

export const HOSTS: Host[] = distinctHosts([
  claude,
  codex,
  copilot,
  cursor,
  factory,
  gemini,
  hermes,
  kiro,
  openclaw,
  opencode,
  slate,
]);
