# The proof of tabs.md, recorded by proofrun. Commit it: it replays with no model.

format_version: 2
executor: web-executor
suite: tabs.md
suite_hash: sha256:2701bcbd820ff0f42cbc778564733d348ecdf14cf3c60a4e3f913332ace5fedc
leeway: true
environment:
  timezone: UTC
  locale: en-US
  viewport: 1280x720
witnessed: true
steps:
  - number: 1
    text: Open the wiki.
    commands:
      - { action: goto, url: / }
    witness:
      background:
        - PUT /recipes/default/tiddlers/%24%3A%2FStoryList
  - number: 2
    text: Open the Tools tab in the sidebar.
    commands:
      - { action: click, target: switch "Tools" }
  - number: 3
    text: Then it offers "control panel".
    commands:
      - { action: expect visible, target: button "control panel" in region, telling: last }
  - number: 4
    text: Close the GettingStarted tiddler.
    commands:
      - { action: click, target: button "close" }
    witness:
      writes:
        - PUT /recipes/default/tiddlers/%24%3A%2FStoryList 204
  - number: 5
    text: Then its welcome text is gone.
    commands:
      - { action: expect text, text: Welcome to TiddlyWiki, not: true, telling: last }
