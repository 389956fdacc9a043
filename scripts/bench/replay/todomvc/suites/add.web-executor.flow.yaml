# The proof of add.md, recorded by proofrun. Commit it: it replays with no model.

format_version: 2
executor: web-executor
suite: add.md
suite_hash: sha256:2f137cf74ec13d54d503b261f2679191ad49347b8a7a70ea5f1355105f929d28
leeway: true
environment:
  timezone: UTC
  locale: en-US
  viewport: 1280x720
witnessed: true
steps:
  - number: 1
    text: Open the app and add "Buy milk".
    commands:
      - { action: goto, url: / }
      - { action: fill, target: textbox "What needs to be done?", text: Buy milk }
      - { action: press, key: Enter }
  - number: 2
    text: Then the list has "Buy milk", the counter shows "1 item left", and the field is empty again.
    commands:
      - { action: expect visible, target: row "Buy milk", telling: last }
      - { action: expect text, text: 1 item left, telling: last }
      - { action: expect value, target: textbox "What needs to be done?", text: "", telling: last }
  - number: 3
    text: Add "Walk the dog" and "Pay rent".
    commands:
      - { action: fill, target: textbox "What needs to be done?", text: Walk the dog }
      - { action: press, key: Enter }
      - { action: fill, target: textbox "What needs to be done?", text: Pay rent }
      - { action: press, key: Enter }
  - number: 4
    text: Then the counter shows "3 items left", and "Pay rent" is last in the list.
    commands:
      - { action: expect text, text: 3 items left, telling: last }
      - { action: expect text, text: Pay rent, in: last row, telling: last }
  - number: 5
    text: Reload the page.
    commands:
      - { action: reload }
  - number: 6
    text: Then the list still has "Buy milk", "Walk the dog" and "Pay rent".
    commands:
      - { action: expect text, text: Buy milk }
      - { action: expect text, text: Walk the dog }
      - { action: expect text, text: Pay rent }
