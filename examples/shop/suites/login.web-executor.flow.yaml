# The proof of login.md, recorded by proofrun. Commit it: it replays with no model.

format_version: 1
executor: web-executor
suite: login.md
suite_hash: sha256:4f5712763e25e93e87e4f2de826ee3989d3066c0edab970c1ca977b2d21031d7
leeway: true
steps:
  - number: 1
    text: Log out.
    commands:
      - { action: click, target: button "Log out" }
  - number: 2
    text: Then the page shows "You are logged out".
    commands:
      - { action: expect text, text: You are logged out }
  - number: 3
    text: Try to log in as shopper-${unique}@example.com with the password "wrong-horse-00".
    commands:
      - { action: click, target: link "Log in" }
      - { action: fill, target: textbox "Email", text: "shopper-${unique}@example.com" }
      - { action: fill, target: textbox "Password", text: wrong-horse-00 }
      - { action: click, target: exactly button "Log in" }
  - number: 4
    text: Then the page shows "Wrong email or password".
    commands:
      - { action: expect text, text: Wrong email or password }
  - number: 5
    text: Log in with the same email and the password "correct-horse-42".
    commands:
      - { action: fill, target: textbox "Password", text: correct-horse-42 }
      - { action: click, target: exactly button "Log in" }
  - number: 6
    text: Then the page shows "Welcome back, Test Shopper".
    commands:
      - { action: expect text, text: "Welcome back, Test Shopper" }
