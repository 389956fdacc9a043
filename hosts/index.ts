import { claude } from "./claude.ts";
import { codex } from "./codex.ts";
import type { Host } from "./define.ts";

export const HOSTS: Host[] = [claude, codex];
