#!/usr/bin/env bash
# Makes paths and plots of every kind from real data, then checks them and reads each export back
# with the tool that it is for.
# usage: scripts/measure/exports.sh [PEOPLE [DATA-FOLDER]]    10 people of ../shared/data by default
set -euo pipefail
# shellcheck source=scripts/setup.sh
source "$(dirname -- "${BASH_SOURCE[0]}")/../setup.sh"
require_packages build test
require_node_modules

data=${2:-$root/../shared/data}
scratch=$(mktemp -d)
trap 'rm -rf -- "$scratch"' EXIT
export CLUEGRAPH=${CLUEGRAPH:-$root/build/cluegraph} CLUEGRAPH_OFFLINE=1
cluegraph=("$CLUEGRAPH" --quiet --cache "$scratch/cache")
mkdir "$scratch/documents"
"${cluegraph[@]}" import "$data/dbpedia.nt.xz" >/dev/null

# A living victim, or a pair with no path, gives no document.
save() {
    "${cluegraph[@]}" "${@:2}" --seed 1 -o "$scratch/documents/$1.json" || (($? == 1))
}

mapfile -t people < <(grep -v '^#' "$data/people.txt" | head -n "${1:-10}")
for i in "${!people[@]}"; do
    save "paths-$i" path "${people[i]}" "${people[i - 1]}" --expand
    save "plot-adventure-$i" plot adventure "${people[i]}" "${people[i - 1]}"
    save "plot-mystery-$i" plot mystery "${people[i]}"
    save "plot-agent-$i" plot agent "${people[i]}"
done

plots=("$scratch"/documents/plot-*.json)
for plot in "${plots[@]}"; do
    "${cluegraph[@]}" check "$plot" >/dev/null
done
echo "${#plots[@]} plots pass their check, and the cache confirms every fact"
cd -- "$root"
TEST_DOCUMENTS=$scratch/documents /usr/bin/python3 -B -m unittest \
    tests/exporters/test_*.py tests/plots/test_check.py
