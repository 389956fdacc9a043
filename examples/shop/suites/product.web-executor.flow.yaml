# The proof of product.md, recorded by proofrun. Commit it: it replays with no model.

format_version: 2
executor: web-executor
suite: product.md
suite_hash: sha256:56ac42174d161fb97d02bd39057c6f31924e94f9f94d048f191186b70be4c8be
leeway: true
environment:
  timezone: UTC
  locale: en-US
  viewport: 1280x720
witnessed: true
steps:
  - number: 1
    text: Go to the shop and open the Brew Scale.
    commands:
      - { action: goto, url: / }
      - { action: click, target: link "Brew Scale" }
  - number: 2
    text: The page is headed "Brew Scale", and the price is $42.00.
    commands:
      - { action: expect visible, target: heading "Brew Scale", telling: last }
      - { action: expect text, text: $42.00, in: main, telling: last }
  - number: 3
    text: '"Add to cart" can be used.'
    commands:
      - { action: expect enabled, target: button "Add to cart", telling: last }
  - number: 4
    text: The header still offers "Log out".
    commands:
      - { action: expect visible, target: button "Log out" }
  - number: 5
    text: The page has raised no errors.
    commands:
      - { action: expect no-errors }
