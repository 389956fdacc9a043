#!/usr/bin/env bash
# Runs ShellCheck on every shell script of the repository, whatever its name.
set -eu
cd "$(dirname "${BASH_SOURCE[0]}")/.."

scripts=()
while IFS= read -r -d '' file; do
  [ -f "$file" ] || continue
  if [[ $file == *.sh ]] || head -n 1 "$file" | grep -qE '^#!.*[/ ](ba)?sh( |$)'; then
    scripts+=("$file")
  fi
done < <(git ls-files -z --cached --others --exclude-standard)

shellcheck "${scripts[@]}"
echo "ShellCheck: ${#scripts[@]} scripts are clean."
