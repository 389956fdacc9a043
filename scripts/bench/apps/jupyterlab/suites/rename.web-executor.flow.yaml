# The proof of rename.md, recorded by proofrun. Commit it: it replays with no model.

format_version: 2
executor: web-executor
suite: rename.md
suite_hash: sha256:bbb65525f60765a2b7156b4dcadce4a9ad298c2fd0fbc2dc4ca1a5b2e147d937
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
    text: Right-click "draft.txt" in the file browser and choose "Rename".
    commands:
      - { action: click, target: text "draft.txt", button: right }
      - { action: click, target: text "Rename" }
    witness:
      background:
        - PUT /lab/api/workspaces/default
  - number: 3
    text: Replace the whole name with "report.txt" and press Enter.
    commands:
      - { action: fill, target: textbox in region "side panel content", text: report.txt }
      - { action: press, key: Enter }
    witness:
      writes:
        - PATCH /api/contents/draft.txt 200
  - number: 4
    text: Then the file browser shows "report.txt".
    commands:
      - { action: expect text, text: report.txt, in: region "File Browser Section", telling: last }
  - number: 5
    text: Then the file browser does not show "draft.txt".
    commands:
      - { action: expect text, text: draft.txt, not: true, in: region "File Browser Section" }
  - number: 6
    text: Double-click "report.txt".
    commands:
      - { action: dblclick, target: text "report.txt" }
    witness:
      writes:
        - PUT /lab/api/workspaces/default 204
        - POST /api/contents/report.txt/checkpoints 201
  - number: 7
    text: Then the editor shows "A first draft".
    commands:
      - { action: expect text, text: A first draft, telling: last }
