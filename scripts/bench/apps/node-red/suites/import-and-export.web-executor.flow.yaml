# The proof of import-and-export.md, recorded by proofrun. Commit it: it replays with no model.

format_version: 2
executor: web-executor
suite: import-and-export.md
suite_hash: sha256:7d28a7cb785bd87f10eb74ab1c5bb37935dd33231829fbdf10172830e3144736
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
  - number: 2
    text: From the main menu at the top right choose "Import".
    commands:
      - { action: click, target: "#red-ui-header-button-sidemenu" }
      - { action: click, target: text "Import" }
  - number: 3
    text: Select the file fixtures/alarm.json to import, and click "Import".
    commands:
      - { action: upload, target: text "select a file to import", files: [ fixtures/alarm.json ] }
      - { action: click, target: button "Import" }
  - number: 4
    text: Click an empty part of the workspace to put the nodes down.
    commands:
      - { action: click, target: "#red-ui-workspace-chart svg", position: "300,300" }
  - number: 5
    text: Then the workspace shows "Wake up" and "Ring".
    commands:
      - { action: expect text, text: Wake up, in: "#red-ui-workspace-chart svg", telling: last }
      - { action: expect text, text: Ring, in: "#red-ui-workspace-chart svg", telling: last }
  - number: 6
    text: From the main menu choose "Export", choose "current flow" and click "Download".
    commands:
      - { action: click, target: "#red-ui-header-button-sidemenu" }
      - { action: click, target: text "Export" }
      - { action: click, target: link "current flow" }
      - { action: click, target: button "Download" }
    witness:
      writes:
        - POST /settings/user 204
  - number: 7
    text: Then the downloaded file is named "flows.json" and contains "Wake up" and "Sandbox".
    commands:
      - { action: expect download, name: flows.json, text: Wake up, telling: last }
      - { action: expect download, name: flows.json, text: Sandbox, telling: last }
