#!/usr/bin/env bash
# Installs what the tests lack, then runs the linters and, under ASan and UBSan, the tests.
# usage: scripts/test.sh [CTEST OPTION...]    options, such as -R cli/, also skip the linters
set -euo pipefail
# shellcheck source=scripts/setup.sh
source "$(dirname -- "${BASH_SOURCE[0]}")/setup.sh"
cd -- "$root"

require_packages build generators test
require_node_modules

linted=true
(($#)) || scripts/lint.sh || linted=false

echo "build: release, in build/ ($SECONDS s so far)"
scripts/run.sh --version
echo "build: sanitized, in build-test/ ($SECONDS s so far)"
configure build-test -DCMAKE_BUILD_TYPE=Debug "-DCMAKE_C_FLAGS_DEBUG=-O1 -g1" \
    -DCLUEGRAPH_TESTS=ON -DCLUEGRAPH_WERROR=ON -DCLUEGRAPH_SANITIZE=address,undefined
cmake --build build-test | { grep -v '^\[' || true; }

echo "test ($SECONDS s so far)"
ctest --test-dir build-test --parallel "$(nproc)" --output-on-failure --no-tests=error "$@"
$linted || {
    echo "The tests passed, but the linters did not: see above, or run scripts/lint.sh." >&2
    exit 1
}
