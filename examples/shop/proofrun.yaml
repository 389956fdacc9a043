scenario_name: shop

defaults:
  executor_type: web-executor

web-executor:
  base_url: http://127.0.0.1:4173

pre_test_scripts:
  - path: scripts/start.sh
post_test_scripts:
  - path: scripts/stop.sh

suites:
  - { name: search, path: suites/search.md }
  - { name: sign-up, path: suites/sign-up.md }
  - { name: login, path: suites/login.md, needs: [sign-up] }
  - { name: cart, path: suites/cart.md, needs: [login] }
  - { name: checkout, path: suites/checkout.md, needs: [cart] }
  - { name: order-history, path: suites/order-history.md, needs: [checkout] }
  - { name: product, path: suites/product.md, needs: [login] }
