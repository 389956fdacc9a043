# The proof of complete.md, recorded by proofrun. Commit it: it replays with no model.

format_version: 2
executor: web-executor
suite: complete.md
suite_hash: sha256:da283821460142549ef5077bddd807ad5600e66aa24d6fb0846d2e0bbfdeab86
leeway: true
environment:
  timezone: UTC
  locale: en-US
  viewport: 1280x720
witnessed: true
steps:
  - number: 1
    text: Tick off "Walk the dog".
    commands:
      - { action: check, target: checkbox in row "Walk the dog" }
  - number: 2
    text: Then "Walk the dog" is ticked, and the counter shows "2 items left".
    commands:
      - { action: expect checked, target: checkbox in row "Walk the dog", telling: last }
      - { action: expect text, text: 2 items left, telling: last }
  - number: 3
    text: Show only the active todos.
    commands:
      - { action: click, target: link "Active" }
  - number: 4
    text: Then "Buy milk" is listed, and "Walk the dog" is not.
    commands:
      - { action: expect text, text: Buy milk }
      - { action: expect text, text: Walk the dog, not: true, telling: last }
  - number: 5
    text: Show only the completed todos.
    commands:
      - { action: click, target: link "Completed" }
  - number: 6
    text: Then "Walk the dog" is listed, and "Buy milk" is not.
    commands:
      - { action: expect text, text: Walk the dog, telling: last }
      - { action: expect text, text: Buy milk, not: true, telling: last }
  - number: 7
    text: Show all todos, and clear the completed ones.
    commands:
      - { action: click, target: link "All" }
      - { action: click, target: button like "Clear completed" }
  - number: 8
    text: Then "Walk the dog" is gone, while "Buy milk" and "Pay rent" remain.
    commands:
      - { action: expect text, text: Walk the dog, not: true, telling: last }
      - { action: expect text, text: Buy milk }
      - { action: expect text, text: Pay rent }
