scenario_name: gitea

# BENCH_RELEASE=newer starts the newer release, and BENCH_FAULT=NAME injects one of faults.ts.
web_server:
  command: PORT=${port} ../../../../bin/bun server.ts
  url: http://127.0.0.1:${port}

# Any eight characters or more: the server gives this password to the users that it creates.
secrets: [GITEA_PASSWORD]

mail: true
reset: { command: ../../../../bin/bun reset.ts }

suites:
  - { name: sign-up, path: suites/sign-up.md }
  - { name: two-factor, path: suites/two-factor.md }
  - { name: edit-file, path: suites/edit-file.md }
  - { name: close-issue, path: suites/close-issue.md }
  - { name: label-and-sort, path: suites/label-and-sort.md }
  - { name: create-repository, path: suites/create-repository.md }
