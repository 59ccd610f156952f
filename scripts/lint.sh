#!/usr/bin/env bash
# Runs the formatters and linters.
# usage: scripts/lint.sh [FILE or FOLDER...]    the whole tree by default
set -euo pipefail
# shellcheck source=scripts/setup.sh
source "$(dirname -- "${BASH_SOURCE[0]}")/setup.sh"

# Sets `chosen` to the files whose paths match a regular expression, and fails if none does.
choose() {
    mapfile -t chosen < <(printf '%s\n' "${files[@]}" | grep -E "$1")
    ((${#chosen[@]}))
}

check() {
    echo "lint: $1" >&2
    "$@" || failed+=("$1")
}

# One file a run: given several, the analyser loses track of va_start.
tidy() {
    configure build-lint -DCLUEGRAPH_TESTS=ON || return
    printf '%s\0' "$@" | xargs -0 -n 1 -P "${CLUEGRAPH_JOBS:-$(nproc)}" \
        clang-tidy --quiet -p build-lint --extra-arg=-fno-caret-diagnostics
}

list_files() {
    local place
    for place in "$@"; do
        place=$(realpath -e -- "$place") || return
        find "$place" \( -path "$root/build*" -o -name node_modules -o -name .git \
            -o -name .mypy_cache -o -name seeds -o -name fixtures \) -prune -o -type f \
            -exec realpath --relative-to="$root" -- {} +
    done
}

found=$(list_files "${@:-$root}" | sort)
mapfile -t files <<<"$found"
cd -- "$root"
require_packages build test
failed=()

if choose '\.[ch]$'; then
    check clang-format --dry-run --Werror "${chosen[@]}"
    check scripts/check_includes.py "${chosen[@]}"
    check scripts/check_names.py "${chosen[@]}"
fi
if choose '\.sh$|^\.ci/run$'; then check shellcheck --external-sources "${chosen[@]}"; fi
if choose '\.py$'; then check flake8 "${chosen[@]}"; fi
if choose '^(scripts|examples)/.*\.py$'; then check mypy "${chosen[@]}"; fi
if choose '\.m?js$|^web/'; then
    require_node_modules
    check npm run --silent lint
    check npm run --silent typecheck
fi
if choose '\.c$'; then check tidy "${chosen[@]}"; fi

((${#failed[@]} == 0)) || {
    echo "lint: failed: ${failed[*]}" >&2
    exit 1
}
