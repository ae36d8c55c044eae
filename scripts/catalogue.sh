#!/bin/sh
# Remakes the data in src/format/catalogue from GAP's small and transitive groups libraries, in about ten minutes.
# What is there already comes out the same. Set GAP if the command is not `gap`.
set -eu
cd "$(dirname "$0")/.."
folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT
export GROUPISO_SMALL_GROUPS="$folder/small" GROUPISO_TRANSITIVE_GROUPS="$folder/transitive"
"${GAP:-gap}" -q -T scripts/small-groups.g </dev/null >"$GROUPISO_SMALL_GROUPS"
"${GAP:-gap}" -q -T scripts/transitive-groups.g </dev/null >"$GROUPISO_TRANSITIVE_GROUPS"
cargo test --lib --no-default-features -- --ignored catalogue::remake
