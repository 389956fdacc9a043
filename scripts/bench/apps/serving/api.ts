import { badEnvironment } from "../../../../src/errors/failure.ts";

/** Marks a request that sets the app up. No fault touches it. */
export const SET_UP_HEADER = "x-bench-set-up";

/** Sends JSON, and returns the JSON of the answer if it has any. Throws unless the call succeeds. */
export type Api = (method: string, path: string, body?: unknown) => Promise<unknown>;

export function jsonApi(root: string, headers: Record<string, string> = {}): Api {
  return async (method, path, body) => {
    const response = await fetch(`${root}${path}`, {
      method,
      headers: { ...headers, "content-type": "application/json", [SET_UP_HEADER]: "1" },
      body: JSON.stringify(body),
    });
    const text = await response.text();
    if (!response.ok) throw badEnvironment(`${method} ${root}${path} answered ${response.status}: ${text}`);
    return text ? JSON.parse(text) : undefined;
  };
}
