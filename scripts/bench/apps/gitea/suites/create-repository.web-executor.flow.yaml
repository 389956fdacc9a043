# The proof of create-repository.md, recorded by proofrun. Commit it: it replays with no model.

format_version: 2
executor: web-executor
suite: create-repository.md
suite_hash: sha256:669de6324e7c68d5a1509bddec14177f9fa2e10a07171dddb7ea4f5c9fca545a
leeway: true
environment:
  timezone: UTC
  locale: en-US
  viewport: 1280x720
witnessed: true
steps:
  - number: 1
    text: Open Gitea and sign in as "bob" with the password in GITEA_PASSWORD.
    commands:
      - { action: goto, url: / }
      - { action: click, target: link "Sign In" }
      - { action: fill, target: textbox "Username or Email Address", text: bob }
      - { action: fill, target: textbox "Password", var: GITEA_PASSWORD }
      - { action: click, target: exactly button "Sign In" }
    witness:
      writes:
        - POST /user/login 303
  - number: 2
    text: From the plus menu at the top right choose "New Repository".
    commands:
      - { action: click, target: menu "Create…" }
      - { action: click, target: exactly menuitem "New Repository" }
  - number: 3
    text: Enter the name "tools-${unique}" and the description "Small helpers for the team".
    commands:
      - { action: fill, target: textbox "Repository Name", text: "tools-${unique}" }
      - { action: fill, target: textbox "Description", text: Small helpers for the team }
  - number: 4
    text: Tick the box that initializes the repository, and click "Create Repository".
    commands:
      - { action: check, target: 'checkbox "Initialize Repository (Adds .gitignore, License and README)"' }
      - { action: click, target: button "Create Repository" }
    witness:
      writes:
        - POST /repo/create 303
  - number: 5
    text: Then the repository's page shows "README.md", "Initial commit" and "Small helpers for the team".
    commands:
      - { action: expect text, text: README.md, telling: last }
      - { action: expect text, text: Initial commit, telling: last }
      - { action: expect text, text: Small helpers for the team, telling: last }
  - number: 6
    text: Click the "Code" button above the files, and then the "Copy URL" icon.
    commands:
      - { action: click, target: exactly button "Code" }
      - { action: click, target: clickable "Copy URL" }
  - number: 7
    text: Then the clipboard holds an address that ends in "/bob/tools-${unique}.git".
    commands:
      - { action: expect clipboard, text: "/bob/tools-${unique}.git", telling: last }
      - { action: expect clipboard, text: "/bob/tools-${unique}\\.git$", matches: true, telling: last }
