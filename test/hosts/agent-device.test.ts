// The stand-in of test/e2e/mobile accepts only what is listed, and this holds that list against the
// real program. It asks for help and nothing else, so it touches no device that may be attached.
import { beforeAll, expect, test } from "bun:test";
import { join } from "node:path";
import { installOnDemand } from "../../scripts/on-demand.ts";
import { findExecutors, loadExecutor } from "../../src/executor/executor.ts";
import { checkTool } from "../../src/executor/host-tools.ts";
import { inPack } from "../../src/files/pack.ts";
import { LISTED, SHARED_FLAGS } from "../fixtures/phone/listed.ts";
import { makeProject } from "../project.ts";
import { programsPath } from "./programs.ts";

const executor = loadExecutor("mobile-executor", findExecutors(inPack()));
const [tool] = executor.host_tools;
let PATH = "";

beforeAll(() => {
  const modules = installOnDemand("mobile", { "agent-device": tool.install.split("@").at(-1) });
  PATH = `${join(modules, ".bin")}:${programsPath()}`;
});

async function help(topic) {
  await using project = makeProject();
  const env = { PATH, AGENT_DEVICE_NO_UPDATE_NOTIFIER: "1" };
  const { code, stdout } = await project.start(["agent-device", "help", topic], { env });
  expect(code).toBe(0);
  return stdout;
}

const flagsIn = (text) => text.match(/(?<=^ {2})--[a-z-]+/gm) ?? [];

test.each(Object.entries(LISTED))("agent-device has %s, as we call it", async (name, listed) => {
  const text = await help(name);
  const usage = text.split("\n")[1];
  expect(usage).toStartWith(`  agent-device ${name}`);
  for (const words of listed.usage ?? []) expect(usage).toContain(words);
  expect(flagsIn(text)).toEqual(expect.arrayContaining(listed.flags ?? []));
});

test("agent-device has the shared flags and pinned refs, and passes the executor's check", async () => {
  expect(flagsIn(await help("commands"))).toEqual(expect.arrayContaining(Object.keys(SHARED_FLAGS)));
  expect(await help("workflow")).toContain("press @e12~s4");
  await using project = makeProject();
  expect(await checkTool({ executor, env: { ...project.env, PATH } }, tool)).toBeUndefined();
});
