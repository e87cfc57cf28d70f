#!/usr/bin/env bash
# Unpacks the zip that build.sh left, and runs it under Wine beside build/bin/tilewright.
set -euo pipefail

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
work=$root/build-windows/check
source "$root/packaging/packages.sh"

if [[ ${1:-} != --on-own-display ]]; then
    install_debian_packages imagemagick openbox unzip wine wine64 xauth xdotool xvfb
    exec xvfb-run --auto-servernum --server-args='-screen 0 1366x768x24' "$0" --on-own-display
fi

export LC_ALL=C.UTF-8 XDG_CACHE_HOME=$work/cache WINEPREFIX=$work/wine WINEDEBUG=-all
# Each of these would wait for a click: two installers, and the debugger after a crash.
export WINEDLLOVERRIDES='mscoree,mshtml,winedbg.exe='
programs="$WINEPREFIX/drive_c/Spiele für Zoë/Tilewright/bin"
levels='C:\Meine Level 迷路'

on_linux() { "$root/build/bin/tilewright" "$@"; }
on_windows() { wine "$programs/tilewright.exe" "$@"; }

fail() {
    echo "FAILED: $*" >&2
    exit 1
}

# Exit 1 is a verdict too.
check_on() {
    "on_$1" check --json "${@:2}" 2>/dev/null || (($? == 1))
}

compare_verdicts() {
    local game=$1 file=$2
    check_on linux --game "$game" "$file" >linux.json
    check_on windows --game "$game" "$levels\\$file" >windows.json
    cmp linux.json windows.json || fail "the results for $file differ"
}

check_game() {
    local game=$1 system likeness=other
    for system in linux windows; do
        "on_$system" generate --game "$game" --count 5 --seed 1 -o "$game $system é.txt" 2>messages.txt ||
            fail "$game on $system: $(cat messages.txt)"
        on_linux check --game "$game" "$game $system é.txt" &>/dev/null || fail "$game from $system is not playable"
        compare_verdicts "$game" "$game $system é.txt"
    done
    # Raw samples, and the same with every third line mirrored, bring levels that are not playable.
    on_windows generate --game "$game" --raw --count 45 --seed 2 -o raw.txt 2>/dev/null
    { cat raw.txt && echo && perl -lpe '$_ = reverse if $. % 3 == 0 && !/^;/' raw.txt; } >"$game raw é.txt"
    compare_verdicts "$game" "$game raw é.txt"
    if cmp -s "$game linux é.txt" "$game windows é.txt"; then likeness="the same"; fi
    echo "$game: the same results for 100 levels, $(grep -vc '"verdict":"playable"' linux.json) of them not playable;" \
        "a seed gives $likeness levels"
}

check_without_libtorch() {
    on_linux generate --game "$1" --count 5 --seed 1 -o "$1 é.txt" 2>/dev/null
    compare_verdicts "$1" "$1 é.txt"
    on_windows generate --game "$1" 2>messages.txt && fail "$1 was generated without LibTorch"
    grep -q LibTorch messages.txt || fail "$1 does not say that it needs LibTorch: $(cat messages.txt)"
    echo "$1: the same results for 5 levels; $(cat messages.txt)"
}

# Wine takes this folder for \\server\share.
check_other_paths() {
    local share=$WINEPREFIX/dosdevices/unc/server/share
    mkdir -p "$share/out"
    on_linux generate --game zelda --seed 1 -o "$share/é.tmx" 2>/dev/null
    on_windows tidy --game zelda '\\server\share\é.tmx' -o '\\server\share\out\é.tmx' &>/dev/null
    grep -q 'source="\.\./zelda-tiles' "$share/out/é.tmx" || fail "a map on the network lost its picture"
    echo '@$-.' | on_windows check --game sokoban - &>/dev/null || fail "standard input was not read"
    echo "A map on the network keeps its picture, and standard input is read."
}

screenshot() { import -window root "$work/$1.png"; }

check_studio() {
    openbox &>/dev/null &
    on_windows convert --game sokoban 'sokoban windows é.txt' Höhle.tilewright 2>/dev/null
    wine "$programs/tilewright-studio.exe" "$levels\\Höhle.tilewright" &
    local studio=$!
    timeout 120 xdotool search --sync --onlyvisible --name Tilewright >/dev/null || fail "the studio did not open"
    sleep 20
    screenshot suggests
    # This adds the first suggestion to the project.
    xdotool mousemove 984 400 keydown ctrl click 1 keyup ctrl sleep 2 key ctrl+shift+s sleep 5 key shift+End
    xdotool type --delay 100 "$levels\\Höhle 1.tilewright"
    screenshot saves
    xdotool key Return sleep 5
    screenshot saved
    on_linux check --game sokoban --json 'Höhle 1.tilewright' >saved.json || fail "the studio saved no playable project"
    (($(sort -u saved.json | wc -l) == 6)) || fail "the project lacks the suggestion"
    # After Wine's file dialog, the window gets the keys back only by a click.
    xdotool mousemove 900 12 click 1 sleep 1 key ctrl+q
    timeout 30 tail --pid="$studio" -f /dev/null && wait "$studio" || fail "the studio did not end well"
    echo "The studio opened five levels, suggested a sixth, saved them, and ended."
}

rm -rf "$work"
mkdir -p "$work"
trap 'wineserver --kill' EXIT
wineboot --init &>/dev/null
unzip -q "$root"/build-windows/Tilewright-*.zip -d "${programs%/Tilewright/bin}"
mkdir "$WINEPREFIX/drive_c/${levels#C:\\}"
cd "$WINEPREFIX/drive_c/${levels#C:\\}"

for game in sokoban zelda dave zelda-gvgai mario maze belfry floe vault prowl quarry tugboat; do
    check_game "$game"
done
check_without_libtorch garden
check_without_libtorch crypt
check_other_paths
check_studio
echo "The zip works under $(wine --version 2>/dev/null)."
