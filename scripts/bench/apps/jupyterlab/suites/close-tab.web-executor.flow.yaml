# The proof of close-tab.md, recorded by proofrun. Commit it: it replays with no model.

format_version: 2
executor: web-executor
suite: close-tab.md
suite_hash: sha256:d3b2be26847396e163f569a49fdfb06e0e4dd4f3b808fd0dcc538cef43b6ab1b
leeway: true
environment:
  timezone: UTC
  locale: en-US
  viewport: 1280x720
witnessed: true
steps:
  - number: 1
    text: Open JupyterLab, and open "todo.txt" and then "notes.txt" from the file browser.
    commands:
      - { action: goto, url: / }
      - { action: dblclick, target: text "todo.txt" }
      - { action: dblclick, target: text "notes.txt" }
    witness:
      writes:
        - PUT /lab/api/workspaces/default 204
        - POST /api/contents/todo.txt/checkpoints 201
        - PUT /lab/api/workspaces/default 204
        - POST /api/contents/notes.txt/checkpoints 201
      background:
        - PUT /lab/api/workspaces/default
  - number: 2
    text: Then the editor shows "Buy more coffee".
    commands:
      - { action: expect text, text: Buy more coffee, telling: last }
  - number: 3
    text: Click the close icon on the tab of notes.txt.
    commands:
      - { action: click, target: clickable "Close notes.txt" }
    witness:
      writes:
        - PUT /lab/api/workspaces/default 204
  - number: 4
    text: Then the tab "notes.txt" is gone, and the editor shows "Water the plants".
    commands:
      - { action: expect hidden, target: tab "notes.txt", telling: last }
      - { action: expect text, text: Water the plants, telling: last }
  - number: 5
    text: Replace the text with "Feed the cat", and click the close icon on the tab of todo.txt.
    commands:
      - { action: fill, target: textbox in tabpanel "todo.txt", text: Feed the cat }
      - { action: click, target: clickable "Close todo.txt" in tab "todo.txt" }
  - number: 6
    text: Then a dialog shows "Save your work".
    commands:
      - { action: expect text, text: Save your work, in: dialog "Save your work Save changes in \"todo.txt\" before closing?", telling: last }
  - number: 7
    text: Click "Discard".
    commands:
      - { action: click, target: text "Discard" }
    witness:
      writes:
        - PUT /lab/api/workspaces/default 204
  - number: 8
    text: Then the tab "todo.txt" is gone.
    commands:
      - { action: expect hidden, target: tab "todo.txt", telling: last }
  - number: 9
    text: Open "todo.txt" again from the file browser.
    commands:
      - { action: dblclick, target: text "todo.txt" }
    witness:
      writes:
        - PUT /lab/api/workspaces/default 204
  - number: 10
    text: Then the editor shows "Water the plants".
    commands:
      - { action: expect text, text: Water the plants, telling: last }
