import type { Route } from "../routes/route.ts";

/** The node of a function, a class or a method. */
export const partOf = (file: string, name: string): string => `${file}#${name}`;

/** What uses what in a server's code and templates. A node is a file, or a part of one. */
export class Uses {
  readonly #users = new Map<string, Set<string>>();
  readonly #routes = new Map<string, Route[]>();

  add(user: string, used: string[]): void {
    for (const each of used) this.#users.set(each, (this.#users.get(each) ?? new Set<string>()).add(user));
  }

  serve(route: Route, used: string[]): void {
    for (const each of used) this.#routes.set(each, [...(this.#routes.get(each) ?? []), route]);
  }

  /** The routes that a change to `file` can show on, the nearest first. */
  routesOf(file: string): Route[] {
    const reached = new Set([file]);
    for (const node of reached) for (const user of this.#users.get(node) ?? []) reached.add(user);
    return [...reached].flatMap((node) => this.#routes.get(node) ?? []);
  }
}
