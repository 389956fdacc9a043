# The proof of sort-and-select.md, recorded by proofrun. Commit it: it replays with no model.

format_version: 2
executor: web-executor
suite: sort-and-select.md
suite_hash: sha256:07a194666533a39ee095185639da8c0763b9cf4f21e91054383bf7af7a200dbb
leeway: true
environment:
  timezone: UTC
  locale: en-US
  viewport: 1280x720
witnessed: true
steps:
  - number: 1
    text: Open JupyterLab.
    commands:
      - { action: goto, url: / }
      - { action: wait, target: text "todo.txt" }
    witness:
      background:
        - PUT /lab/api/workspaces/default
  - number: 2
    text: Click the "Name" heading of the file browser to reverse the order.
    commands:
      - { action: click, target: text "Name" }
  - number: 3
    text: Then the file browser shows "todo.txt", "notes.txt", "draft.txt" and "budget.txt" in that order.
    commands:
      - { action: expect order, texts: [ todo.txt, notes.txt, draft.txt, budget.txt ], telling: last }
  - number: 4
    text: Click "todo.txt", and extend the selection to the file below it with Shift.
    commands:
      - { action: click, target: text "todo.txt" }
      - { action: click, target: text "notes.txt", modifiers: Shift }
  - number: 5
    text: Press the Delete key.
    commands:
      - { action: press, key: Delete }
  - number: 6
    text: Then a dialog shows "permanently delete the 2 selected items".
    commands:
      - { action: expect text, text: permanently delete the 2 selected items, in: dialog "Delete Are you sure you want to permanently delete the 2 selected items?", telling: last }
  - number: 7
    text: Click "Delete" in the dialog.
    commands:
      - { action: click, target: button "Delete" in dialog }
    witness:
      writes:
        - DELETE /api/contents/todo.txt 204
        - DELETE /api/contents/notes.txt 204
  - number: 8
    text: Then the file browser does not show "todo.txt".
    commands:
      - { action: expect text, text: todo.txt, not: true, in: region "File Browser Section", telling: last }
  - number: 9
    text: Then the file browser does not show "notes.txt".
    commands:
      - { action: expect text, text: notes.txt, not: true, in: region "File Browser Section", telling: last }
  - number: 10
    text: Then the file browser still shows "draft.txt".
    commands:
      - { action: expect text, text: draft.txt, in: region "File Browser Section" }
