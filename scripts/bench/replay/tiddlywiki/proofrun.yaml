scenario_name: tiddlywiki

web_server:
  command: ../../../../bin/bun server.ts ${port}
  url: http://127.0.0.1:${port}

suites:
  - { name: create, path: suites/create.md }
  - { name: delete, path: suites/delete.md }
  - { name: tabs, path: suites/tabs.md }
