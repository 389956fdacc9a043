scenario_name: shop

defaults:
  executor_type: web-executor

# ${port} is a free port, and base_url follows from it. SHOP_BUG switches a bug on.
web_server:
  command: ../../bin/bun server.ts --port ${port} ${SHOP_BUG:+--bug "$SHOP_BUG"}
  url: http://127.0.0.1:${port}

suites:
  - { name: search, path: suites/search.md }
  - { name: sign-up, path: suites/sign-up.md }
  - { name: login, path: suites/login.md, needs: [sign-up] }
  - { name: cart, path: suites/cart.md, needs: [login] }
  - { name: checkout, path: suites/checkout.md, needs: [cart] }
  - { name: order-history, path: suites/order-history.md, needs: [checkout] }
  - { name: product, path: suites/product.md, needs: [login] }
