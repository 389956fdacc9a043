# The proof of label-and-sort.md, recorded by proofrun. Commit it: it replays with no model.

format_version: 2
executor: web-executor
suite: label-and-sort.md
suite_hash: sha256:388a3bea0e2425bc998fbb76d1a465eacfaea7661727a10ed1151890080f60ab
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
    text: Open the repository "alice/handbook" and its issues.
    commands:
      - { action: click, target: link "alice/handbook" in list }
      - { action: click, target: link like "Issues" in main }
  - number: 3
    text: In the Sort dropdown choose "Oldest".
    commands:
      - { action: click, target: menu after "Type" }
      - { action: click, target: menuitem "Oldest" }
  - number: 4
    text: Then the first issue in the list is "Welcome page has a typo".
    commands:
      - { action: expect order, texts: [ Welcome page has a typo, Holiday policy is unclear, Add a page on expenses ], telling: last }
  - number: 5
    text: In the Sort dropdown choose "Most commented".
    commands:
      - { action: click, target: menu after "Type" }
      - { action: click, target: menuitem "Most commented" }
  - number: 6
    text: Then the list shows "Holiday policy is unclear", "Welcome page has a typo" and "Add a page on expenses" in that order.
    commands:
      - { action: expect order, texts: [ Holiday policy is unclear, Welcome page has a typo, Add a page on expenses ], telling: last }
  - number: 7
    text: Click "New Issue", enter the title "Broken link ${unique}" and click "Create Issue".
    commands:
      - { action: click, target: link "New Issue" }
      - { action: fill, target: textbox "Title", text: "Broken link ${unique}" }
      - { action: click, target: button "Create Issue" }
    witness:
      writes:
        - POST /alice/handbook/issues/new 200
        - POST /-/fetch-redirect 303
  - number: 8
    text: In the issue's Labels dropdown choose "bug", and click outside the dropdown to close it.
    commands:
      - { action: click, target: combobox like "Labels" }
      - { action: click, target: link "bug" in listbox }
      - { action: click, target: text "No description provided." }
    witness:
      writes:
        - POST /alice/handbook/issues/labels 200
  - number: 9
    text: Then the page shows "alice added the bug label".
    commands:
      - { action: expect text, text: alice added the bug label, telling: last }
  - number: 10
    text: Go back to the repository's issues, and in the Label dropdown choose "bug".
    commands:
      - { action: click, target: link like "Issues" in main }
      - { action: select, target: combobox like "Label", options: [ bug ] }
  - number: 11
    text: Then the list shows "Broken link ${unique}".
    commands:
      - { action: expect visible, target: 'link "Broken link ${unique}"' }
  - number: 12
    text: Then the list does not show "Welcome page has a typo".
    commands:
      - { action: expect text, text: Welcome page has a typo, not: true, telling: last }
