// Playwright's virtual authenticator. Chromium's own keeps no discoverable passkey in a headless shell, and serves one tab.
import type { BrowserContext, Credentials } from "playwright/test";

export interface Passkey {
  credential: Awaited<ReturnType<Credentials["create"]>>;
  /** When it was saved. */
  at: number;
}

export const passkeysOf = async (context: BrowserContext): Promise<Passkey[]> =>
  (await context.credentials.get()).map((credential) => ({ credential, at: Date.now() }));

export async function holdPasskeys(context: BrowserContext, inherited: Passkey[]): Promise<void> {
  await context.credentials.install();
  for (const { credential, at } of inherited) {
    // A server takes a counter that has not grown for a stolen key, and another test may have used this copy.
    const signCount = credential.signCount + Math.ceil((Date.now() - at) / 20);
    await context.credentials.create(credential.rpId, { ...credential, signCount });
  }
}
