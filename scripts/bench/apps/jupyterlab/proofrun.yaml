scenario_name: jupyterlab

# BENCH_RELEASE=newer starts the newer release, and BENCH_FAULT=NAME injects one of faults.ts.
web_server:
  command: PORT=${port} ../../../../bin/bun server.ts
  url: http://127.0.0.1:${port}

reset: { command: ../../../../bin/bun reset.ts }

suites:
  - { name: run-cell, path: suites/run-cell.md }
  - { name: save-file, path: suites/save-file.md }
  - { name: rename, path: suites/rename.md }
  - { name: close-tab, path: suites/close-tab.md }
  - { name: sort-and-select, path: suites/sort-and-select.md }
  - { name: move-and-download, path: suites/move-and-download.md }
