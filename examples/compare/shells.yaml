# Would these scripts still work under another shell?
#   proofrun compare --a bash --b sh examples/compare/shells.yaml --category portable
# Without --category, the last case shows a difference.

cases:
  - name: arithmetic
    category: portable
    argv: [-c, "echo $((6 * 7))"]

  - name: exit-status
    category: portable
    argv: [-c, "echo refused >&2; exit 3"]

  - name: reads-input
    category: portable
    argv: [-c, 'read -r name; echo "Hello, $name, from $PWD"']
    stdin: "Ada\n"

  - name: installs-files
    category: portable
    env:
      PREFIX: ${SANDBOX_ROOT}/home/.local
    setup: |
      cat > install.sh <<'END'
      mkdir -p "$PREFIX/bin"
      echo 'echo hello' > "$PREFIX/bin/hello"
      chmod +x "$PREFIX/bin/hello"
      ln -s "$PREFIX/bin/hello" "$PREFIX/bin/hi"
      printf '{"prefix": "%s", "files": 2}' "$PREFIX" > receipt.json
      END
    argv: [install.sh]
    timeout: 60
    compare: [exit_code, "fs:home/.local", "jsonfs:receipt.json"]

  - name: echo-with-a-backslash
    category: not portable
    argv: [-c, 'echo "one\ntwo"']
