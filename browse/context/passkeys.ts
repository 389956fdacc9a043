import type { BrowserContext, CDPSession, Page } from "playwright/test";

export interface Passkey {
  credential: {
    credentialId: string;
    isResidentCredential: boolean;
    privateKey: string;
    signCount: number;
  };
  /** When it was last used. */
  at: number;
}

/** A context's passkeys, by their ids, and a way to wait until a tab has them. */
export interface Keychain {
  passkeys: Map<string, Passkey>;
  ready(page: Page): Promise<void>;
}

const keychains = new WeakMap<BrowserContext, Keychain>();

export const keychainOf = (context: BrowserContext): Keychain | undefined => keychains.get(context);

/** Gives each tab one of Chromium's virtual authenticators, and keeps the same passkeys in all of them. */
export async function holdPasskeys(context: BrowserContext, inherited: Passkey[]): Promise<void> {
  // A server takes a counter that has not grown for a stolen key, and another test may have used this copy.
  const passkeys = new Map(
    inherited.map(({ credential, at }): [string, Passkey] => {
      const signCount = credential.signCount + Math.ceil((Date.now() - at) / 100);
      return [credential.credentialId, { credential: { ...credential, signCount }, at: Date.now() }];
    }),
  );
  const authenticators = new Map<CDPSession, string>();
  const tabs = new WeakMap<Page, Promise<void>>();
  async function store(devtools: CDPSession, { credential }: Passkey): Promise<void> {
    const authenticatorId = authenticators.get(devtools) ?? "";
    const { credentialId } = credential;
    await devtools
      .send("WebAuthn.removeCredential", { authenticatorId, credentialId })
      .catch(() => undefined);
    await devtools.send("WebAuthn.addCredential", { authenticatorId, credential });
  }
  async function attach(page: Page): Promise<void> {
    const devtools = await context.newCDPSession(page);
    const share = ({ credential }: Pick<Passkey, "credential">): void => {
      const passkey = { credential, at: Date.now() };
      passkeys.set(credential.credentialId, passkey);
      for (const other of authenticators.keys())
        if (other !== devtools) store(other, passkey).catch(() => authenticators.delete(other));
    };
    devtools.on("WebAuthn.credentialAdded", share);
    devtools.on("WebAuthn.credentialAsserted", share);
    await devtools.send("WebAuthn.enable");
    const { authenticatorId } = await devtools.send("WebAuthn.addVirtualAuthenticator", {
      options: {
        ...{ protocol: "ctap2", transport: "internal", hasResidentKey: true },
        ...{ hasUserVerification: true, isUserVerified: true, automaticPresenceSimulation: true },
      },
    });
    authenticators.set(devtools, authenticatorId);
    for (const passkey of passkeys.values()) await store(devtools, passkey);
  }
  function ready(page: Page): Promise<void> {
    // A tab may close before it has one.
    const done =
      tabs.get(page) ?? attach(page).catch((error) => (page.isClosed() ? undefined : Promise.reject(error)));
    tabs.set(page, done);
    return done;
  }
  keychains.set(context, { passkeys, ready });
  context.on("page", ready);
  await Promise.all(context.pages().map(ready));
}
