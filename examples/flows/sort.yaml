# yaml-language-server: $schema=../../schemas/flow.schema.json
name: sort, in the dialect with agents
agents:
  - name: shell
    type: cli
    config:
      environment: { LC_ALL: C }

steps:
  - name: Numbers are sorted by value
    agent: shell
    action: execute_command
    params:
      command: sort
      args: [-n]
      stdin: "10\n9\n100\n"
    expect:
      exit_code: 0
      stdout_contains: "9\n10\n100"

  - name: A missing file is named
    agent: shell
    action: execute_command
    params:
      command: sort no-such-file
    expect:
      exit_code: 2
      stderr_contains: No such file
