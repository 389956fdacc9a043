import { Driver } from "../../src/executor/driver.ts";
import { driverProgram, type Executor } from "../../src/executor/executor.ts";
import { MODEL_KEYS, without } from "../../src/secrets/model-keys.ts";

/** How long a driver that is only being asked a question may take. */
export const patience = (): AbortSignal => AbortSignal.timeout(60_000);

/** Drivers that are asked outside any run. Each starts when first needed, and all are closed at the end. */
export class Drivers implements AsyncDisposable {
  readonly #started = new Map<string, Driver>();
  readonly #withheld = new Set<string>(MODEL_KEYS);

  /** Keeps a scenario's secrets out of the environment of the drivers, as a run does. */
  withhold(secrets: string[]): void {
    for (const name of secrets) this.#withheld.add(name);
  }

  of(executor: Executor): Driver {
    const key = Bun.hash(`${process.pid} ${executor.folder}`).toString(36).slice(0, 6);
    const driver =
      this.#started.get(key) ??
      new Driver(driverProgram(executor), key, without(process.env, [...this.#withheld]));
    this.#started.set(key, driver);
    return driver;
  }

  async [Symbol.asyncDispose](): Promise<void> {
    await Promise.all([...this.#started.values()].map((driver) => driver.close()));
  }
}
