# The proof of save-file.md, recorded by proofrun. Commit it: it replays with no model.

format_version: 2
executor: web-executor
suite: save-file.md
suite_hash: sha256:278df091ce0788361bbc31f3f65c505eee22091eaa8e8667096b2e4ba1c766c5
leeway: true
environment:
  timezone: UTC
  locale: en-US
  viewport: 1280x720
witnessed: true
steps:
  - number: 1
    text: Open JupyterLab and double-click "notes.txt" in the file browser.
    commands:
      - { action: goto, url: / }
      - { action: dblclick, target: text "notes.txt" }
    witness:
      writes:
        - PUT /lab/api/workspaces/default 204
        - POST /api/contents/notes.txt/checkpoints 201
      background:
        - PUT /lab/api/workspaces/default
  - number: 2
    text: Then the editor shows "Buy more coffee".
    commands:
      - { action: expect text, text: Buy more coffee, telling: last }
  - number: 3
    text: Replace the text with "Order paper for ${unique}".
    commands:
      - { action: fill, target: textbox in tabpanel "notes.txt", text: "Order paper for ${unique}" }
  - number: 4
    text: From the "File" menu choose "Save Text".
    commands:
      - { action: click, target: menuitem "File" }
      - { action: click, target: text "Save Text" }
    witness:
      writes:
        - PUT /api/contents/notes.txt 200
        - POST /api/contents/notes.txt/checkpoints 201
  - number: 5
    text: Close the file's tab, and open "notes.txt" again from the file browser.
    commands:
      - { action: click, target: clickable "Close notes.txt" in tab "notes.txt" }
      - { action: expect hidden, target: tab "notes.txt", telling: last }
      - { action: dblclick, target: row "notes.txt" }
    witness:
      writes:
        - PUT /lab/api/workspaces/default 204
        - PUT /lab/api/workspaces/default 204
  - number: 6
    text: Then the editor shows "Order paper for ${unique}".
    commands:
      - { action: expect text, text: "Order paper for ${unique}", telling: last }
