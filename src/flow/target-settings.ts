// What stands under an executor's `settings`. Each comes to one text, as a flag or a command gives it.
import { z } from "zod";
import { didYouMean } from "../errors/suggest.ts";
import { instantOf } from "../text/dates.ts";
import { environmentSchema } from "./witness.ts";

const filled = z.string().min(1);
const yesOrNo = z.stringbool({ error: "must be true or false." }).meta({ type: "boolean" }).transform(String);

/** A setting that may also be written as a mapping or a list, which `asText` turns into its text. */
const orSpelledOut = <Long extends z.ZodType>(
  text: z.ZodType<string, string>,
  long: Long,
  asText: (value: z.infer<Long>) => string,
) =>
  z
    .preprocess((value) => {
      const { success, data } = long.safeParse(value);
      return success ? asText(data) : value;
    }, text)
    .meta({ orLong: z.toJSONSchema(long, { target: "openapi-3.0" }) });

const written = (pattern: RegExp, how: string) =>
  z.string({ error: `is not written as ${how}` }).regex(pattern, `is not written as ${how}`);

function isPlace(text: string): boolean {
  const [latitude = 0, longitude = 0] = text.split(",").map(Number);
  return Math.abs(latitude) <= 90 && Math.abs(longitude) <= 180;
}

const login = z.strictObject({ username: z.string(), password: z.string() });

export const targetSettingsSchema = z
  .strictObject({
    ...environmentSchema.shape,
    device: filled,
    color_scheme: z.enum(["light", "dark"]),
    reduced_motion: yesOrNo,
    geolocation: orSpelledOut(
      written(/^-?\d+(\.\d+)?, ?-?\d+(\.\d+)?$/, "LATITUDE,LONGITUDE, such as 52.52,13.40").refine(
        isPlace,
        "is no place on earth: a latitude is at most 90, and a longitude 180.",
      ),
      z.strictObject({ latitude: z.string(), longitude: z.string() }),
      ({ latitude, longitude }) => `${latitude},${longitude}`,
    ),
    permissions: orSpelledOut(
      written(/^[a-z-]+(, ?[a-z-]+)*$/, "a list of names, such as notifications,camera"),
      z.array(z.string()),
      (names) => names.join(),
    ),
    clock: filled.refine(
      (text) => text.includes("${") || instantOf(text, "UTC") !== undefined,
      "is not a time. Write it as 2030-01-31T09:00, or as now.",
    ),
    passkeys: yesOrNo,
    origin: written(/^(https?:\/\/.|\$\{)/, "an address, such as https://staging.example.com"),
    basic_auth: orSpelledOut(
      written(/:|^\$\{\w+\}$/, "USER:PASSWORD, such as qa:${STAGING_PASSWORD}"),
      login,
      ({ username, password }) => `${username}:${password}`,
    ),
    headers: orSpelledOut(
      written(/^(?:[\w!#$%&'*+.^`|~-]+:[^\r\n\0]*(?:\n|$))+$/, "NAME: VALUE"),
      z.record(z.string(), z.string()),
      (headers) =>
        Object.entries(headers)
          .map(([name, value]) => `${name}: ${value}`)
          .join("\n"),
    ),
    proxy: orSpelledOut(
      written(/^(?:\w+:\/\/)?(?:.*@)?[^\s/@]+\/?$/s, "an address, such as http://USER:PASSWORD@proxy:3128"),
      login.partial().extend({ server: z.string() }),
      ({ server, username, password = "" }) =>
        server.replace(/^(\w+:\/\/)?/, (scheme) => scheme + (username ? `${username}:${password}@` : "")),
    ),
    proxy_bypass: filled,
    ignore_https_errors: yesOrNo,
    ca: filled,
    client_certificate: filled,
    client_key: filled,
    client_passphrase: filled,
  })
  .partial();

export type TargetSettings = z.infer<typeof targetSettingsSchema>;
export type SettingName = keyof TargetSettings;

export const SETTING_NAMES = targetSettingsSchema.keyof().options;

/** Those that name a file. */
export const FILE_SETTINGS: SettingName[] = ["ca", "client_certificate", "client_key"];

/** Those that it takes to reach the app at all, which a suite hands on to those that need it. */
export const ACCESS_SETTINGS: SettingName[] = [
  ...FILE_SETTINGS,
  ...(["origin", "basic_auth", "headers", "proxy", "proxy_bypass"] as const),
  ...(["ignore_https_errors", "client_passphrase", "passkeys"] as const),
];

/** One setting from a flag or a command, or else what is wrong with it. */
export function readSetting(given: string, value: string): TargetSettings | string {
  const name = given.replaceAll("-", "_");
  if (!SETTING_NAMES.some((each) => each === name)) {
    const hint = didYouMean(name, SETTING_NAMES) || ` There are: ${SETTING_NAMES.join(", ")}.`;
    return `There is no setting "${given}".${hint}`;
  }
  const { data, error } = targetSettingsSchema.safeParse({ [name]: value });
  const fault = error?.issues[0];
  return (
    data ??
    `${name} ${fault?.code === "invalid_value" ? `must be ${fault.values.join(" or ")}.` : fault?.message}`
  );
}
