format_version: 1
scenario_name: terminal
defaults: { executor_type: cli-executor }

suites:
  - { name: git, path: suites/git.md }
  - { name: less, path: suites/less.md }
