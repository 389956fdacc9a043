# The proof of login.md, recorded by proofrun. Commit it: it replays with no model.

format_version: 2
executor: web-executor
suite: login.md
suite_hash: sha256:4f5712763e25e93e87e4f2de826ee3989d3066c0edab970c1ca977b2d21031d7
leeway: true
environment:
  timezone: UTC
  locale: en-US
  viewport: 1280x720
witnessed: true
steps:
  - number: 1
    text: Log out.
    commands:
      - { action: click, target: button "Log out" }
    witness:
      writes:
        - POST /logout 303
  - number: 2
    text: Then the page shows "You are logged out".
    commands:
      - { action: expect text, text: You are logged out, telling: last }
  - number: 3
    text: Try to log in as shopper-${unique}@example.com with the password "wrong-horse-00".
    commands:
      - { action: click, target: link "Log in" }
      - { action: fill, target: textbox "Email", text: "shopper-${unique}@example.com" }
      - { action: fill, target: textbox "Password", text: wrong-horse-00 }
      - { action: click, target: exactly button "Log in" }
    witness:
      writes:
        - POST /login 200
      messages:
        - Wrong email or password.
  - number: 4
    text: Then the page shows "Wrong email or password".
    commands:
      - { action: expect text, text: Wrong email or password, telling: last }
  - number: 5
    text: Log in with the same email and the password "correct-horse-42".
    commands:
      - { action: fill, target: textbox "Password", text: correct-horse-42 }
      - { action: click, target: exactly button "Log in" }
    witness:
      writes:
        - POST /login 303
  - number: 6
    text: Then the page shows "Welcome back, Test Shopper".
    commands:
      - { action: expect text, text: "Welcome back, Test Shopper", telling: last }
