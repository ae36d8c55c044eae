#!/bin/sh
# Tests the GAP bridge of a binary in GAP, which confirms each map. Set GAP if the command is not `gap`.
# usage: test-bridge.sh BINARY [times]     With `times`, it measures what a call costs instead.
set -eu
folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT
# The folder's name would trouble any shell, and any string that is not escaped.
awkward="$folder/a \"b\" \$c; é"
mkdir "$awkward" "$folder/tmp"
cp "$1" "$awkward/groupiso"
"$awkward/groupiso" bridge gap >"$folder/groupiso.g"
# One test needs GAP to have no terminal.
status=0
TMPDIR="$folder/tmp" "${GAP:-gap}" -q --quitonbreak "$folder/groupiso.g" "$(dirname "$0")/../tests/bridge/${2:-checks}.g" \
    </dev/null >"$folder/log" 2>&1 || status=$?
cat "$folder/log"
exit $status
