// Runs in every document before the page's own scripts.
import { wasTimed, watchActivity } from "../activity.ts";
import { installGuard } from "../aim.ts";
import { FLASH_MARK, watchFlashes } from "../flashes.ts";
import { installHooks } from "../hooks.ts";
import { RUNTIME_KEY } from "../types.ts";
import { runtime } from "./runtime.ts";

const key = Symbol.for(RUNTIME_KEY);
const { stringify } = JSON;

if (!(key in window)) {
  installGuard();
  watchFlashes(FLASH_MARK, wasTimed);
  installHooks();
  watchActivity();
  // One string crosses to the daemon far faster than a tree of objects.
  const call = async (name: keyof typeof runtime, args: unknown[]): Promise<string> =>
    stringify((await Reflect.apply(runtime[name], undefined, args)) ?? null);
  Object.defineProperty(window, key, { value: { ...runtime, call } });
}
