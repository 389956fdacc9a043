# yaml-language-server: $schema=../../schemas/scenario.schema.json
scenario_name: flows

# The two shop flows need the shop. The others also run alone: proofrun flow git.yaml
web_server:
  command: ../../bin/bun ../shop/server.ts --port ${port} ${SHOP_BUG:+--bug "$SHOP_BUG"}
  url: http://127.0.0.1:${port}

suites:
  - { name: git, path: git.yaml }
  - { name: python, path: python.yaml }
  - { name: less, path: less.yaml }
  - { name: sort, path: sort.yaml }
  - { name: shop-api, path: shop-api.yaml }
  - { name: shop-pages, path: shop-pages.yaml }
