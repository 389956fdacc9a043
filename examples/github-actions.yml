# Replays a project's suites on three machines, and reports on them as one run.
# Copy this to .github/workflows/, and set the variable PROOFRUN_REPOSITORY to your proofrun's owner/name.
name: Suites

on:
  pull_request:
  push:
    branches: [main]

permissions:
  contents: read

jobs:
  shard:
    runs-on: ubuntu-latest
    timeout-minutes: 30
    strategy:
      fail-fast: false
      matrix:
        shard: [1, 2, 3]
    steps:
      - uses: actions/checkout@v4
      - uses: actions/checkout@v4
        with:
          repository: ${{ vars.PROOFRUN_REPOSITORY }}
          path: .proofrun/pack
      - name: Install proofrun and a browser
        run: .proofrun/pack/setup --no-skills
      # Install your app's dependencies here. The scenario's web_server starts it.
      - name: Replay
        run: >-
          .proofrun/pack/bin/proofrun run --frozen --retries 1 --run-base-dir runs
          --shard ${{ matrix.shard }}/${{ strategy.job-total }}
        env:
          # One line for each of the scenario's secrets.
          APP_PASSWORD: ${{ secrets.APP_PASSWORD }}
      - uses: actions/upload-artifact@v4
        if: always()
        with:
          name: shard-${{ matrix.shard }}
          overwrite: true
          # Traces and the state of a killed run hold logins.
          path: |
            runs
            !runs/**/*.zip
            !runs/*/*/state

  report:
    needs: shard
    if: ${{ !cancelled() }}
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
        with:
          repository: ${{ vars.PROOFRUN_REPOSITORY }}
          path: .proofrun/pack
      - name: Install proofrun
        run: .proofrun/pack/setup --no-skills
      - uses: actions/download-artifact@v4
        with:
          pattern: shard-*
          path: shards
      - name: Merge
        run: >-
          .proofrun/pack/bin/proofrun merge shards --run-base-dir report
          --junit report/junit.xml --markdown "$GITHUB_STEP_SUMMARY"
      - uses: actions/upload-artifact@v4
        if: always()
        with:
          name: report
          overwrite: true
          path: report
