# yaml-language-server: $schema=../../schemas/flow.schema.json
scenario:
  name: The Python REPL survives an error and Ctrl-C
  type: cli
  prerequisites:
    - python3 is on the PATH
  environment:
    variables:
      # Its history file goes here, and from 3.13 on it has a fancier prompt than this one.
      HOME: ${tmp}
      PYTHON_BASIC_REPL: 1

  steps:
    - action: launch
      target: python3
    - action: wait_for_output
      contains: ">>>"

    - action: send_input
      value: "6 * 7\n"
    - action: verify_output
      matches: '\b42$'

    - action: send_input
      value: "1 / 0\n"
    - action: verify_output
      contains: ZeroDivisionError

    - action: send_input
      value: "import time; print('asleep'.upper()); time.sleep(600)\n"
    - action: wait_for_output
      contains: ASLEEP
    - action: send_signal
      signal: SIGINT
    - action: verify_output
      contains: KeyboardInterrupt
    - action: verify_running

    - action: send_input
      value: "exit(3)\n"
    - action: verify_exit_code
      expected: 3

  cleanup:
    - action: stop_application
