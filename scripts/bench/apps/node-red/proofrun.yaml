scenario_name: node-red

# BENCH_RELEASE=newer starts the newer release, and BENCH_FAULT=NAME injects one of faults.ts.
web_server:
  command: PORT=${port} ../../../../bin/bun server.ts
  url: http://127.0.0.1:${port}

reset: { command: ../../../../bin/bun reset.ts }

suites:
  - { name: wire-nodes, path: suites/wire-nodes.md }
  - { name: debug-message, path: suites/debug-message.md }
  - { name: edit-function, path: suites/edit-function.md }
  - { name: delete-and-undo, path: suites/delete-and-undo.md }
  - { name: flow-tab, path: suites/flow-tab.md }
  - { name: import-and-export, path: suites/import-and-export.md }
