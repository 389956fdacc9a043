# The proof of create.md, recorded by proofrun. Commit it: it replays with no model.

format_version: 2
executor: web-executor
suite: create.md
suite_hash: sha256:814ccb860b81c4bd83ce7135276d86ed9267666e2bd39fb3b9ea32db8069a738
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
    text: Create a tiddler titled "Note ${unique}" with the text "Hello there", and save it.
    commands:
      - { action: click, target: button "new tiddler" }
      - { action: fill, target: first textbox in region "Editor", text: "Note ${unique}" }
      - { action: fill, target: textbox "Type the text for this tiddler", text: Hello there }
      - { action: click, target: button "Confirm changes to this tiddler" }
    witness:
      writes:
        - PUT /recipes/default/tiddlers/%24%3A%2FStoryList 204
        - PUT /recipes/default/tiddlers/Draft%20of%20'New%20Tiddler' 204
        - PUT /recipes/default/tiddlers/Draft%20of%20'New%20Tiddler' 204
        - PUT /recipes/default/tiddlers/Draft%20of%20'New%20Tiddler' 204
        - PUT /recipes/default/tiddlers/%24%3A%2FStoryList 204
        - PUT /recipes/default/tiddlers/Note%20${unique} 204
        - DELETE /bags/default/tiddlers/Draft%20of%20'New%20Tiddler' 204
  - number: 3
    text: Then the tiddler shows "Hello there".
    commands:
      - { action: expect text, text: Hello there, in: 'row "Note ${unique}" in main', telling: last }
  - number: 4
    text: Reload the page and open the Recent tab.
    commands:
      - { action: reload }
      - { action: click, target: switch "Recent" }
    witness:
      background:
        - PUT /recipes/default/tiddlers/%24%3A%2FStoryList
  - number: 5
    text: Then "Note ${unique}" is listed.
    commands:
      - { action: expect visible, target: 'link "Note ${unique}"', telling: last }
