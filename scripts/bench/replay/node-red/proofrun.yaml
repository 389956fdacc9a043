scenario_name: node-red

web_server:
  command: ../../../../bin/bun server.ts ${port}
  url: http://127.0.0.1:${port}

suites:
  - { name: flow, path: suites/flow.md }
  - { name: palette, path: suites/palette.md }
