# The proof of sign-up.md, recorded by proofrun. Commit it: it replays with no model.

format_version: 2
executor: web-executor
suite: sign-up.md
suite_hash: sha256:8f0d88bdfa9bfcd08f3843e0d9380d14e9d43d9ad5d7a8c8efb9c83cb3dd474c
leeway: true
environment:
  timezone: UTC
  locale: en-US
  viewport: 1280x720
witnessed: true
steps:
  - number: 1
    text: Open Gitea and choose "Register".
    commands:
      - { action: goto, url: / }
      - { action: click, target: link "Register" }
  - number: 2
    text: Register with the username "dana-${unique}", the email address "dana-${unique}@example.com" and the password in GITEA_PASSWORD.
    commands:
      - { action: fill, target: textbox "Username", text: "dana-${unique}" }
      - { action: fill, target: textbox "Email Address", text: "dana-${unique}@example.com" }
      - { action: fill, target: textbox "Password", var: GITEA_PASSWORD }
      - { action: fill, target: textbox "Confirm Password", var: GITEA_PASSWORD }
      - { action: click, target: button "Register Account" }
    witness:
      writes:
        - POST /user/sign_up 200
  - number: 3
    text: Then the page shows "A new confirmation email has been sent to dana-${unique}@example.com".
    commands:
      - { action: expect text, text: "A new confirmation email has been sent to dana-${unique}@example.com", telling: last }
  - number: 4
    text: Then a mail with the subject "Please activate your account" arrives for that address.
    commands:
      - { action: expect mail, to: "dana-${unique}@example.com", subject: Please activate your account, telling: last }
  - number: 5
    text: Open the activation link in that mail, enter the password and click "Confirm Password".
    commands:
      - { action: mail open, link: /user/activate, to: "dana-${unique}@example.com" }
      - { action: fill, target: textbox "Password", var: GITEA_PASSWORD }
      - { action: click, target: button "Confirm Password" }
    witness:
      writes:
        - POST /user/activate 303
  - number: 6
    text: Then the page shows "Account has been activated".
    commands:
      - { action: expect text, text: Account has been activated, telling: last }
  - number: 7
    text: Open the profile menu at the top right.
    commands:
      - { action: click, target: menu "Profile and Settings..." }
  - number: 8
    text: Then it shows "Signed in as dana-${unique}".
    commands:
      - { action: expect text, text: "Signed in as dana-${unique}", telling: last }
