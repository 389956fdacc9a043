#!/usr/bin/env bash
# Runs ShellCheck on every shell script of the repository, whatever its name.
set -eu
cd "$(dirname "${BASH_SOURCE[0]}")/.."

scripts=()
while IFS= read -r -d '' file; do
  scripts+=("$file")
done < <(
  git grep -z --untracked -lI '' -- '*.sh' || true
  git grep -z --untracked -lIE '^#!.*[/ ](ba)?sh( |$)' -- ':!*.sh' ':!*.md' ':!*.ts'
)

shellcheck "${scripts[@]}"
echo "ShellCheck: ${#scripts[@]} scripts are clean."
