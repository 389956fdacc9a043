format_version: 1
description: A command-line or full-screen program, in a real terminal

driver:
  command: bin/term
  session_env: PROOFRUN_TERM_SESSION
  session_flag: --session

variables:
  base_url:
    description: Where an API runs. The paths of requests resolve against it.
    from_web_server: true
  tmp:
    description: The suite's own folder. Unless it is given, the driver makes a fresh one for each try.
  project_dir:
    description: The scenario's folder, which the driver fills in.
