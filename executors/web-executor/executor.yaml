format_version: 1
description: A web app, in a real browser

driver:
  command: ../../browse/dist/browse
  subcommand: browse
  session_env: BROWSE_SESSION
  session_flag: --session
  leeway: true
  open_app: { action: goto, url: / }

variables:
  base_url:
    description: Where the app runs. Paths resolve against it, and recordings keep URLs relative to it.
    from_web_server: true
