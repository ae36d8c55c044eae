#!/bin/sh
# Remakes src/format/catalogue/groups.txt from GAP's small groups library. Set GAP if the command is not `gap`.
set -eu
cd "$(dirname "$0")/.."
listing=$(mktemp)
trap 'rm -f "$listing"' EXIT
"${GAP:-gap}" -q -T scripts/small-groups.g </dev/null >"$listing"
GROUPISO_LIBRARY="$listing" cargo test --lib --no-default-features -- --ignored remake_the_catalogue
