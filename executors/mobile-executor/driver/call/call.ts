import { Absent, Call as BaseCall } from "../../../../src/driver/kit/call.ts";
import { Setback } from "../../../../src/driver/setback.ts";
import { escapeReferences } from "../../../../src/driver/variables.ts";
import { Exit } from "../../../../src/errors/failure.ts";
import { passagesOf } from "../../../../src/text/labels.ts";
import { Refusal } from "../device/agent-device.ts";
import type { Device } from "../device/device.ts";
import {
  type Description,
  formatDescription,
  isRef,
  mapTexts,
  parseDescription,
  wordsOf,
} from "../screen/description.ts";
import { findAll, nearestTo } from "../screen/find.ts";
import type { Element, Screen } from "../screen/screen.ts";
import { linesOf, subtreeOf } from "../screen/tree.ts";
import type { Session } from "./session.ts";

const POLL_MS = 150;
/** With these agent-device has touched nothing, so it is safe to try again. */
const NOT_YET = ["ref_frame_expired", "ref_generation_mismatch", "target_still_moving"];

export class Call extends BaseCall<Session> {
  readonly device: Device = this.session.device;

  override async foresee(): Promise<void> {
    const { command, args } = this.invocation;
    if (command.name === "open" && args.url !== undefined) this.deed.shortcut = "link";
    if (args.clear) this.deed.shortcut = "erase";
  }

  /** A check that has passed on `screen` is tried in the same way on a past one. */
  #keepForPast(screen: Screen, work: (screen: Screen) => unknown): void {
    this.passages = () => passagesOf(linesOf(screen.elements));
    this.heldIn = async (past: Screen) => {
      try {
        await work(past);
        return true;
      } catch (error) {
        return error instanceof Setback ? false : undefined;
      }
    };
  }

  aftermath(): Promise<string[]> {
    return this.session.snapshot();
  }

  /** What the argument `key` names, with its variables filled in. */
  target(key = "target", { forContent = false } = {}): Description {
    const { refs, variables } = this.session;
    const written = String(this.invocation.args[key]);
    const lasting = isRef(written)
      ? mapTexts(refs.meaningOf(written, forContent), escapeReferences)
      : parseDescription(written);
    this.recorded[key] = formatDescription(mapTexts(lasting, (text) => variables.generalize(text)));
    return mapTexts(lasting, (text) => variables.expand(text));
  }

  /** The one element that `description` fits. */
  only(screen: Screen, description: Description): Element {
    const found = findAll(screen, description);
    if (found[0] && found.length === 1) return found[0];
    const cause = this.invocation.command.kind === "check" ? "check" : "divergence";
    const label = formatDescription(description);
    const list = (elements: Element[]): string =>
      elements.map((element) => `\n  ${this.#label(screen, element)}`).join("") || " nothing";
    if (found.length > 1) {
      throw new Setback({ cause, message: `${label} fits ${found.length} elements:${list(found)}` });
    }
    const message = `${label} is not on the screen. Nearest:${list(nearestTo(screen, description))}`;
    throw new Absent({ cause, message });
  }

  #label(screen: Screen, element: Element): string {
    const { role, name } = element;
    return formatDescription(this.session.describe(screen, element)[0] ?? { role, name: name || undefined });
  }

  /** Reads the screen and tries `work` on it, until nothing stands in its way or the time is up. */
  async retry<T>(work: (screen: Screen) => T | Promise<T>): Promise<T> {
    const deadline = performance.now() + this.timeout;
    for (;;) {
      // Reading a screen can take seconds, so only a reading begun after the deadline is the last.
      const isLast = performance.now() >= deadline;
      let screen: Screen | undefined;
      try {
        screen = await this.device.look();
        const result = await work(screen);
        if (this.invocation.command.kind === "check") this.#keepForPast(screen, work);
        else this.past ??= screen;
        return result;
      } catch (error) {
        const isRefused = error instanceof Refusal && error.exitCode === Exit.failed;
        const mayPass =
          error instanceof Setback || (isRefused && (!screen || NOT_YET.includes(error.reason)));
        if (isLast || !mayPass) throw error;
      }
      await Bun.sleep(POLL_MS);
    }
  }

  /** Does `work` on the command's target, once that is there and enabled. */
  use<T>(work: (element: Element) => Promise<T>): Promise<T> {
    const description = this.target();
    return this.retry((screen) => {
      const element = this.only(screen, description);
      this.deed.names = [element.name, ...wordsOf(description)];
      this.deed.around = element.parent ? linesOf(subtreeOf(element.parent)).slice(0, 12) : [];
      if (element.raw.enabled !== false) return work(element);
      throw new Setback({ cause: "action", message: `${formatDescription(description)} is disabled.` });
    });
  }
}
