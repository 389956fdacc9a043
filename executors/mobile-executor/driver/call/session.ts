import { join } from "node:path";
import { Variables } from "../../../../src/driver/variables.ts";
import { freePathIn } from "../../../../src/files/free-path.ts";
import type { RequestOf } from "../../../../src/flow/driver-protocol.ts";
import { Mask } from "../../../../src/secrets/mask.ts";
import type { Device } from "../device/device.ts";
import { descriptionsOf } from "../screen/describe.ts";
import type { Description } from "../screen/description.ts";
import { Refs } from "../screen/refs.ts";
import { renderScreen } from "../screen/render.ts";
import type { Element, Screen } from "../screen/screen.ts";

/** One suite's use of the device. */
export class Session {
  readonly variables: Variables;
  readonly mask: Mask;
  readonly refs = new Refs();
  step = 1;
  /** A replay has diverged, and what an agent does now will take the place of recorded commands. */
  isInRepair = false;

  constructor(
    readonly suite: RequestOf<"open">,
    readonly device: Device,
  ) {
    this.variables = Variables.of(suite);
    this.mask = new Mask(suite.secrets);
  }

  describe(screen: Screen, element: Element): Description[] {
    return descriptionsOf(screen, element, this.variables.steadyText());
  }

  async snapshot(): Promise<string[]> {
    const screen = await this.device.look();
    return renderScreen(screen, (element) => this.refs.issue(this.describe(screen, element)));
  }

  /** Saves a picture among the evidence, over no earlier one, and returns its path. */
  async screenshot(name: string): Promise<string> {
    const path = freePathIn(join(this.suite.evidence_dir, "screenshots"), `${name}.png`);
    await this.device.run("screenshot", path);
    return path;
  }
}
