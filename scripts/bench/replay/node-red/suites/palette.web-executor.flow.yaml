# The proof of palette.md, recorded by proofrun. Commit it: it replays with no model.

format_version: 2
executor: web-executor
suite: palette.md
suite_hash: sha256:40d107fde9144f34f08c53661d23731852e508e2f2edb099ad827fecc16e4681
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
      - { action: wait, target: link "Flow 1" }
  - number: 2
    text: Filter the palette by "mqtt".
    commands:
      - { action: type, text: mqtt, in: textbox "filter nodes" }
  - number: 3
    text: Then "mqtt in" is offered and "inject" is not.
    commands:
      - { action: expect text, text: inject, not: true, telling: last }
      - { action: expect text, text: mqtt in }
  - number: 4
    text: Open the main menu and choose Import.
    commands:
      - { action: click, target: link in row "Node-RED" }
      - { action: click, target: link "Import ctrl-i" in row "Import" }
  - number: 5
    text: Then the dialog "Import nodes" opens.
    commands:
      - { action: expect visible, target: dialog "Import nodes", telling: last }
  - number: 6
    text: Cancel it.
    commands:
      - { action: click, target: button "Cancel" }
  - number: 7
    text: Then the dialog is closed.
    commands:
      - { action: expect hidden, target: dialog "Import nodes", telling: last }
