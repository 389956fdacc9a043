# The proof of two-factor.md, recorded by proofrun. Commit it: it replays with no model.

format_version: 2
executor: web-executor
suite: two-factor.md
suite_hash: sha256:cb17e604983b7825ebc9fafed48a33bf3c8e1026196417548668ded7e2cbc90c
leeway: true
environment:
  timezone: UTC
  locale: en-US
  viewport: 1280x720
witnessed: true
steps:
  - number: 1
    text: Open Gitea and sign in as "carol" with the password in GITEA_PASSWORD.
    commands:
      - { action: goto, url: / }
      - { action: click, target: link "Sign In" }
      - { action: fill, target: textbox "Username or Email Address", text: carol }
      - { action: fill, target: textbox "Password", var: GITEA_PASSWORD }
      - { action: click, target: exactly button "Sign In" }
    witness:
      writes:
        - POST /user/login 303
  - number: 2
    text: From the profile menu open "Settings", then "Security", and choose "Enroll in Two-Factor Authentication".
    commands:
      - { action: click, target: menu "Profile and Settings…" }
      - { action: click, target: menuitem "Settings" }
      - { action: click, target: link "Security" }
      - { action: click, target: link "Enroll in Two-Factor Authentication" }
  - number: 3
    text: Note the secret that the page gives, enter the current passcode for it and click "Verify".
    commands:
      - { action: capture, name: key, target: main, matches: "Or enter the secret: ([A-Z2-7]+)" }
      - { action: totp, name: code, var: key }
      - { action: fill, target: textbox "Passcode", var: code }
      - { action: click, target: button "Verify" }
    witness:
      writes:
        - POST /user/settings/security/two_factor/enroll 303
  - number: 4
    text: Then the page shows "Your account has been successfully enrolled".
    commands:
      - { action: expect text, text: Your account has been successfully enrolled, telling: last }
  - number: 5
    text: Sign out, and sign in again as "carol".
    commands:
      - { action: click, target: menu "Profile and Settings..." }
      - { action: click, target: menuitem "Sign Out" }
      - { action: click, target: link "Sign In" }
      - { action: fill, target: textbox "Username or Email Address", text: carol }
      - { action: fill, target: textbox "Password", var: GITEA_PASSWORD }
      - { action: click, target: exactly button "Sign In" }
    witness:
      writes:
        - POST /user/logout 200
        - POST /-/fetch-redirect 303
        - POST /user/login 303
  - number: 6
    text: Enter the wrong passcode "000000" and click "Verify".
    commands:
      - { action: fill, target: textbox "Passcode", text: "000000" }
      - { action: click, target: button "Verify" }
    witness:
      writes:
        - POST /user/two_factor 200
      messages:
        - Your passcode is incorrect. If you misplaced your device, use your scratch code to sign in.
  - number: 7
    text: Then the page shows "Your passcode is incorrect".
    commands:
      - { action: expect text, text: Your passcode is incorrect, telling: last }
  - number: 8
    text: Enter the current passcode for the secret and click "Verify".
    commands:
      - { action: totp, name: code, var: key }
      - { action: fill, target: textbox "Passcode", var: code }
      - { action: click, target: button "Verify" }
    witness:
      writes:
        - POST /user/two_factor 303
  - number: 9
    text: Open the profile menu.
    commands:
      - { action: click, target: menu "Profile and Settings…" }
  - number: 10
    text: Then it shows "Signed in as carol".
    commands:
      - { action: expect text, text: Signed in as carol, telling: last }
  - number: 11
    text: Open "Settings", then "Security", click "Disable Two-Factor Authentication" and answer "Yes".
    commands:
      - { action: click, target: menuitem "Settings" }
      - { action: click, target: link "Security" }
      - { action: click, target: button "Disable Two-Factor Authentication" }
      - { action: click, target: button "Yes" }
    witness:
      writes:
        - POST /user/settings/security/two_factor/disable 303
  - number: 12
    text: Then the page shows "Two-factor authentication has been disabled".
    commands:
      - { action: expect text, text: Two-factor authentication has been disabled, telling: last }
