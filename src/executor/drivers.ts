import { MODEL_KEYS, without } from "../secrets/model-keys.ts";
import { Driver } from "./driver.ts";
import { driverProgram, type Executor } from "./executor.ts";

/** How long a driver that is only being asked a question may take. */
export const patience = (): AbortSignal => AbortSignal.timeout(60_000);

/** Each driver starts when first needed, and again if it was lost. All are closed at the end. */
export class Drivers implements AsyncDisposable {
  readonly #started = new Map<string, Driver>();
  readonly #withheld = new Set<string>(MODEL_KEYS);

  /** `runFolder` lets a later process reach the same sessions. Outside a run, they are this process's alone. */
  constructor(readonly runFolder?: string) {}

  /** Keeps a scenario's secrets out of the drivers' environment. They reach a session by message. */
  withhold(secrets: string[]): void {
    for (const name of secrets) this.#withheld.add(name);
  }

  of(executor: Executor): Driver {
    let driver = this.#started.get(executor.folder);
    if (!driver || driver.hasEnded) {
      const key = Bun.hash(this.runFolder ?? `${process.pid} ${executor.folder}`)
        .toString(36)
        .slice(0, 6);
      driver = new Driver(driverProgram(executor), key, without(process.env, [...this.#withheld]));
      this.#started.set(executor.folder, driver);
    }
    return driver;
  }

  async [Symbol.asyncDispose](): Promise<void> {
    await Promise.all([...this.#started.values()].map((driver) => driver.close()));
  }
}
