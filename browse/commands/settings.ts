import { z } from "zod";
import { refuseIfBarred } from "../../src/driver/kit/proving.ts";
import { option, text, typedArguments } from "../../src/driver/table.ts";
import { isOnlyReferences, unrecordablePassword } from "../../src/driver/variables.ts";
import { badInput } from "../../src/errors/failure.ts";
import {
  FILE_SETTINGS,
  readSetting,
  SETTING_NAMES,
  type TargetSettings,
} from "../../src/flow/target-settings.ts";
import { causeOf } from "../browser/browser-error.ts";
import type { Call } from "../call/call.ts";
import { inputFile } from "../call/input-file.ts";
import { textToType } from "../call/typing.ts";
import { allowCopying } from "../context/clipboard.ts";
import { contextOptionsOf, deviceNamed, proxyIn } from "../context/options.ts";
import { secretsAmong } from "../session/conditions.ts";
import { vetSettings } from "../session/open-context.ts";
import { moveState } from "../session/saved-state.ts";
import type { Session } from "../session/session.ts";
import { setClock, timeIn } from "./clock.ts";
import { defineAction, defineRead } from "./define.ts";

/** An open page takes these on as it is. */
export const LIVE_SETTINGS = ["geolocation", "permissions", "reduced_motion", "color_scheme"];
const FOR_ONE_ORIGIN = ["basic_auth", "headers", "client_certificate"];

/** The value as it is kept: a secret stands in it by name. */
export const settingText = ({ value, var: name }: { value?: string; var?: string }): string =>
  [value, name && `\${${name}}`].filter(Boolean).join(":");

async function applyLive(session: Session): Promise<void> {
  const context = await session.context();
  const {
    geolocation = null,
    permissions = [],
    reducedMotion = null,
    colorScheme,
  } = contextOptionsOf(session.settings);
  await context.setGeolocation(geolocation);
  await context.clearPermissions();
  if (permissions.length > 0) await context.grantPermissions(permissions);
  await allowCopying(context);
  for (const { page } of session.tabs)
    await page.emulateMedia({ reducedMotion, colorScheme: session.conditions.colorScheme ?? colorScheme });
}

/** Changes settings of the person at work, who keeps their login and their page. A change that fails is undone. */
export async function changeSettings(session: Session, changes: TargetSettings): Promise<void> {
  const { conditions, person } = session;
  const before = conditions.settings;
  const put = (settings: TargetSettings) => (): void => {
    conditions.settings = settings;
  };
  const after = { ...before, ...changes };
  vetSettings(session.fill(after));
  const isLive = person.context && Object.keys(changes).every((name) => LIVE_SETTINGS.includes(name));
  if (!isLive) return moveState(session, put(after), { undo: put(before) });
  put(after)();
  await applyLive(session).catch(async (error: unknown) => {
    put(before)();
    await applyLive(session);
    throw badInput(`The browser does not take that: ${causeOf(error)}`);
  });
}

function admitSecrets(call: Call, changes: TargetSettings): void {
  const { variables } = call.session;
  for (const secret of secretsAmong(changes)) {
    const isLiteral = !isOnlyReferences(secret) && !/\$\{\w+\}$/.test(secret);
    if (call.isRecording && isLiteral && !variables.isPublic(secret)) throw unrecordablePassword();
    call.typedSecret = true;
    call.session.hidePassword(variables.expand(secret, true));
  }
}

export const setting = defineAction({
  name: "setting",
  summary: "Change one of the browser's settings, or with '' unset it. Most load the page again",
  args: z.object({
    name: z.string().min(1),
    value: text.optional(),
    var: typedArguments.var.meta({
      description: "Take the value from this secret. With VALUE too, it follows a colon",
    }),
    origin: option(text, "Where credentials go, if not to the app or to the last address", { value: "URL" }),
  }),
  positional: ["name", "value"],
  verbatim: ["value"],
  example: "setting basic_auth qa --var STAGING_PASSWORD",
  async run(call, args) {
    const { session } = call;
    const { variables, conditions } = session;
    if (args.value === undefined && args.var === undefined)
      throw badInput(`Give a value for ${args.name}, or '' to unset it.`);
    if (args.var !== undefined && !session.suite)
      variables.captured.set(args.var, textToType(call, { var: args.var }));
    const name = args.name.replaceAll("-", "_");
    const written = settingText(args);
    const isUnset = written === "" && SETTING_NAMES.some((each) => each === name);
    const isFile = !isUnset && FILE_SETTINGS.some((each) => each === name);
    // What holds no secret is checked as it will be used.
    const mayHoldSecret = /^(basic_auth|headers|proxy|client_passphrase)$/.test(name);
    const value = isFile
      ? inputFile(call, "value", variables.expand(written))
      : mayHoldSecret
        ? written
        : variables.expand(written);
    const changes = isUnset
      ? { [name]: undefined }
      : readSetting(name, name === "headers" && !args.value ? variables.expand(value) : value);
    if (typeof changes === "string") throw badInput(changes);
    admitSecrets(call, changes);
    const refusal =
      changes.proxy &&
      session.host.fence.refuseUrl(proxyIn(session.fill(changes))?.server.replace(/^\w+/, "http") ?? "");
    if (refusal) throw badInput(refusal);
    call.deed.names = [name];
    if (name === "headers" && !isUnset) {
      call.deed.shortcut = "plant";
      changes.headers = [conditions.settings.headers, changes.headers].filter(Boolean).join("\n");
    }
    refuseIfBarred(call);
    if (name === "clock") return { text: await setClock(session, timeIn(session, value || "now")) };
    if (name === "viewport" || name === "device") conditions.viewport = undefined;
    if (name === "color_scheme") conditions.colorScheme = undefined;
    if (name === "device") changes.viewport = undefined;
    const isScoped = FOR_ONE_ORIGIN.includes(name) && !isUnset;
    const origin =
      args.origin ??
      (isScoped && !session.settings.origin ? URL.parse(session.lastAsked ?? "")?.origin : undefined);
    if (origin && args.origin === undefined) call.recorded.origin = origin;
    await changeSettings(session, { ...changes, ...(origin && { origin }) });
    return {
      text: `${name} is ${isUnset ? "unset" : "set"}${isScoped ? `, for ${session.settings.origin} only` : ""}`,
    };
  },
});

export const settings = defineRead({
  name: "settings",
  summary: "List the settings that are in force, and the names of the others",
  args: z.object({}),
  example: "settings",
  whileDialog: true,
  async run({ session }) {
    const set = Object.entries(session.conditions.settings).filter(([, value]) => value !== undefined);
    const others = SETTING_NAMES.filter((name) => !set.some(([each]) => each === name));
    const lines = set.map(([name, value]) => `${name}: ${value.replaceAll("\n", "; ")}`);
    return { text: [...lines, `not set: ${others.join(", ")}`].join("\n"), data: Object.fromEntries(set) };
  },
});

export const device = defineAction({
  name: "device",
  deed: { manner: "load", purpose: "reload" },
  summary: "Be one of Playwright's devices, or `desktop` again. The page reloads, and keeps its login",
  args: z.object({ name: z.string().min(1) }),
  positional: ["name"],
  example: "device 'iPhone 15'",
  async run(call, args) {
    const { session } = call;
    const name = deviceNamed(args.name) ?? args.name;
    vetSettings({ device: name });
    call.deed.names = [name];
    session.conditions.viewport = undefined;
    await changeSettings(session, { device: name, viewport: undefined });
    const size = (await session.tab()).page.viewportSize();
    return { text: `the device is ${name}, ${size?.width}x${size?.height}` };
  },
});
