import { intercept, rewrite } from "../../replay/cases/edits.ts";
import {
  alterBody,
  alterMessages,
  type Breakage,
  crash,
  dropMessages,
  type Fault,
} from "../serving/fault.ts";

const EDITOR = "/red/red.min.js";

const swallowDeploy = intercept("POST", "/flows", () => Response.json({ rev: "0".repeat(32) }));

const deadAction = (name: string): Breakage =>
  rewrite(EDITOR, `RED.actions.add("core:${name}",`, `RED.actions.add("core:${name}",()=>{},`);

export const FAULTS: Fault[] = [
  {
    name: "wires-lost",
    suite: "wire-nodes",
    what: "A deploy stores the nodes without their wires",
    by: alterBody(["POST", "/flows"], /"wires":\[\[[^\]]+\]\]/g, '"wires":[[]]'),
  },
  {
    name: "inject-swallowed",
    suite: "wire-nodes",
    what: "The inject button is answered with success, and sends nothing",
    by: intercept("POST", /^\/inject\//, () => new Response("OK")),
  },
  {
    name: "message-changed",
    suite: "debug-message",
    what: "A debug message arrives with another payload",
    by: alterMessages("Good evening", "Good night"),
  },
  {
    name: "messages-dropped",
    suite: "debug-message",
    what: "Debug messages never reach the editor",
    by: dropMessages(/"topic":"debug"/),
  },
  {
    name: "code-lost",
    suite: "edit-function",
    what: "A deploy keeps the function's old code",
    by: alterBody(["POST", "/flows"], /"func":"[^"]*"/g, '"func":"return msg;"'),
  },
  {
    name: "deploy-crashes",
    suite: "edit-function",
    what: "A deploy answers 500",
    by: crash("POST", "/flows"),
  },
  {
    name: "delete-dead",
    suite: "delete-and-undo",
    what: "Deleting the selection does nothing",
    by: deadAction("delete-selection"),
  },
  { name: "undo-dead", suite: "delete-and-undo", what: "Undo does nothing", by: deadAction("undo") },
  {
    name: "add-flow-dead",
    suite: "flow-tab",
    what: "The button that adds a flow does nothing",
    by: deadAction("add-flow"),
  },
  {
    name: "deploy-swallowed",
    suite: "flow-tab",
    what: "A deploy is answered with success, and not stored",
    by: swallowDeploy,
  },
  {
    name: "import-dead",
    suite: "import-and-export",
    what: "The import dialog closes without importing",
    by: rewrite(EDITOR, "RED.view.importNodes(", "void("),
  },
  {
    name: "export-empty",
    suite: "import-and-export",
    what: "The exported file has no nodes",
    by: rewrite(
      EDITOR,
      /\$\("#red-ui-clipboard-dialog-export-text"\)\.val\(\)(?=;\w+="flows\.json")/g,
      '"[]"',
    ),
  },
];
