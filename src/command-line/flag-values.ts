import { resolve } from "node:path";
import { InvalidArgumentError } from "commander";
import { FILE_SETTINGS, readSetting, type TargetSettings } from "../flow/target-settings.ts";
import { variableName } from "../scenario/schema.ts";

/** For a flag that may be given again. */
export const repeated = (value: string, earlier: string[] = []): string[] => [...earlier, value];

export function addVariable(pair: string, earlier: Record<string, string> = {}): Record<string, string> {
  const [name = "", value] = pair.split(/=(.*)/s);
  if (value === undefined || !variableName.safeParse(name).success) {
    throw new InvalidArgumentError("Write it as NAME=VALUE.");
  }
  return { ...earlier, [name]: value };
}

export function addSetting(pair: string, earlier: TargetSettings = {}): TargetSettings {
  const [name = "", value] = pair.split(/=(.*)/s);
  if (value === undefined) throw new InvalidArgumentError("Write it as NAME=VALUE.");
  const isFile = FILE_SETTINGS.some((each) => each === name.replaceAll("-", "_"));
  const setting = readSetting(name, isFile && value ? resolve(value) : value);
  if (typeof setting === "string") throw new InvalidArgumentError(setting);
  const headers = [earlier.headers, setting.headers].filter(Boolean).join("\n");
  return { ...earlier, ...setting, ...(headers && { headers }) };
}

export function addTags(list: string, earlier: string[] = []): string[] {
  const tags = list.split(/[\s,]+/).filter(Boolean);
  if (tags.length === 0) throw new InvalidArgumentError("Name at least one tag.");
  return [...earlier, ...tags];
}

export function positiveNumber(text: string): number {
  if (Number(text) > 0 && Number.isFinite(Number(text))) return Number(text);
  throw new InvalidArgumentError("It must be a number above 0.");
}

export function wholeNumber(text: string): number {
  if (/^[1-9]\d{0,8}$/.test(text)) return Number(text);
  throw new InvalidArgumentError("It must be a whole number above 0.");
}

export function count(text: string): number {
  if (/^\d{1,9}$/.test(text)) return Number(text);
  throw new InvalidArgumentError("It must be a whole number, 0 or more.");
}

export function port(text: string): number {
  if (/^\d{1,5}$/.test(text) && Number(text) <= 65535) return Number(text);
  throw new InvalidArgumentError("It must be a port from 1 to 65535, or 0 for any free one.");
}

export function shard(text: string): { index: number; total: number } {
  const [index = 0, total = 0] = /^(\d{1,4})\/(\d{1,4})$/.exec(text)?.slice(1).map(Number) ?? [];
  if (index >= 1 && index <= total) return { index, total };
  throw new InvalidArgumentError("Write it as I/N, with I from 1 to N: 1/3, 2/3 and 3/3 cover everything.");
}
