# The proof of move-and-download.md, recorded by proofrun. Commit it: it replays with no model.

format_version: 2
executor: web-executor
suite: move-and-download.md
suite_hash: sha256:b48b9478f03dda652cdf29b53281072293700f35b1e57c0d80dfb981cee111b9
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
    witness:
      background:
        - PUT /lab/api/workspaces/default
  - number: 2
    text: In the file browser, drag "budget.txt" onto the folder "archive".
    commands:
      - { action: drag, target: text "budget.txt", to: text "archive" }
    witness:
      writes:
        - PATCH /api/contents/budget.txt 200
      background:
        - PUT /lab/api/workspaces/default
  - number: 3
    text: Then the file browser does not show "budget.txt".
    commands:
      - { action: expect text, text: budget.txt, not: true, in: region "File Browser Section", telling: last }
  - number: 4
    text: Double-click the folder "archive".
    commands:
      - { action: dblclick, target: text "archive" }
    witness:
      writes:
        - PUT /lab/api/workspaces/default 204
  - number: 5
    text: Then the file browser shows "budget.txt".
    commands:
      - { action: expect text, text: budget.txt, in: region "File Browser Section", telling: last }
  - number: 6
    text: Right-click "budget.txt" and choose "Download".
    commands:
      - { action: click, target: text "budget.txt", button: right }
      - { action: click, target: menuitem "Download" }
  - number: 7
    text: Then the downloaded file is named "budget.txt" and contains "Rent and travel".
    commands:
      - { action: expect download, name: budget.txt, text: Rent and travel, telling: last }
