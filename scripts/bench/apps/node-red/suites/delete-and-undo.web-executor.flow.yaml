# The proof of delete-and-undo.md, recorded by proofrun. Commit it: it replays with no model.

format_version: 2
executor: web-executor
suite: delete-and-undo.md
suite_hash: sha256:57d825315aa2568311a80741302c5d8f90885d55a93af4ca827cc35d032bc09c
leeway: true
environment:
  timezone: UTC
  locale: en-US
  viewport: 1280x720
witnessed: true
steps:
  - number: 1
    text: Open Node-RED.
    commands:
      - { action: goto, url: / }
  - number: 2
    text: Click the node "Greet", and press Ctrl+A to select all the nodes of the flow.
    commands:
      - { action: click, target: text "Greet" }
      - { action: press, key: ControlOrMeta+a }
  - number: 3
    text: Then the info sidebar shows "3 nodes".
    commands:
      - { action: expect text, text: 3 nodes, telling: last }
  - number: 4
    text: Press the Delete key.
    commands:
      - { action: press, key: Delete }
  - number: 5
    text: Then the workspace does not show "Greet".
    commands:
      - { action: expect text, text: Greet, not: true, telling: last }
  - number: 6
    text: Then the workspace does not show "Log".
    commands:
      - { action: expect text, text: Log, not: true, telling: last }
  - number: 7
    text: Press Ctrl+Z.
    commands:
      - { action: press, key: ControlOrMeta+z }
  - number: 8
    text: Then the workspace shows "Greet", "Format" and "Log".
    commands:
      - { action: expect text, text: Greet, in: "#red-ui-workspace-chart svg", telling: true }
      - { action: expect text, text: Format, in: "#red-ui-workspace-chart svg", telling: true }
      - { action: expect text, text: Log, in: "#red-ui-workspace-chart svg", telling: true }
