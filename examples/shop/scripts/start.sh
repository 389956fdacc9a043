#!/usr/bin/env bash
# Starts the shop on the port of base_url, and leaves it running. SHOP_BUG switches a bug on.
set -eu
ready=$PROOFRUN_RUN_DIR/shop.url
../../bin/bun server.ts --port "${PROOFRUN_VAR_BASE_URL##*:}" ${SHOP_BUG:+--bug "$SHOP_BUG"} >"$ready" &
echo $! >"$PROOFRUN_RUN_DIR/shop.pid"

# The shop prints its address once it is listening.
until [ -s "$ready" ]; do
  kill -0 $! 2>/dev/null || exit 1
  sleep 0.05
done
