import { inPack } from "../src/files/pack.ts";

/**
 * Variables that halve the cost of starting Bun, which is most of what the tests spend. Compiled
 * code is kept by path, so a test that copies the pack names a `folder` that goes with the copy,
 * or "" if it starts the copy too seldom to gain.
 */
export const quickStart = (folder = inPack(".cache/compiled")) => ({
  // Bun keeps this under HOME, so each new HOME would have Playwright transpiled again.
  BUN_RUNTIME_TRANSPILER_CACHE_PATH: inPack(".cache/transpiled"),
  NODE_COMPILE_CACHE: folder,
  // Page faults are dear in a virtual machine.
  MIMALLOC_ALLOW_THP: "1",
  // Most of these processes end before more threads or optimised code would pay.
  BUN_JSC_numberOfGCMarkers: "1",
  BUN_JSC_useDFGJIT: "0",
});
