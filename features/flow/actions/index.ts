import { API_ACTIONS } from "./api.ts";
import { browse } from "./browse.ts";
import type { Action } from "./define.ts";
import { ELECTRON_ACTIONS } from "./electron.ts";
import { FILE_ACTIONS } from "./files.ts";
import { OUTPUT_ACTIONS } from "./output.ts";
import { PAGE_ACTIONS } from "./page.ts";
import { PAGE_CHECKS } from "./page-checks.ts";
import { PROGRAM_ACTIONS } from "./programs.ts";
import { SCREEN_ACTIONS } from "./screen.ts";

export const ACTION_GROUPS: Record<string, Action[]> = {
  Programs: [...PROGRAM_ACTIONS, ...OUTPUT_ACTIONS],
  Files: FILE_ACTIONS,
  "Terminal screens": SCREEN_ACTIONS,
  Pages: [...PAGE_ACTIONS, ...PAGE_CHECKS, browse],
  APIs: API_ACTIONS,
  Electron: ELECTRON_ACTIONS,
};

export const ACTIONS: Action[] = Object.values(ACTION_GROUPS).flat();
