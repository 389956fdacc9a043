// Keeps a session's login out of the files of a recipe.
import { SECRET_NAME } from "../../browse/page/extract/types.ts";
import type { Session } from "../../browse/session/session.ts";
import { Mask } from "../../src/secrets/mask.ts";

/** A shorter value, such as `true`, is no credential, and would be found all over a page. */
const SHORTEST = 8;
const PARAMETER = /([?&;#](?:amp;)?)([\w.-]+)=([^&"'\s<#;\\]+)/g;
const SIGNED_TOKEN = /eyJ[\w-]{8,}\.[\w-]{8,}\.[\w-]*/g;
const LOGIN_IN_URL = /(?<=https?:\/\/)[^\s/@"<]+:[^\s/@"<]+@/g;

/** A function that takes passwords, the session's cookies and tokens, and tokens in addresses out of a text. */
export async function scrubberOf(session: Session): Promise<(text: string) => string> {
  const { page } = await session.tab();
  const cookies = await page.context().cookies();
  // A page with no origin of its own has no storage.
  const stored = await page
    .evaluate(() => [...Object.entries<string>(localStorage), ...Object.entries<string>(sessionStorage)])
    .catch(() => []);
  const secrets = [
    ...cookies.filter(({ name, httpOnly }) => httpOnly || SECRET_NAME.test(name)).map(({ value }) => value),
    ...stored.filter(([name]) => SECRET_NAME.test(name)).map(([, value]) => value),
  ];
  const login = new Mask();
  for (const value of secrets) if (value.length >= SHORTEST) login.add("login", value);
  return (text) =>
    login
      .text(session.mask.text(text))
      .replace(/\[secret:\w+\]/g, "redacted")
      .replace(SIGNED_TOKEN, "redacted")
      .replace(LOGIN_IN_URL, "")
      .replace(PARAMETER, (whole, lead: string, name: string, value: string) =>
        SECRET_NAME.test(name) && value.length >= SHORTEST && !value.startsWith("${")
          ? `${lead}${name}=redacted`
          : whole,
      );
}
