# The proof of search.md, recorded by proofrun. Commit it: it replays with no model.

format_version: 2
executor: web-executor
suite: search.md
suite_hash: sha256:f9cfe77ee39a546d7e7f02b03331ad7c5299da0030624f9ec6de3479a1847f1c
leeway: true
environment:
  timezone: UTC
  locale: en-US
  viewport: 1280x720
witnessed: true
steps:
  - number: 1
    text: Open the shop and search for "grinder".
    commands:
      - { action: goto, url: / }
      - { action: fill, target: searchbox "Search products", text: grinder }
      - { action: press, key: Enter }
  - number: 2
    text: Then the page shows "2 results", with the "Hand Grinder" and the "Electric Grinder".
    commands:
      - { action: expect text, text: 2 results, telling: last }
      - { action: expect visible, target: link "Hand Grinder" }
      - { action: expect visible, target: link "Electric Grinder" }
  - number: 3
    text: Open the Hand Grinder.
    commands:
      - { action: click, target: link "Hand Grinder" }
  - number: 4
    text: Then its page shows "36 click settings" and a price of $48.00.
    commands:
      - { action: expect text, text: 36 click settings, telling: last }
      - { action: expect text, text: $48.00, in: main, telling: last }
  - number: 5
    text: Go back to the shop and search for "teapot".
    commands:
      - { action: click, target: link "Shop" }
      - { action: fill, target: searchbox "Search products", text: teapot }
      - { action: click, target: button "Search" }
  - number: 6
    text: Then the page shows "No gear matches your search".
    commands:
      - { action: expect text, text: No gear matches your search, telling: last }
