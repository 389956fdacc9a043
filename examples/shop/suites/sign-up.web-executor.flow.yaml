# The proof of sign-up.md, recorded by proofrun. Commit it: it replays with no model.

format_version: 2
executor: web-executor
suite: sign-up.md
suite_hash: sha256:ddd6dbad9019b6e0dfb6acbb41120287252d097b9b49b59d37ff4bbb118ab552
leeway: true
environment:
  timezone: UTC
  locale: en-US
  viewport: 1280x720
witnessed: true
steps:
  - number: 1
    text: Open the shop and go to the sign-up page.
    commands:
      - { action: goto, url: / }
      - { action: click, target: link "Sign up" }
  - number: 2
    text: Try to create an account with the form left empty.
    commands:
      - { action: click, target: button "Create account" }
    witness:
      writes:
        - POST /sign-up 200
      messages:
        - Enter your name.
        - Enter a valid email address.
        - "Use at least # characters."
  - number: 3
    text: Then the form shows "Enter a valid email address" and "Use at least 8 characters".
    commands:
      - { action: expect text, text: Enter a valid email address, telling: last }
      - { action: expect text, text: Use at least 8 characters, telling: last }
  - number: 4
    text: Enter the name "Test Shopper", the email shopper-${unique}@example.com and the password "correct-horse-42".
    commands:
      - { action: fill, target: textbox "Name", text: Test Shopper }
      - { action: fill, target: textbox "Email", text: "shopper-${unique}@example.com" }
      - { action: fill, target: textbox "Password", text: correct-horse-42 }
  - number: 5
    text: Create the account.
    commands:
      - { action: click, target: button "Create account" }
    witness:
      writes:
        - POST /sign-up 303
  - number: 6
    text: Then the page shows "Your account is ready, Test Shopper" and the header offers "Log out".
    commands:
      - { action: expect text, text: "Your account is ready, Test Shopper", telling: last }
      - { action: expect visible, target: button "Log out" in banner, telling: last }
