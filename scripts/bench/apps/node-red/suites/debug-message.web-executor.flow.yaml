# The proof of debug-message.md, recorded by proofrun. Commit it: it replays with no model.

format_version: 2
executor: web-executor
suite: debug-message.md
suite_hash: sha256:2a9532b3d32cda9c40c728100de0868c2939f626546ec741aa0d4c81757fb005
leeway: true
environment:
  timezone: UTC
  locale: en-US
  viewport: 1280x720
witnessed: true
steps:
  - number: 1
    text: Open Node-RED and double-click the node "Greet".
    commands:
      - { action: goto, url: / }
      - { action: dblclick, target: text "Greet" }
  - number: 2
    text: Change its payload to "Good evening ${unique}" and click "Done".
    commands:
      - { action: fill, target: 2nd of 2 textbox in row "=", text: "Good evening ${unique}" }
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
    text: 'Then the debug sidebar shows "node: Log" and "Good evening ${unique}".'
    commands:
      - { action: expect text, text: "node: Log", telling: last }
      - { action: expect text, text: "Good evening ${unique}", telling: last }
