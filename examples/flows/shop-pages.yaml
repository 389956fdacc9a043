# yaml-language-server: $schema=../../schemas/flow.schema.json
scenario:
  name: A shopper finds a grinder and puts two in the cart
  type: web
  environment:
    viewport: { width: 1100, height: 800 }

  steps:
    - action: navigate
      url: /
    - action: type
      selector: input[type=search]
      value: grinder
    - action: click
      text: Search
    - action: verify_url
      equals: /?q=grinder
    - action: verify_element
      selector: .card
      count: 2

    - action: click
      selector: button "Add to cart" in row "Hand Grinder"
    - action: wait_for_element
      selector: "#cart-count"
      matches: ^1 item$

    - action: api_call
      description: Add the second through the API, with the browser's cookies
      endpoint: /api/cart
      data: { productId: hand-grinder }

    - action: navigate
      url: /cart
    - action: verify_element
      description: The total is for both
      selector: .total
      contains: $96.00
    - action: screenshot
      save_as: cart.png
      full_page: true
