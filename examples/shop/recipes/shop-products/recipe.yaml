format_version: 1
description: The demo shop's products, with their prices and addresses
triggers:
  - list the products of the demo shop
  - search the demo shop
  - what does the coffee gear cost
hosts:
  - 127.0.0.1:4173
arguments:
  query: { default: "", description: "Words to search for, or nothing for every product" }
steps:
  - { action: goto, url: "http://127.0.0.1:4173/?q=${query}" }
  - { action: extract, item: .card, field: [ name=h3, tagline=.muted, price=.price, url=a@href ], number: [ price ], decimal: point }
shape:
  min_rows: 1
  fields:
    name: { type: text, filled: 1 }
    tagline: { type: text, filled: 1 }
    price: { type: number, filled: 1 }
    url: { type: text, filled: 1 }
