// The flows that Node-RED's suites begin with. Their ids look like those that the editor makes up.
import { jsonApi } from "../serving/api.ts";

const TAB = "3f9a61c7d20e84b5";
const FORMAT = "a47d2e90c5b1f836";
const LOG = "e10b85f3a6c9d742";

const NODES = [
  {
    id: "7c52d8e1b4f0a693",
    type: "inject",
    name: "Greet",
    props: [{ p: "payload" }],
    payload: "Good morning",
    payloadType: "str",
    repeat: "",
    crontab: "",
    once: false,
    wires: [[FORMAT]],
  },
  { id: FORMAT, type: "function", name: "Format", func: "return msg;", outputs: 1, wires: [[LOG]] },
  { id: LOG, type: "debug", name: "Log", active: true, tosidebar: true, complete: "payload", wires: [] },
];

const FLOWS = [
  { id: TAB, type: "tab", label: "Greetings" },
  { id: "b6e4097a1d3c58f2", type: "tab", label: "Sandbox" },
  ...NODES.map((node, at) => ({ ...node, z: TAB, x: 140 + 200 * at, y: 100 })),
];

export async function resetData(url: string): Promise<void> {
  const api = jsonApi(url);
  await api("POST", "/flows", FLOWS);
  // The server remembers how the export dialog was left.
  await api("POST", "/settings/user", {
    editor: { dialog: { export: { pretty: false, "json-view": false } } },
  });
}
