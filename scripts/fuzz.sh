#!/usr/bin/env bash
# Fuzzes the parsers with libFuzzer, under ASan and UBSan, one after another.
# usage: scripts/fuzz.sh [SECONDS] [NAME...]    60 seconds each; NAME as in tests/fuzz/fuzz_NAME.c
# Corpora, logs and failing inputs stay in build-fuzz/NAME. To replay an input:
#   build-fuzz/NAME/fuzzer FILE
set -euo pipefail
# shellcheck source=scripts/setup.sh
source "$(dirname -- "${BASH_SOURCE[0]}")/setup.sh"
cd -- "$root"

seconds=60
if [[ ${1:-} =~ ^[1-9][0-9]*$ ]]; then
    seconds=$1
    shift
fi
targets=(tests/fuzz/fuzz_*.c)
targets=("${targets[@]#tests/fuzz/fuzz_}")
targets=("${targets[@]%.c}")
(($#)) || set -- "${targets[@]}"
for name in "$@"; do
    if [[ ! -f tests/fuzz/fuzz_$name.c ]]; then
        echo "There is no fuzz target '$name'. Choose from: ${targets[*]}" >&2
        exit 2
    fi
done

require_packages build fuzz
flags=(-O1 -g "-fsanitize=address,undefined" -fno-sanitize-recover=all)
configure build-fuzz -DCMAKE_C_COMPILER=clang -DCMAKE_BUILD_TYPE=Debug \
    -DCMAKE_C_FLAGS="${flags[*]} -fsanitize=fuzzer-no-link"
cmake --build build-fuzz --target cluegraph_static -j "${CLUEGRAPH_JOBS:-$(nproc)}" -- --quiet
read -ra libraries < <(sed -n 's/^CLUEGRAPH_DEPS_LDFLAGS:INTERNAL=//p' build-fuzz/CMakeCache.txt | tr ';' ' ')
read -ra includes < <(sed -n 's/^CLUEGRAPH_DEPS_CFLAGS:INTERNAL=//p' build-fuzz/CMakeCache.txt | tr ';' ' ')

status=0
for name in "$@"; do
    folder=build-fuzz/$name
    mkdir -p "$folder/corpus"
    clang "${flags[@]}" -fsanitize=fuzzer -D_GNU_SOURCE -DCG_SOURCE_DIR="\"$root\"" -I. -Iinclude \
        "${includes[@]}" "tests/fuzz/fuzz_$name.c" build-fuzz/libcluegraph.a "${libraries[@]}" -lm \
        -o "$folder/fuzzer"
    # The sanitizers cannot run under the wide address randomisation of recent kernels.
    launcher=(setarch "$(uname -m)" --addr-no-randomize)
    "${launcher[@]}" true 2>/dev/null || launcher=()
    if "${launcher[@]}" "$folder/fuzzer" -max_total_time="$seconds" -timeout=20 \
        -artifact_prefix="$folder/" "$folder/corpus" "tests/fuzz/seeds/$name" >"$folder/log" 2>&1; then
        echo "$name: clean. $(tail -n 1 "$folder/log")"
    else
        grep -v '^#[0-9]' "$folder/log" | tail -n 60
        echo "$name: FAILED; see $folder/log"
        status=1
    fi
done
exit "$status"
