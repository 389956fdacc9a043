# yaml-language-server: $schema=../../schemas/flow.schema.json
scenario:
  name: The shop's API prices a cart
  type: api

  steps:
    - action: api_call
      description: Find the grinders
      endpoint: /api/products
      query: { q: grinder }
      expect:
        json: { length: 2, "[0].name": Hand Grinder }
      capture: { grinder: "[0].id" }

    - action: api_call
      description: Add two of the first
      endpoint: /api/cart
      data: { productId: "${grinder}", quantity: 2 }
      expect:
        json: { count: 2 }

    - action: api_call
      description: The cart has both, and they ship free
      endpoint: /api/cart
      expect:
        json:
          lines: [{ name: Hand Grinder, quantity: 2 }]
          shipping: 0
          total: 9600

    - action: api_call
      description: An unknown product is refused
      endpoint: /api/cart
      data: { productId: teapot }
      expect:
        status: 404
        json_matches: { message: no product "teapot" }
