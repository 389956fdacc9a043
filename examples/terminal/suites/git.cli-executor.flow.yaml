# The proof of git.md, recorded by proofrun. Commit it: it replays with no model.

format_version: 2
executor: cli-executor
suite: git.md
suite_hash: sha256:97decefb988e78abfe8f7ca7404f4586240a81f6103196a48dfa4f4544a09530
witnessed: true
steps:
  - number: 1
    text: Create a repository whose branch is main, with Ada as its author.
    commands:
      - { action: run, command: git init -b main && git config user.name Ada && git config user.email ada@example.com, cwd: "${tmp}", env: [ GIT_CONFIG_GLOBAL=/dev/null, GIT_CONFIG_NOSYSTEM=1, "XDG_CONFIG_HOME=${tmp}", LC_ALL=C ] }
      - { action: expect exit, codes: [ 0 ], telling: last }
    witness:
      exits:
        - '"git init -b main && git config user.name Ada && git config …": 0'
  - number: 2
    text: Write a shopping list into notes.txt.
    commands:
      - { action: write, path: "${tmp}/notes.txt", text: Buy milk }
  - number: 3
    text: Then the short status shows "?? notes.txt".
    commands:
      - { action: run, command: git status --short, cwd: "${tmp}", env: [ GIT_CONFIG_GLOBAL=/dev/null, GIT_CONFIG_NOSYSTEM=1, "XDG_CONFIG_HOME=${tmp}", LC_ALL=C ] }
      - { action: expect output, text: ?? notes.txt, telling: last }
    witness:
      exits:
        - '"git status --short": 0'
  - number: 4
    text: Commit it with the message "Add notes", and note the commit's id.
    commands:
      - { action: run, command: git add notes.txt && git commit -m "Add notes", cwd: "${tmp}", env: [ GIT_CONFIG_GLOBAL=/dev/null, GIT_CONFIG_NOSYSTEM=1, "XDG_CONFIG_HOME=${tmp}", LC_ALL=C ] }
      - { action: capture, name: commit, matches: root-commit\) (\w+) }
    witness:
      exits:
        - '"git add notes.txt && git commit -m \"Add notes\"": 0'
  - number: 5
    text: Then the log shows that id with "Add notes".
    commands:
      - { action: run, command: git log --oneline, cwd: "${tmp}", env: [ GIT_CONFIG_GLOBAL=/dev/null, GIT_CONFIG_NOSYSTEM=1, "XDG_CONFIG_HOME=${tmp}", LC_ALL=C ] }
      - { action: expect output, text: "${commit} Add notes", telling: last }
    witness:
      exits:
        - '"git log --oneline": 0'
  - number: 6
    text: Switch to a branch that does not exist.
    commands:
      - { action: run, command: git switch nowhere, cwd: "${tmp}", env: [ GIT_CONFIG_GLOBAL=/dev/null, GIT_CONFIG_NOSYSTEM=1, "XDG_CONFIG_HOME=${tmp}", LC_ALL=C ] }
    witness:
      exits:
        - '"git switch nowhere": 128'
  - number: 7
    text: Then git fails, and says "invalid reference" on stderr.
    commands:
      - { action: expect exit, codes: [ 0 ], not: true, telling: last }
      - { action: expect output, text: invalid reference, stream: stderr, telling: last }
