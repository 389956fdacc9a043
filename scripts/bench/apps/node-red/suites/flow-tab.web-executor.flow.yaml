# The proof of flow-tab.md, recorded by proofrun. Commit it: it replays with no model.

format_version: 2
executor: web-executor
suite: flow-tab.md
suite_hash: sha256:d8657cd4963e7faeae141afb05a79614e3dc45b298e2f630bca1b6b4ce0c745f
leeway: true
environment:
  timezone: UTC
  locale: en-US
  viewport: 1280x720
witnessed: true
steps:
  - number: 1
    text: Open Node-RED and click the plus icon to the right of the tabs.
    commands:
      - { action: goto, url: / }
      - { action: click, target: a:has(> .fa-plus) }
  - number: 2
    text: Then a tab "Flow 1" is there.
    commands:
      - { action: expect visible, target: link "Flow 1", telling: last }
  - number: 3
    text: Double-click that tab, change the name to "Reports ${unique}" and click "Done".
    commands:
      - { action: dblclick, target: link "Flow 1" }
      - { action: fill, target: textbox "Name", text: "Reports ${unique}" }
      - { action: click, target: button "Done" }
  - number: 4
    text: Click "Deploy".
    commands:
      - { action: click, target: link "Deploy" }
    witness:
      writes:
        - POST /flows 200
  - number: 5
    text: Then the page shows "Successfully deployed".
    commands:
      - { action: expect text, text: Successfully deployed, telling: last }
  - number: 6
    text: Reload the page.
    commands:
      - { action: reload }
  - number: 7
    text: Then a tab "Reports ${unique}" is there.
    commands:
      - { action: expect visible, target: 'link "Reports ${unique}"' }
