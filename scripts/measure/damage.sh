#!/usr/bin/env bash
# Runs the tests of damage and scarcity at full size.
# usage: scripts/measure/damage.sh [BUILD-FOLDER]    one with the tests built; build-test by default
set -euo pipefail
cd -- "$(dirname -- "${BASH_SOURCE[0]}")/../.."

export DAMAGE_TRIALS=2000 MEMORY_CAPS=16 ALLOCATIONS=${ALLOCATIONS:-places}
export FAULT_KILLS=200 FAULT_DISKS=20 CK_DEFAULT_TIMEOUT=7200
build=$(realpath -- "${1:-build-test}")
CLUEGRAPH=$build/cluegraph /usr/bin/python3 -B -m unittest tests/cache/test_{damage,scarcity,faults}.py
"$build/tests/test_graph_damage"
"$build/tests/test_cache_allocations"
