// The writes that a session has sent, each with the action that led to it.
import type { Request } from "playwright-core";
import type { WriteAnswer } from "../../src/flow/witness.ts";
import type { WriteCause } from "../page/types.ts";

/** A form is sent this soon after the gesture that sends it. */
const FORM_MS = 2000;

export interface Action {
  step: number;
  began: number;
  /** What a page sends as it loads is its own doing. */
  isLoad: boolean;
}

export interface Write {
  request: Request;
  sent: number;
  outcome?: string;
  answer?: WriteAnswer;
  cause?: Pick<WriteCause, "by"> & { at: number };
}

const keyOf = (method: string, url: string): string => `${method} ${url.split("#")[0]}`;

export class WriteLog {
  readonly actions: Action[] = [];
  readonly writes: Write[] = [];
  /** The page's word on each write and the request itself arrive apart, each in order. */
  readonly #causes = new Map<string, NonNullable<Write["cause"]>[]>();

  noteCause({ method, url, by, ago }: WriteCause): void {
    const key = keyOf(method, url);
    this.#causes.set(key, [...(this.#causes.get(key) ?? []), { by, at: performance.now() - ago }]);
  }

  of(request: Request): Write | undefined {
    return this.writes.findLast((each) => each.request === request);
  }

  attributed(): { write: Write; by: WriteCause["by"]; action: Action | undefined }[] {
    return this.writes.map((write) => {
      const { request, sent } = write;
      write.cause ??= this.#causes.get(keyOf(request.method(), request.url()))?.shift();
      const at = write.cause && write.cause.by !== "user" ? Math.min(write.cause.at, sent) : sent;
      const action = this.actions.findLast(({ began }) => began <= at);
      const isForm = request.isNavigationRequest() && action !== undefined && sent - action.began < FORM_MS;
      return {
        write,
        action,
        by: action?.isLoad === false ? (write.cause?.by ?? (isForm ? "user" : "app")) : "app",
      };
    });
  }
}
