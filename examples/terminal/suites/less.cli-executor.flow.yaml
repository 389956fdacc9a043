# The proof of less.md, recorded by proofrun. Commit it: it replays with no model.

format_version: 2
executor: cli-executor
suite: less.md
suite_hash: sha256:8c22e43f7c2fbf1e515a3c951e3890b10352c073638a5ebc557eb3d0c416205e
witnessed: true
steps:
  - number: 1
    text: Make a file with the lines "Line 1" to "Line 200", and open it in less.
    commands:
      - { action: run, command: seq -f "Line %g" 200 > long.txt, cwd: "${tmp}" }
      - { action: start, command: less long.txt, cwd: "${tmp}", env: [ "HOME=${tmp}", "XDG_CONFIG_HOME=${tmp}", LESS=, LESSOPEN=, LESSHISTFILE=- ] }
    witness:
      exits:
        - '"seq -f \"Line %g\" 200 > long.txt": 0'
        - '"less long.txt": 0'
  - number: 2
    text: Then the screen shows "Line 1", and not "Line 100".
    commands:
      - { action: expect screen, text: Line 1, telling: last }
      - { action: expect screen, text: Line 100, not: true, telling: last }
  - number: 3
    text: Search for line 100.
    commands:
      - { action: type, text: /Line 100, enter: true, prompt: Line 1 }
  - number: 4
    text: Then "Line 100" is on the top row.
    commands:
      - { action: expect screen, text: Line 100, region: "0,0,80,1", telling: last }
  - number: 5
    text: Jump to the end.
    commands:
      - { action: press, keys: [ G ] }
  - number: 6
    text: Then the screen shows "Line 200" and "(END)".
    commands:
      - { action: expect screen, text: Line 200, telling: last }
      - { action: expect screen, text: (END), telling: last }
  - number: 7
    text: Quit.
    commands:
      - { action: press, keys: [ q ] }
  - number: 8
    text: Then less exits with code 0.
    commands:
      - { action: expect exit, codes: [ 0 ], telling: last }
