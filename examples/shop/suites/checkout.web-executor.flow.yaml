# The proof of checkout.md, recorded by proofrun. Commit it: it replays with no model.

format_version: 2
executor: web-executor
suite: checkout.md
suite_hash: sha256:b7fc29788afdb3cd0cc3f6c309228aa84d11815e934fd3c6d8cc82052c7ef48d
leeway: true
environment:
  timezone: UTC
  locale: en-US
  viewport: 1280x720
witnessed: true
steps:
  - number: 1
    text: Go to checkout and try to place the order with the form left empty.
    commands:
      - { action: click, target: link "Go to checkout" }
      - { action: click, target: button "Place order" }
    witness:
      writes:
        - POST /checkout 200
      messages:
        - Enter your full name.
        - Enter your street address.
        - Enter your city.
        - Enter your postal code.
        - Choose a country.
        - Accept the terms of sale to continue.
  - number: 2
    text: Then the form shows "Enter your street address" and "Accept the terms of sale to continue".
    commands:
      - { action: expect text, text: Enter your street address, telling: last }
      - { action: expect text, text: Accept the terms of sale to continue, telling: last }
  - number: 3
    text: Address the order to Test Shopper at 1 Example Street, Exampleton, postal code 12345, United States.
    commands:
      - { action: fill, target: textbox "Full name", text: Test Shopper }
      - { action: fill, target: textbox "Street address", text: 1 Example Street }
      - { action: fill, target: textbox "City", text: Exampleton }
      - { action: fill, target: textbox "Postal code", text: "12345" }
      - { action: select, target: combobox "Country", options: [ United States ] }
  - number: 4
    text: Accept the terms of sale and place the order.
    commands:
      - { action: check, target: checkbox "I accept the terms of sale" }
      - { action: click, target: button "Place order" }
    witness:
      writes:
        - POST /checkout 303
  - number: 5
    text: Then the page shows "Thank you for your order" and a total of $52.80.
    commands:
      - { action: expect text, text: Thank you for your order, telling: last }
      - { action: expect text, text: Total $52.80 }
  - number: 6
    text: Note the order number for later.
    commands:
      - { action: capture, name: order, target: status "Order number" }
  - number: 7
    text: Then the cart in the header shows "0 items".
    commands:
      - { action: expect text, text: 0 items, in: banner, telling: last }
