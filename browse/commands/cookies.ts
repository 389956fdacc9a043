import { z } from "zod";
import { text } from "../../src/driver/table.ts";
import { badInput, failed } from "../../src/errors/failure.ts";
import { readText } from "../../src/files/read.ts";
import { plural, quote, shorten } from "../../src/text/display.ts";
import { inputFile } from "../call/input-file.ts";
import { type Cookie, parseCookieFile } from "../session/cookie-file.ts";
import { defineAction, defineRead } from "./define.ts";
import { MAX_VALUE, sitePage } from "./storage.ts";

export const cookies = defineRead({
  name: "cookies",
  summary: "List the cookies",
  args: z.object({}),
  example: "cookies",
  async run({ session }) {
    const data = await (await session.context()).cookies();
    const lines = data.map(({ name, value, domain, path, httpOnly, secure, sameSite, expires }) => {
      const until = expires > 0 ? `until ${new Date(expires * 1000).toISOString().slice(0, 10)}` : "session";
      const marks = [
        domain + path,
        httpOnly && "httpOnly",
        secure && "secure",
        `sameSite=${sameSite}`,
        until,
      ];
      return `${name}=${shorten(value, MAX_VALUE)} ${marks.filter(Boolean).join(" ")}`;
    });
    return data.length > 0 ? { page: lines, data } : { text: "no cookies", data };
  },
});

export const cookiesClear = defineAction({
  name: "cookies clear",
  deed: { shortcut: "erase" },
  summary: "Remove all cookies",
  args: z.object({}),
  example: "cookies clear",
  offPage: true,
  async run({ session }) {
    if (session.host.isAttached && !session.suite) {
      throw badInput(
        "That would log the owner of the attached browser out of every site. Use: browse js, or --session NAME without the endpoint",
      );
    }
    await (await session.context()).clearCookies();
    return { text: "removed all cookies" };
  },
});

export const cookie = defineAction({
  name: "cookie",
  deed: { shortcut: "plant" },
  summary: "Set a cookie for the site that is open",
  args: z.object({
    pair: text
      .regex(/^[^=\s;]+=[^;]*$/, "write it as NAME=VALUE")
      .meta({ holds: "text", value: "NAME=VALUE" }),
  }),
  positional: ["pair"],
  example: "cookie consent=yes",
  offPage: true,
  async run(call, { pair }) {
    const [name = "", value = ""] = pair.split(/=(.*)/s);
    const page = await sitePage(call);
    await page.context().addCookies([{ name, value, url: new URL("/", page.url()).href }]);
    return { text: `set the cookie ${name}` };
  },
});

export const cookieImport = defineAction({
  name: "cookie-import",
  deed: { shortcut: "plant" },
  summary: "Load cookies from a JSON export or a Netscape cookies.txt",
  args: z.object({ file: z.string().min(1) }),
  positional: ["file"],
  example: "cookie-import cookies.json",
  offPage: true,
  async run(call, { file }) {
    const { page } = await call.session.tab();
    // Exports land in the Downloads folder, and nothing of a file that is not one is ever shown.
    const content = readText(inputFile(call, "file", file, { fenced: false }), 20_000_000);
    const all = parseCookieFile(content, file, URL.parse(page.url())?.hostname);
    const current = all.filter(({ expires = -1 }) => expires < 0 || expires > Date.now() / 1000);
    const add = (each: Cookie): Promise<unknown> => page.context().addCookies([each]);
    const outcomes = await Promise.allSettled(current.map(add));
    const taken = current.filter((_, index) => outcomes[index]?.status === "fulfilled");
    const refused = current.filter((each) => !taken.includes(each)).map(({ name }) => quote(name));
    const losses = [
      ...(current.length < all.length ? [`${all.length - current.length} had expired`] : []),
      ...(refused.length > 0 ? [`the browser refused ${refused.slice(0, 10).join(", ")}`] : []),
    ];
    if (taken.length === 0) throw failed(`No cookie was imported: ${losses.join("; ")}. Export them again.`);
    const sites = [...new Set(taken.map(({ domain }) => domain))];
    const done = `imported ${plural(taken.length, "cookie")} for ${shorten(sites.join(", "), MAX_VALUE)}`;
    return { text: [done, ...losses].join("; ") };
  },
});
