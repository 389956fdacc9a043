# The proof of run-cell.md, recorded by proofrun. Commit it: it replays with no model.

format_version: 2
executor: web-executor
suite: run-cell.md
suite_hash: sha256:a7239dd4ed9abb5907021250d3f7b6011285a1783b96e69c7f48d0409af95b29
leeway: true
environment:
  timezone: UTC
  locale: en-US
  viewport: 1280x720
witnessed: true
steps:
  - number: 1
    text: Open JupyterLab and double-click "analysis.ipynb" in the file browser.
    commands:
      - { action: goto, url: / }
      - { action: wait, target: text "analysis.ipynb", timeout: 30000 }
      - { action: dblclick, target: text "analysis.ipynb" }
    witness:
      writes:
        - PUT /lab/api/workspaces/default 204
        - POST /api/sessions 201
        - PATCH /api/sessions/* 200
        - PATCH /api/sessions/* 200
        - PUT /lab/api/workspaces/default 204
      background:
        - PUT /lab/api/workspaces/default
  - number: 2
    text: Then the status bar shows "Idle".
    commands:
      - { action: expect text, text: Idle, in: contentinfo, timeout: 30000, telling: last }
  - number: 3
    text: Type "sum(range(100))" into the empty cell and press Shift+Enter.
    commands:
      - { action: type, text: sum(range(100)), in: textbox in tabpanel "analysis.ipynb" }
      - { action: press, key: Shift+Enter }
  - number: 4
    text: Then the notebook shows the output "4950".
    commands:
      - { action: expect text, text: "4950", in: tabpanel "analysis.ipynb", telling: last }
  - number: 5
    text: Type "_ * 2" into the new cell below and press Shift+Enter.
    commands:
      - { action: type, text: _ * 2 }
      - { action: press, key: Shift+Enter }
  - number: 6
    text: Then the notebook shows the output "9900".
    commands:
      - { action: expect text, text: "9900", in: tabpanel "analysis.ipynb", telling: last }
