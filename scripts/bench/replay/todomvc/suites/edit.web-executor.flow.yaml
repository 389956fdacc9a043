# The proof of edit.md, recorded by proofrun. Commit it: it replays with no model.

format_version: 2
executor: web-executor
suite: edit.md
suite_hash: sha256:4ad74438150d070c39005ec7374198f137a27287774af1e8fb06d0e263ebd102
leeway: true
environment:
  timezone: UTC
  locale: en-US
  viewport: 1280x720
witnessed: true
steps:
  - number: 1
    text: Double-click "Buy milk" and change it to "Buy oat milk".
    commands:
      - { action: dblclick, target: text "Buy milk" }
      - { action: fill, target: textbox in list, text: Buy oat milk }
      - { action: press, key: Enter }
  - number: 2
    text: Then the list has "Buy oat milk".
    commands:
      - { action: expect visible, target: row "Buy oat milk", telling: last }
  - number: 3
    text: Start to change "Pay rent" to "Pay nothing", and press Escape.
    commands:
      - { action: dblclick, target: text "Pay rent" }
      - { action: fill, target: textbox in list, text: Pay nothing }
      - { action: press, key: Escape }
  - number: 4
    text: Then the list still has "Pay rent", and no "Pay nothing".
    commands:
      - { action: expect text, text: Pay rent }
      - { action: expect text, text: Pay nothing, not: true }
  - number: 5
    text: Delete "Walk the dog".
    commands:
      - { action: hover, target: row "Walk the dog" }
      - { action: click, target: button "✖" in row "Walk the dog" }
  - number: 6
    text: Then "Walk the dog" is gone, and the counter shows "2 items left".
    commands:
      - { action: expect text, text: Walk the dog, not: true, telling: last }
      - { action: expect text, text: 2 items left, telling: last }
  - number: 7
    text: Reload the page.
    commands:
      - { action: reload }
  - number: 8
    text: Then the list has "Buy oat milk" and "Pay rent", and no "Walk the dog".
    commands:
      - { action: expect visible, target: row "Buy oat milk" }
      - { action: expect text, text: Pay rent }
      - { action: expect text, text: Walk the dog, not: true }
