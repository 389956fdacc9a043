// Text that comes and goes before a check has looked.
import type { ExpectMatcherState, Page } from "playwright/test";
import { FLASH_MARK, type Flash, watchFlashes } from "../../../browse/page/flashes.ts";
import { asRead, withoutColons } from "../../../src/text/match.ts";
import { defineLog } from "./effects.ts";
import { eventually, type Patience } from "./eventually.ts";
import { isIn, readings } from "./reading.ts";
import { settled } from "./watch.ts";

/** Runs in the browser. Its result tells whether a timer that was set to wait has just run. */
function followWaits(): () => boolean {
  let lastEnded = -Infinity;
  window.setTimeout = new Proxy(window.setTimeout, {
    apply(start, _window, [callback, delay = 0, ...rest]) {
      const noting = (): void => {
        lastEnded = performance.now();
        callback.apply(window, rest);
      };
      const isWait = delay >= 100 && typeof callback === "function";
      return Reflect.apply(start, window, [isWait ? noting : callback, delay, ...rest]);
    },
  });
  return () => performance.now() - lastEnded < 80;
}

const flashLog = defineLog<{ words: string; wasThere?: boolean }>((context, log) => {
  context.on("console", (message) => {
    if (message.text().startsWith(FLASH_MARK))
      log.push({ words: (JSON.parse(message.text().slice(FLASH_MARK.length)) as Flash).text });
  });
  return context.addInitScript(`(${watchFlashes})(${JSON.stringify(FLASH_MARK)}, (${followWaits})())`);
});

/** Comes before the action whose message may be brief. What shows now can only go, and not come. */
export async function watchMessages(page: Page): Promise<void> {
  await settled(page);
  const [words = ""] = await readings(page);
  flashLog().splice(0, Infinity, { words: asRead(words), wasThere: true });
}

/** The page shows the text, or has shown it briefly since `watchMessages`. */
export function toHaveShownText(
  this: ExpectMatcherState,
  page: Page,
  expected: string | RegExp,
  options: Patience = {},
) {
  return eventually(this, page, { expected, ...options }, async () => {
    const before = flashLog().find(({ wasThere }) => wasThere)?.words ?? "";
    const flashed = flashLog().flatMap(({ words }) => (before.includes(asRead(words)) ? [] : words));
    const texts = [...(await readings(page, String(expected))), ...flashed];
    const pass = texts.some((all) => isIn(all, expected) || isIn(withoutColons(all), expected));
    return { pass, actual: texts[0] };
  });
}
