# The proof of edit-file.md, recorded by proofrun. Commit it: it replays with no model.

format_version: 2
executor: web-executor
suite: edit-file.md
suite_hash: sha256:f8b751683f04782bba10fb27c313df302bdc4ee9efdc3da023467234c6d07233
leeway: true
environment:
  timezone: UTC
  locale: en-US
  viewport: 1280x720
witnessed: true
steps:
  - number: 1
    text: Open Gitea and sign in as "alice" with the password in GITEA_PASSWORD.
    commands:
      - { action: goto, url: / }
      - { action: click, target: link "Sign In" }
      - { action: fill, target: textbox "Username or Email Address", text: alice }
      - { action: fill, target: textbox "Password", var: GITEA_PASSWORD }
      - { action: click, target: exactly button "Sign In" }
    witness:
      writes:
        - POST /user/login 303
  - number: 2
    text: Open the repository "alice/handbook", then the file "notes.txt", and choose "Edit File".
    commands:
      - { action: click, target: link "alice/handbook" in list }
      - { action: click, target: link "notes.txt" }
      - { action: click, target: link "Edit File" }
  - number: 3
    text: Replace the text in the editor with "The office is closed on day ${unique}".
    commands:
      - { action: fill, target: textbox "Editor content", text: "The office is closed on day ${unique}" }
  - number: 4
    text: Enter the commit message "Change the hours ${unique}" and click "Commit Changes".
    commands:
      - { action: fill, target: textbox "Update notes.txt", text: "Change the hours ${unique}" }
      - { action: click, target: button "Commit Changes" }
    witness:
      writes:
        - POST /alice/handbook/_edit/main/notes.txt 200
        - POST /-/fetch-redirect 303
  - number: 5
    text: Then the file's page shows "The office is closed on day ${unique}".
    commands:
      - { action: expect text, text: "The office is closed on day ${unique}", in: table "", telling: last }
      - { action: expect text, text: Office hours are nine to five., not: true }
  - number: 6
    text: Open the file's "History".
    commands:
      - { action: click, target: link "History" }
  - number: 7
    text: Then the list of commits shows "Change the hours ${unique}".
    commands:
      - { action: expect text, text: "Change the hours ${unique}", in: table "", telling: last }
