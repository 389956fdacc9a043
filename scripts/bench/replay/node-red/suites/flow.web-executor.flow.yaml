# The proof of flow.md, recorded by proofrun. Commit it: it replays with no model.

format_version: 2
executor: web-executor
suite: flow.md
suite_hash: sha256:e1c1bf9d3cfff6f15338ed69c53497801950daf360245d1cb17b69f7f48199cf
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
    witness:
      background:
        - POST /settings/user
  - number: 2
    text: Add a flow, and rename it to "Flow ${unique}".
    commands:
      - { action: click, target: a:has(> i.fa-plus):visible }
      - { action: dblclick, target: link "Flow 2" }
      - { action: fill, target: textbox "Name", text: "Flow ${unique}" }
      - { action: click, target: button "Done" }
  - number: 3
    text: Then a tab "Flow ${unique}" is there.
    commands:
      - { action: expect visible, target: 'link "Flow ${unique}"', telling: last }
  - number: 4
    text: Deploy.
    commands:
      - { action: click, target: link "Deploy" }
    witness:
      writes:
        - POST /flows 200
  - number: 5
    text: Then it shows "Successfully deployed".
    commands:
      - { action: expect text, text: Successfully deployed, telling: last }
  - number: 6
    text: Open the properties of that flow, delete it, and deploy again.
    commands:
      - { action: dblclick, target: 'link "Flow ${unique}"' }
      - { action: click, target: button "Delete" }
      - { action: click, target: link "Deploy" }
    witness:
      writes:
        - POST /flows 200
  - number: 7
    text: Then the tab is gone.
    commands:
      - { action: expect hidden, target: 'link "Flow ${unique}"', telling: true }
