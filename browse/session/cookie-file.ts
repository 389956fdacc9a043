// Reads the cookie files that browsers, their extensions, curl and Playwright write.
import type { BrowserContext } from "playwright";
import { z } from "zod";
import { badInput } from "../../src/errors/failure.ts";
import { jsonIn } from "../../src/text/json.ts";

export type Cookie = Parameters<BrowserContext["addCookies"]>[0][number];

const SAME_SITE: Record<string, Cookie["sameSite"]> = {
  strict: "Strict",
  lax: "Lax",
  none: "None",
  no_restriction: "None",
};
/** The last second that a browser takes as an expiry. A larger number counts milliseconds. */
const LAST_SECOND = 253_402_300_799;

const expiry = z.union([z.number(), z.string()]).nullish();
const exported = z.object({
  name: z.string(),
  value: z.union([z.string(), z.number().transform(String)]),
  domain: z.string().nullish(),
  path: z.string().nullish(),
  hostOnly: z.boolean().nullish(),
  secure: z.boolean().nullish(),
  httpOnly: z.boolean().nullish(),
  sameSite: z.string().nullish(),
  expires: expiry,
  expiry,
  expirationDate: expiry,
});

function secondsOf(given: z.infer<typeof expiry>): number {
  const number = Number(given);
  const time = Number.isNaN(number) ? Date.parse(String(given)) / 1000 : number;
  if (!(time > 0)) return -1;
  return Math.min(time > LAST_SECOND ? time / 1000 : time, LAST_SECOND);
}

function fromJson(text: string, file: string, site: string | undefined): Cookie[] {
  const data = jsonIn(text);
  if (data === undefined) throw badInput(`${file} is not valid JSON.`);
  const list = z
    .union([
      z.array(z.unknown()),
      z.object({ cookies: z.array(z.unknown()) }).transform((all) => all.cookies),
    ])
    .safeParse(data);
  if (!list.success) throw badInput(`${file} holds neither a list of cookies nor a "cookies" key.`);
  return list.data.map((item, index) => {
    const { data: cookie, error } = exported.safeParse(item);
    if (!cookie)
      throw badInput(
        `${file}: cookie ${index + 1} has a missing or bad "${String(error.issues[0]?.path[0] ?? "name")}".`,
      );
    const domain = cookie.domain || site;
    if (!domain)
      throw badInput(`${file}: the cookie "${cookie.name}" has no domain. Open its site first, then import.`);
    const sameSite = SAME_SITE[cookie.sameSite?.toLowerCase() ?? ""];
    return {
      name: cookie.name,
      value: cookie.value,
      domain: cookie.hostOnly == null ? domain : domain.replace(/^\.?/, cookie.hostOnly ? "" : "."),
      path: cookie.path || "/",
      secure: cookie.secure ?? false,
      httpOnly: cookie.httpOnly ?? false,
      // Browsers drop a SameSite=None cookie that is not secure, and exports are full of them.
      sameSite: sameSite === "None" && !cookie.secure ? undefined : sameSite,
      expires: secondsOf(cookie.expires ?? cookie.expirationDate ?? cookie.expiry),
    };
  });
}

function fromNetscape(text: string, file: string): Cookie[] {
  return text.split("\n").flatMap((whole, index) => {
    const line = whole.trimStart().replace(/^#HttpOnly_/, "");
    if (line.trim() === "" || line.startsWith("#")) return [];
    // Tabs become spaces when such a file is pasted.
    const fields = line.includes("\t") ? line.split("\t") : line.trim().split(/ +/);
    const [domain = "", subdomains = "", path, secure = "", expires = "", name, ...value] = fields;
    if (
      name === undefined ||
      ![subdomains, secure].every((word) => /^(true|false)$/i.test(word)) ||
      !/^-?\d*(\.\d+)?$/.test(expires)
    ) {
      throw badInput(
        `${file}:${index + 1}: this is neither JSON nor a line of a Netscape cookie file (seven fields parted by tabs).`,
      );
    }
    return {
      name,
      value: value.join(" ").trim(),
      domain: domain.replace(/^\.?/, /true/i.test(subdomains) ? "." : ""),
      path,
      secure: /true/i.test(secure),
      httpOnly: whole.trimStart().startsWith("#HttpOnly_"),
      expires: secondsOf(expires),
    };
  });
}

/** `site` is the host of a cookie that names none. */
export function parseCookieFile(text: string, file: string, site?: string): Cookie[] {
  const cookies = /^\s*[[{]/.test(text) ? fromJson(text, file, site) : fromNetscape(text, file);
  if (cookies.length === 0) throw badInput(`${file} holds no cookies.`);
  return cookies;
}
