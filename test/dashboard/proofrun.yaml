scenario_name: dashboard

# It has a home of its own, so that a dashboard that you have open is left alone.
web_server:
  command: >-
    export PROOFRUN_HOME="$PROOFRUN_RUN_DIR/sample" &&
    ../../bin/bun sample.ts "$PROOFRUN_HOME/runs" &&
    ../../bin/proofrun ui --run-base-dir "$PROOFRUN_HOME/runs" --ui-host 127.0.0.1 --ui-port ${port}
  url: http://127.0.0.1:${port}

suites:
  - { name: why-it-failed, path: why-it-failed.md }
