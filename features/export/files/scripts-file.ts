export const SCRIPTS_FILE = "scripts.sh";
export const READY = "Set-up is done.";

/** Shell commands, to run in the project's folder. */
export interface Scripts {
  before: string[];
  after: string[];
}

export const scriptsFile = ({ before, after }: Scripts): string => `\
# Playwright runs this as its first web server, so set-up comes before the app starts and clean-up
# after it has stopped. A global set-up would run too late.

# A script may leave a server running. That gets a process group of its own, for clean-up to stop,
# and writes to a file, as Playwright would wait for it to let go of a pipe.
run() (
  set -m
  log=$(mktemp "$PROOFRUN_RUN_DIR/script.XXXXXX")
  "$@" </dev/null >"$log" 2>&1 &
  wait $! && return
  cat "$log" >&2
  echo "Failed: $*" >&2
  return 1
)

clean_up() {
${[...after.map((command) => `  run ${command}`), "  exit"].join("\n")}
}
trap clean_up EXIT
trap exit TERM INT

${[...before.map((command) => `run ${command} || exit`), `echo '${READY}'`].join("\n")}
while :; do sleep 3600 & wait $!; done
`;
