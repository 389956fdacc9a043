# The proof of edit-function.md, recorded by proofrun. Commit it: it replays with no model.

format_version: 2
executor: web-executor
suite: edit-function.md
suite_hash: sha256:b96f663c679ec9a487c73dc7f4a6945a13a124bce911e640d3a428d3112698c2
leeway: true
environment:
  timezone: UTC
  locale: en-US
  viewport: 1280x720
witnessed: true
steps:
  - number: 1
    text: Open Node-RED and double-click the node "Format".
    commands:
      - { action: goto, url: / }
      - { action: dblclick, target: text "Format" }
  - number: 2
    text: Replace the code in the editor with "msg.payload = msg.payload.toUpperCase(); return msg;" and click "Done".
    commands:
      - { action: fill, target: textbox "Editor content;Press Alt+F1 for Accessibility Options.", text: msg.payload = msg.payload.toUpperCase(); return msg; }
      - { action: click, target: button "Done" }
  - number: 3
    text: Click "Deploy".
    commands:
      - { action: click, target: link "Deploy" }
    witness:
      writes:
        - POST /flows 200
  - number: 4
    text: Then the page shows "Successfully deployed".
    commands:
      - { action: expect text, text: Successfully deployed, telling: last }
  - number: 5
    text: Open the debug sidebar with its bug icon, and click the button on the left of the Greet node.
    commands:
      - { action: click, target: "#red-ui-tab-debug-link-button" }
      - { action: click, target: .red-ui-flow-node:has(:text-is("Greet")) .red-ui-flow-node-button-button }
    witness:
      writes:
        - POST /inject/* 200
  - number: 6
    text: Then the debug sidebar shows "GOOD MORNING".
    commands:
      - { action: expect text, text: GOOD MORNING, telling: last }
