# yaml-language-server: $schema=../../schemas/flow.schema.json
scenario:
  name: git commits, and refuses an empty commit
  type: cli
  prerequisites:
    - git is on the PATH
  environment:
    variables:
      GIT_DIR: ${tmp}/.git
      GIT_WORK_TREE: ${tmp}
      GIT_CONFIG_GLOBAL: /dev/null
      GIT_AUTHOR_NAME: Test
      GIT_AUTHOR_EMAIL: test@example.com
      GIT_COMMITTER_NAME: Test
      GIT_COMMITTER_EMAIL: test@example.com
      LC_ALL: C
  variables:
    message: Add today's notes

  steps:
    - action: launch
      target: git
      args: [init]
    - action: verify_exit_code
      expected: 0

    - action: create_file
      path: ${tmp}/${item}
      content: "A line of ${item}\n"
      for_each: [notes.txt, to do.txt]

    - action: launch
      description: Commit both files
      target: git add --all && git commit --message ${message}
    - action: verify_output
      contains: 2 files changed
    - action: capture_output
      save_as: commit
      matches: '\(root-commit\) (\w+)'

    - action: launch
      target: git
      args: [show, --stat, "${commit}"]
    - action: verify_output
      description: The commit has its message and its files
      contains: ["${message}", to do.txt]

    - action: launch
      target: git commit --message Again
    - action: verify_exit_code
      description: With nothing changed, git refuses
      expected: 1
    - action: verify_output
      contains: nothing to commit
