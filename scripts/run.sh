#!/usr/bin/env bash
# Installs what the build lacks, builds cluegraph and runs it.
# usage: scripts/run.sh [ARGUMENT...]    with none, shows a path and a plot from the built-in sample
set -euo pipefail
# shellcheck source=scripts/setup.sh
source "$(dirname -- "${BASH_SOURCE[0]}")/setup.sh"

readonly cluegraph=$root/build/cluegraph

build() {
    local log=$root/build/build.log
    require_packages build
    [[ -x $cluegraph ]] || echo "Building cluegraph; this takes a minute the first time." >&2
    forget_if_moved build
    [[ -f $root/build/build.ninja || -f $root/build/Makefile ]] || configure build
    cmake --build "$root/build" --parallel "$(nproc)" >"$log" 2>&1 && return
    tail -n 40 "$log" >&2
    echo "The build failed; all its output is in $log" >&2
    exit 3
}

show() {
    local word
    printf '$ scripts/run.sh'
    for word in "$@"; do
        if [[ $word == *" "* ]]; then printf ' "%s"' "$word"; else printf ' %s' "$word"; fi
    done
    printf '\n\n'
    "$cluegraph" "$@"
    echo
}

# Two runs in one pipeline take turns at the build, which must not read their input.
# Someone who may not write there runs what the owner built.
if [[ -w $root/build || ! -x $cluegraph ]]; then
    mkdir -p "$root/build"
    (
        flock 9
        build
    ) 9<"$root/build" </dev/null
fi

# Only these start other programs, and the command itself says so if one is still missing.
case " $* " in
*" whodunit "* | *png" "*) (require_packages generators) || true ;;
esac

(($# == 0)) || exec "$cluegraph" "$@"
show path --sample "Albert Einstein" "Margaret Thatcher" --top 3
show plot mystery --sample "Albert Einstein" --length short --format text | sed '/^The places$/,$d'
cat <<'END'
(The outline goes on with the places, the clues and the solution.)

To play a case in a browser:  scripts/run.sh plot mystery --sample "Albert Einstein" -o case.html
To see all commands:          scripts/run.sh --help
END
