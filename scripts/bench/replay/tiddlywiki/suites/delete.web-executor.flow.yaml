# The proof of delete.md, recorded by proofrun. Commit it: it replays with no model.

format_version: 2
executor: web-executor
suite: delete.md
suite_hash: sha256:0a27cedd4982b36178b9b943944419f78b80150b6637fa94f8648d46dc725749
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
    text: Create a tiddler titled "Scrap ${unique}" and save it.
    commands:
      - { action: click, target: button "new tiddler" }
      - { action: fill, target: first textbox in region "Editor", text: "Scrap ${unique}" }
      - { action: click, target: button "Confirm changes to this tiddler" }
    witness:
      writes:
        - PUT /recipes/default/tiddlers/%24%3A%2FStoryList 204
        - PUT /recipes/default/tiddlers/Draft%20of%20'New%20Tiddler' 204
        - PUT /recipes/default/tiddlers/Draft%20of%20'New%20Tiddler' 204
        - PUT /recipes/default/tiddlers/%24%3A%2FStoryList 204
        - PUT /recipes/default/tiddlers/Scrap%20${unique} 204
        - DELETE /bags/default/tiddlers/Draft%20of%20'New%20Tiddler' 204
  - number: 3
    text: Then it is shown.
    commands:
      - { action: expect visible, target: 'heading "Scrap ${unique}"', telling: last }
  - number: 4
    text: Edit it, delete it and confirm.
    commands:
      - { action: click, target: 'button "Edit this tiddler" in row "Scrap ${unique}"' }
      - { action: click, target: button "Delete this tiddler" }
      - { action: dialog accept }
    witness:
      writes:
        - PUT /recipes/default/tiddlers/%24%3A%2FStoryList 204
        - PUT /recipes/default/tiddlers/Draft%20of%20'Scrap%20${unique}' 204
        - PUT /recipes/default/tiddlers/%24%3A%2FStoryList 204
        - DELETE /bags/default/tiddlers/Scrap%20${unique} 204
        - DELETE /bags/default/tiddlers/Draft%20of%20'Scrap%20${unique}' 204
  - number: 5
    text: Then "Scrap ${unique}" is gone.
    commands:
      - { action: expect text, text: "Scrap ${unique}", not: true, telling: last }
