// Commands that take another browser context: for another person, another setting or another time.
import { personKey } from "../../../browse/commands/people.ts";
import { LIVE_SETTINGS, settingText } from "../../../browse/commands/settings.ts";
import { deviceNamed } from "../../../browse/context/options.ts";
import { readSetting, SETTING_NAMES } from "../../../src/flow/target-settings.ts";
import { call, hasReference, literal, object, Refusal } from "../code/code.ts";
import { Conditions, type Writer } from "../code/writer.ts";
import { awaited, onceSettled, type Row, translation } from "./define.ts";
import { lookAgain } from "./pages.ts";

const onPeople = (writer: Writer, method: string, ...args: (string | undefined)[]): string[] => [
  awaited(call(`${writer.fixture("people")}.${method}`, ...args)),
  ...lookAgain(writer),
];

function refuseToLose(people: Iterable<Conditions>): void {
  if ([...people].some(({ routes, headers, isOffline }) => routes.size + headers.size > 0 || isOffline))
    throw new Refusal(
      "it opens a new browser context, which would lose a route, a header or being offline. Put it before those.",
    );
}

function setClock(writer: Writer, time: string): string[] {
  if (!writer.isClockSet) refuseToLose(writer.people.values());
  writer.isClockSet = true;
  return onPeople(writer, "setClock", writer.text(time));
}

function setDevice(writer: Writer, written: string): string[] {
  const name = deviceNamed(written || "desktop");
  if (!name) throw new Refusal(`there is no device "${written}".`);
  writer.person.device = name === "desktop" ? undefined : name;
  if (!writer.moves.contexts) return [];
  refuseToLose([writer.person]);
  writer.person.looks.delete("setViewportSize");
  return onPeople(
    writer,
    "set",
    object({ device: literal(name), viewport: name === "desktop" ? '"1280x720"' : "undefined" }),
  );
}

/** A value is checked, and put in its usual form, unless only the run can know it. */
function codeOf(writer: Writer, name: string, written: string): string {
  const isKnown = SETTING_NAMES.some((each) => each === name);
  if (isKnown && written === "") return "undefined";
  if (isKnown && hasReference(written)) return writer.text(written);
  const read = readSetting(name, written);
  if (typeof read === "string") throw new Refusal(read);
  return writer.text(Object.values(read).join());
}

const setting = translation<{ name: string; value?: string; var?: string; origin?: string }>(
  ["name", "value", "var", "origin"],
  (writer, args) => {
    const [name, written] = [args.name.replaceAll("-", "_"), settingText(args)];
    if (name === "clock") return setClock(writer, written || "now");
    if (name === "device") return setDevice(writer, written);
    const changes = {
      [name]: codeOf(writer, name, written),
      ...(args.origin && { origin: writer.text(args.origin) }),
    };
    if (!Object.keys(changes).every((each) => LIVE_SETTINGS.includes(each))) refuseToLose([writer.person]);
    if (name === "viewport") writer.person.looks.delete("setViewportSize");
    if (name === "color_scheme") writer.person.looks.delete("emulateMedia");
    return onPeople(writer, "set", object(changes));
  },
);

const as = translation<{ name: string }>(["name"], (writer, args) => {
  const name = personKey(args.name);
  writer.person = writer.people.get(name) ?? new Conditions(writer.people.get("main")?.device);
  writer.people.set(name, writer.person);
  return onPeople(writer, "as", literal(name));
});

const ROWS = {
  as,
  setting,
  device: translation<{ name: string }>(["name"], (writer, { name }) => setDevice(writer, name)),
  "clock set": translation<{ time: string }>(["time"], (writer, { time }) => setClock(writer, time)),
  "clock advance": translation<{ by: string; tick?: boolean }>(["by", "tick"], (writer, { by, tick }) =>
    awaited(call(`${writer.fixture("people")}.advanceClock`, literal(by), object({ tick }))),
  ),
};

export const SETTINGS: Record<string, Row> = Object.fromEntries(
  Object.entries(ROWS).map(([name, row]) => [name, onceSettled(row)]),
);
