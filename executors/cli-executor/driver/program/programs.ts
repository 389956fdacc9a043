import { failed } from "../../../../src/errors/failure.ts";
import type { Launch } from "./channel.ts";
import { type Identity, Program } from "./program.ts";

/** The programs of one session, in the order in which they were started. */
export class Programs {
  readonly all: Program[] = [];

  get names(): string[] {
    return [...new Set(this.all.flatMap(({ identity }) => identity.name ?? []))];
  }

  /** The one of that name, or else the last one started. */
  find(name: string | undefined): Program | undefined {
    return this.all.findLast(({ identity }) => name === undefined || identity.name === name);
  }

  async start(identity: Identity, launch: Launch): Promise<Program> {
    const { name } = identity;
    if (name !== undefined && this.find(name)?.hasExited === false) {
      throw failed(
        `A program named "${name}" is running. Choose another name, or run: term stop --program ${name}`,
      );
    }
    const last = this.find(undefined);
    const program = await Program.start(identity, launch);
    this.all.push(program);
    if (last && last.identity.name === undefined) for (const log of Object.values(last.logs)) log.shrink();
    return program;
  }

  async stopAll(how: Parameters<Program["stop"]>[0]): Promise<void> {
    await Promise.all(this.all.map((program) => program.stop(how)));
  }
}
