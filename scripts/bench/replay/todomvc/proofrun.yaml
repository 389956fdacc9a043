scenario_name: todomvc

defaults:
  executor_type: web-executor

web_server:
  command: ../../../../bin/bun server.ts ${port}
  url: http://127.0.0.1:${port}

suites:
  - { name: add, path: suites/add.md }
  - { name: complete, path: suites/complete.md, needs: [add] }
  - { name: edit, path: suites/edit.md, needs: [add] }
