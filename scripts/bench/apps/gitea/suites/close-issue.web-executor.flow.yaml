# The proof of close-issue.md, recorded by proofrun. Commit it: it replays with no model.

format_version: 2
executor: web-executor
suite: close-issue.md
suite_hash: sha256:118c9a2c6c1bf93c42ee4f0a51aabccaf38c3ac24897ad475533c713ca9a5335
leeway: true
environment:
  timezone: UTC
  locale: en-US
  viewport: 1280x720
witnessed: true
steps:
  - number: 1
    text: As Bob, open Gitea and sign in as "bob" with the password in GITEA_PASSWORD.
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
    text: Go to "Explore", open the repository handbook and its issues, and click "New Issue".
    commands:
      - { action: click, target: link "Explore" }
      - { action: click, target: link "handbook" }
      - { action: click, target: link like "Issues" in main }
      - { action: click, target: link "New Issue" }
  - number: 3
    text: Enter the title "Printer jams ${unique}" and the comment "It happens on the second floor", and click "Create Issue".
    commands:
      - { action: fill, target: textbox "Title", text: "Printer jams ${unique}" }
      - { action: fill, target: textbox "Leave a comment", text: It happens on the second floor }
      - { action: click, target: button "Create Issue" }
    witness:
      writes:
        - POST /alice/handbook/issues/new 200
        - POST /-/fetch-redirect 303
  - number: 4
    text: Then the issue's page shows "Printer jams ${unique}" and "bob commented".
    commands:
      - { action: expect text, text: "Printer jams ${unique}", telling: last }
      - { action: expect text, text: bob commented, telling: last }
  - number: 5
    text: As Alice, open Gitea and sign in as "alice" with the password in GITEA_PASSWORD.
    commands:
      - { action: as, name: alice }
      - { action: goto, url: / }
      - { action: click, target: link "Sign In" }
      - { action: fill, target: textbox "Username or Email Address", text: alice }
      - { action: fill, target: textbox "Password", var: GITEA_PASSWORD }
      - { action: click, target: exactly button "Sign In" }
    witness:
      writes:
        - POST /user/login 303
  - number: 6
    text: Open the repository "alice/handbook" and its issues, and open "Printer jams ${unique}".
    commands:
      - { action: click, target: link "alice/handbook" in list }
      - { action: click, target: link like "Issues" in main }
      - { action: click, target: 'link "Printer jams ${unique}"' }
  - number: 7
    text: Then the page shows "It happens on the second floor".
    commands:
      - { action: expect text, text: It happens on the second floor, telling: last }
  - number: 8
    text: Click "Close Issue".
    commands:
      - { action: click, target: button "Close Issue" }
    witness:
      writes:
        - POST /alice/handbook/issues/*/comments 200
        - POST /-/fetch-redirect 303
  - number: 9
    text: Then the page shows "alice closed this issue".
    commands:
      - { action: expect text, text: alice closed this issue, telling: last }
  - number: 10
    text: As Bob, reload the issue's page.
    commands:
      - { action: as, name: main }
      - { action: reload }
  - number: 11
    text: Then the page shows "alice closed this issue" and the status "Closed".
    commands:
      - { action: expect text, text: alice closed this issue }
      - { action: expect visible, target: text "Closed" }
