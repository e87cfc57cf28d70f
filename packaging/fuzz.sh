#!/usr/bin/env bash
# Runs parsers under libFuzzer, ASan and UBSan. Findings are left in build-fuzz/findings.
set -euo pipefail

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
build=$root/build-fuzz
seconds=${1:-600}
parsers=("${@:2}")
((${#parsers[@]} > 0)) || mapfile -t parsers < <(ls "$root/tests/fixtures/fuzz")

cmake -S "$root" -B "$build" -G Ninja --log-level=WARNING -DCMAKE_CXX_COMPILER=clang++-19 \
    -DTILEWRIGHT_SANITIZE=address,undefined -DTILEWRIGHT_FUZZ=ON -DTILEWRIGHT_TORCH=OFF
cmake --build "$build" --parallel "$(nproc)" --target fuzzer

failed=0
for parser in "${parsers[@]}"; do
    mkdir -p "$build/corpus/$parser" "$build/findings"
    TILEWRIGHT_PARSER=$parser "$build/bin/fuzzer" -max_total_time="$seconds" -max_len=8192 -timeout=60 -rss_limit_mb=4096 \
        -artifact_prefix="$build/findings/$parser-" "$build/corpus/$parser" "$root/tests/fixtures/fuzz/$parser" \
        2>"$build/$parser.log" || failed=1
    echo "$parser: $(tail -n 1 "$build/$parser.log")"
done
exit $failed
