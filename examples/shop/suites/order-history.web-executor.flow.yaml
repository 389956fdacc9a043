# The proof of order-history.md, recorded by proofrun. Commit it: it replays with no model.

format_version: 2
executor: web-executor
suite: order-history.md
suite_hash: sha256:e4c30bebe08e63edd1cca2efa77d31f5ec691fd2dd2ed7901d16ad5cff720065
leeway: true
environment:
  timezone: UTC
  locale: en-US
  viewport: 1280x720
witnessed: true
steps:
  - number: 1
    text: Open the list of past orders.
    commands:
      - { action: click, target: link "Orders" }
  - number: 2
    text: Then "Your orders" lists the order number noted at checkout.
    commands:
      - { action: expect text, text: Your orders, telling: last }
      - { action: expect visible, target: 'link "${order}"', telling: last }
  - number: 3
    text: Then the order is marked "Being packed", with a total of $52.80.
    commands:
      - { action: expect text, text: Being packed, in: 'row "${order}"', telling: last }
      - { action: expect text, text: $52.80, in: 'row "${order}"', telling: last }
  - number: 4
    text: Open that order.
    commands:
      - { action: click, target: 'link "${order}"' }
  - number: 5
    text: Then the order shows the "Ceramic Dripper" and the "Stoneware Mug", going to "1 Example Street".
    commands:
      - { action: expect text, text: Ceramic Dripper, telling: last }
      - { action: expect text, text: Stoneware Mug, telling: last }
      - { action: expect text, text: 1 Example Street, in: region "Delivery address", telling: last }
