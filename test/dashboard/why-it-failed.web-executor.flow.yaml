# The proof of why-it-failed.md, recorded by proofrun. Commit it: it replays with no model.

format_version: 2
executor: web-executor
suite: why-it-failed.md
suite_hash: sha256:d1e0764b7f1a76d8cd9f2b11745a63e8a90662f939149571bd14bcab8113854e
leeway: true
environment:
  timezone: UTC
  locale: en-US
  viewport: 1280x720
witnessed: true
steps:
  - number: 1
    text: Open the dashboard and go to the project named shop.
    commands:
      - { action: goto, url: / }
      - { action: click, target: link "shop" }
  - number: 2
    text: Then the history says "retried in 1 run", and the list shows both "cart failed at step 3" and "This run cannot be read".
    commands:
      - { action: expect text, text: retried in 1 run, in: region "Suite history", telling: last }
      - { action: expect text, text: cart failed at step 3, in: region "Runs", telling: last }
      - { action: expect text, text: This run cannot be read, in: region "Runs", telling: last }
  - number: 3
    text: Open the failed run.
    commands:
      - { action: click, target: link "cart failed at step 3" }
    witness:
      messages:
        - Failed
        - "uncaught: TypeError: price is not a number at add (cart.js:#)"
        - "POST /api/cart #"
  - number: 4
    text: Then the graph shows "Healed" and "Skipped", and the stages include "Web server".
    commands:
      - { action: expect text, text: Healed, in: 'group "The suites, each after those that it needs"', telling: last }
      - { action: expect text, text: Skipped, in: 'group "The suites, each after those that it needs"', telling: last }
      - { action: expect text, text: Web server, in: region "Stages", telling: last }
  - number: 5
    text: Show only the failed suites.
    commands:
      - { action: click, target: button "1 failed" }
  - number: 6
    text: Then the list shows "1 of 4 match".
    commands:
      - { action: expect text, text: 1 of 4 match, in: region "Suites", telling: last }
  - number: 7
    text: Open the steps and evidence of the cart.
    commands:
      - { action: click, target: link "Steps and evidence" }
    witness:
      messages:
        - "Failed at step #"
        - "✕ check expect text 'Total $#' The text is not on the page. Found: \"Total $#\" #ms"
  - number: 8
    text: Then the failure shows "Total $30.00" as expected and "Total $10.00" as actual, with the screenshot.
    commands:
      - { action: expect text, text: Expected "Total $30.00" }
      - { action: expect text, text: Actual "Total $10.00" }
      - { action: expect visible, target: 'img "The screen at the failure, in cart"' }
  - number: 9
    text: And it shows "price is not a number", "api/cart 500" and "npx playwright show-trace".
    commands:
      - { action: expect text, text: price is not a number }
      - { action: expect text, text: api/cart 500 }
      - { action: expect text, text: npx playwright show-trace, in: region "Failed at step 3", telling: last }
  - number: 10
    text: Go back to the run, and open the search suite from the graph.
    commands:
      - { action: press, key: u }
      - { action: click, target: link like "search Healed" }
    witness:
      messages:
        - "✕ action click 'button \"Search\"' It is gone. #ms"
  - number: 11
    text: Then the repair shows "Find", and the transcript shows "The button has been renamed".
    commands:
      - { action: expect text, text: Find, in: region "The repair", telling: last }
      - { action: expect text, text: The button has been renamed, in: region "Agent transcript", telling: last }
      - { action: expect no-errors }
