# The proof of wire-nodes.md, recorded by proofrun. Commit it: it replays with no model.

format_version: 2
executor: web-executor
suite: wire-nodes.md
suite_hash: sha256:c8a204536cb05178c7fc6e74d186290502b98a4a3d37c6bbac2340249d524b8a
leeway: true
environment:
  timezone: UTC
  locale: en-US
  viewport: 1280x720
witnessed: true
steps:
  - number: 1
    text: Open Node-RED and go to the tab "Sandbox".
    commands:
      - { action: goto, url: / }
      - { action: click, target: link "Sandbox" }
    witness:
      background:
        - POST /settings/user
  - number: 2
    text: Drag an "inject" node from the palette to the left of the workspace, and a "debug" node to the right of it.
    commands:
      - { action: drag, target: text "inject" in row "debug", by: "250,0" }
      - { action: drag, target: text "debug" in row "inject", to: "#red-ui-workspace-chart svg", to_position: "450,110" }
  - number: 3
    text: Then the workspace shows "timestamp" and "debug 1".
    commands:
      - { action: expect text, text: timestamp, in: "#red-ui-workspace-chart svg", telling: last }
      - { action: expect text, text: debug 1, in: "#red-ui-workspace-chart svg", telling: last }
  - number: 4
    text: Drag a wire from the output port of the inject node to the input port of the debug node.
    commands:
      - { action: drag, target: .red-ui-flow-node:has(:text-is("timestamp")) .red-ui-flow-port-output .red-ui-flow-port, to: .red-ui-flow-node:has(:text-is("debug 1")) .red-ui-flow-port-input .red-ui-flow-port }
  - number: 5
    text: Click "Deploy".
    commands:
      - { action: click, target: link "Deploy" }
    witness:
      writes:
        - POST /flows 200
  - number: 6
    text: Then the page shows "Successfully deployed".
    commands:
      - { action: expect text, text: Successfully deployed, telling: last }
  - number: 7
    text: Open the debug sidebar with its bug icon, and click the button on the left of the inject node.
    commands:
      - { action: click, target: "#red-ui-tab-debug-link-button" }
      - { action: click, target: .red-ui-flow-node:has(:text-is("timestamp")) .red-ui-flow-node-button-button }
    witness:
      writes:
        - POST /inject/* 200
  - number: 8
    text: 'Then the debug sidebar shows "node: debug 1" and "msg.payload : number".'
    commands:
      - { action: expect text, text: "node: debug 1", telling: last }
      - { action: expect text, text: "msg.payload : number", telling: last }
