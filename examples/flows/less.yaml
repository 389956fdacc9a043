# yaml-language-server: $schema=../../schemas/flow.schema.json
scenario:
  name: less pages and searches
  type: tui
  prerequisites:
    - less is on the PATH
  environment:
    terminal_size: { width: 60, height: 10 }
    variables: { LESS: "", LESSHISTFILE: "-" }

  steps:
    - action: run
      command: seq -f 'Line %g.' 100 > ${tmp}/lines.txt
    - action: launch
      target: less
      args: [lines.txt]
      cwd: ${tmp}
    - action: wait_for_screen
      contains: [Line 1., Line 9.]
      not_contains: Line 10.

    - action: send_keypress
      value: down
      times: 3
    - action: verify_screen
      description: The top row has moved on by three lines
      contains: Line 4.
      region: { y: 0, height: 1 }

    - action: send_keypress
      value: /Line 77
    - action: send_keypress
      value: enter
    - action: verify_screen
      description: The search puts its match at the top
      contains: Line 77.
      region: { y: 0, height: 1 }
    - action: capture_screenshot
      save_as: found.txt

    - action: send_keypress
      value: G
    - action: verify_screen
      contains: [Line 100., (END)]
    - action: send_keypress
      value: q
    - action: verify_exit_code
      expected: 0
