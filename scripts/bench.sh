#!/usr/bin/env bash
# Measures speed and size beside peers, and prints one table. docs/performance.md has the method.
# usage: scripts/bench.sh [--short] [--keep FOLDER] [PART...]    --help lists the parts
set -euo pipefail
# shellcheck source=scripts/setup.sh
source "$(dirname -- "${BASH_SOURCE[0]}")/setup.sh"

require_packages build generators test measure
configure build-bench -DCMAKE_BUILD_TYPE=Release -DCLUEGRAPH_TESTS=ON
cmake --build "$root/build-bench" --target cluegraph bench_floor bench_generate >&2
exec /usr/bin/python3 -B "$root/scripts/bench/table.py" "$@"
