# The proof of cart.md, recorded by proofrun. Commit it: it replays with no model.

format_version: 2
executor: web-executor
suite: cart.md
suite_hash: sha256:cde40d6ad0d490c380edca9f87a1385ff534957d876e1db476888d7da9622690
leeway: true
environment:
  timezone: UTC
  locale: en-US
  viewport: 1280x720
witnessed: true
steps:
  - number: 1
    text: Add the Ceramic Dripper, the Stoneware Mug and the French Press to the cart.
    commands:
      - { action: click, target: button "Add to cart" in row "Ceramic Dripper" }
      - { action: click, target: button "Add to cart" in row "Stoneware Mug" }
      - { action: click, target: button "Add to cart" in row "French Press" }
    witness:
      writes:
        - POST /api/cart 200
        - POST /api/cart 200
        - POST /api/cart 200
  - number: 2
    text: Then the header shows "3 items".
    commands:
      - { action: expect text, text: 3 items, in: banner, telling: last }
  - number: 3
    text: Open the cart and remove the French Press.
    commands:
      - { action: click, target: link "Cart" }
      - { action: click, target: button "Remove" in row "French Press" }
    witness:
      writes:
        - POST /cart/french-press/remove 303
  - number: 4
    text: Change the quantity of the Stoneware Mug to 2.
    commands:
      - { action: fill, target: spinbutton "Quantity" in row "Stoneware Mug", text: "2" }
      - { action: click, target: button "Update" in row "Stoneware Mug" }
    witness:
      writes:
        - POST /cart/stoneware-mug/quantity 303
  - number: 5
    text: Then the subtotal is $52.00 and the total, with shipping, is $58.00.
    commands:
      - { action: expect text, text: Subtotal $52.00, telling: last }
      - { action: expect text, text: Total $58.00, telling: last }
  - number: 6
    text: Apply the discount code "BREW10".
    commands:
      - { action: fill, target: textbox "Discount code", text: BREW10 }
      - { action: click, target: button "Apply" }
    witness:
      writes:
        - POST /cart/discount 303
  - number: 7
    text: Then the discount is $5.20 and the total is $52.80.
    commands:
      - { action: expect text, text: -$5.20, in: row "Discount (BREW10)", telling: last }
      - { action: expect text, text: Total $52.80, telling: last }
