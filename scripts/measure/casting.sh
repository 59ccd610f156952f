#!/usr/bin/env bash
# Compares the evolution of suspects with an exhaustive search, on many small pools.
# usage: scripts/measure/casting.sh [POOLS]    300 made-up pools, and as many of the sample's
set -euo pipefail
# shellcheck source=scripts/setup.sh
source "$(dirname -- "${BASH_SOURCE[0]}")/../setup.sh"
require_packages build test
cd -- "$root"
configure build -DCLUEGRAPH_TESTS=ON
cmake --build build --target test_plots_casting >/dev/null
CASTING_ROUNDS=${1:-300} CK_DEFAULT_TIMEOUT=0 build/tests/test_plots_casting
