#!/usr/bin/env bash
kill "$(cat "$PROOFRUN_RUN_DIR/shop.pid")" 2>/dev/null || true
