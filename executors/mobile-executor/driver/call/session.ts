import { join } from "node:path";
import { Session as BaseSession } from "../../../../src/driver/kit/session.ts";
import { badEnvironment, messageOf } from "../../../../src/errors/failure.ts";
import { freePathIn } from "../../../../src/files/free-path.ts";
import type { RequestOf, ResultOf } from "../../../../src/flow/driver-protocol.ts";
import { Mask } from "../../../../src/secrets/mask.ts";
import { Device } from "../device/device.ts";
import { descriptionsOf } from "../screen/describe.ts";
import type { Description } from "../screen/description.ts";
import { Refs } from "../screen/refs.ts";
import { renderScreen } from "../screen/render.ts";
import type { Element, Screen } from "../screen/screen.ts";

/** One suite's use of the device. */
export class Session extends BaseSession {
  readonly refs = new Refs();

  constructor(
    suite: RequestOf<"open">,
    readonly device: Device,
  ) {
    super(suite);
  }

  static async open(suite: RequestOf<"open">, key: string): Promise<Session> {
    const { platform, app = "", device } = { ...suite.secrets, ...suite.variables };
    const place = { session: `proofrun-${key}`, folder: suite.project_dir };
    const claimed = await Device.claim({ platform, app, device }, place).catch((error: unknown) => {
      throw badEnvironment(new Mask(suite.secrets).text(`${app} did not open: ${messageOf(error)}`));
    });
    return new Session(suite, claimed);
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

  async keepEvidence(): Promise<ResultOf<"close">> {
    return { screenshot: await this.screenshot("failure") };
  }

  end(): Promise<void> {
    return this.device.release();
  }
}
