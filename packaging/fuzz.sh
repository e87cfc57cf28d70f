#!/usr/bin/env bash
# Runs parsers under libFuzzer, ASan and UBSan. Findings are left in build-fuzz/findings.
# usage: packaging/fuzz.sh [SECONDS] [PARSER]...
set -euo pipefail

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
build=$root/build-fuzz
seconds=${1:-600}
parsers=("${@:2}")
((${#parsers[@]} > 0)) || mapfile -t parsers < <(ls "$root/tests/fixtures/fuzz")

cmake -S "$root" -B "$build" -G Ninja --log-level=WARNING -DCMAKE_CXX_COMPILER=clang++-19 \
    -DTILEWRIGHT_SANITIZE=address,undefined -DTILEWRIGHT_FUZZ=ON -DTILEWRIGHT_TORCH=OFF
cmake --build "$build" --parallel "$(nproc)" --target fuzzer

# The limit is on processor time, so that a busy machine does not shorten the test. It ends the fuzzer with SIGXCPU.
fuzz() {
    local parser=$1 status=0
    mkdir -p "$build/corpus/$parser" "$build/findings"
    (
        ulimit -c 0 && ulimit -S -t "$seconds"
        TILEWRIGHT_PARSER=$parser exec "$build/bin/fuzzer" -max_len=8192 -timeout=60 -rss_limit_mb=2048 \
            -artifact_prefix="$build/findings/$parser-" "$build/corpus/$parser" "$root/tests/fixtures/fuzz/$parser"
    ) 2>"$build/$parser.log" || status=$?
    if ((status != 128 + $(kill -l XCPU))); then
        echo "$parser: FAILED, see $build/$parser.log"
        return 1
    fi
    echo "$parser: survived, $(grep '^#' "$build/$parser.log" | tail -n 1)"
}

runs=()
for parser in "${parsers[@]}"; do
    fuzz "$parser" 2>/dev/null &
    runs+=($!)
done
failed=0
for run in "${runs[@]}"; do
    wait "$run" || failed=1
done
exit $failed
