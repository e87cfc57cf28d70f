#!/usr/bin/env bash
# Installs build/packages into a clean Debian 12, with only what they depend on, and uses them as an ordinary user.
# It needs root and debootstrap. A mirror may be given.
set -euo pipefail

packages=$(cd "$(dirname "${BASH_SOURCE[0]}")/../build/packages" && pwd)
system=$(mktemp -d)
trap 'rm -rf --one-file-system "$system"' EXIT
chmod 755 "$system"
debootstrap --variant=minbase bookworm "$system" "$@" >/dev/null
cp "$packages"/*.deb "$system/tmp"

cat >"$system/tmp/check" <<'END'
set -euo pipefail
export DEBIAN_FRONTEND=noninteractive LANG=C.UTF-8
add() { apt-get install -y -qq --no-install-recommends "$@" >/dev/null; }
as_user() { runuser -l designer -c "set -ex; export LANG=C.UTF-8; $1"; }
mount -t proc proc /proc
useradd --create-home designer

add /tmp/tilewright_*.deb
as_user '
    tilewright generate --game sokoban --count 5 -o pack.xsb
    tilewright check --game sokoban pack.xsb
    tilewright generate --game crypt -o map.tmx
    tilewright render --game sokoban -o pack.png pack.xsb
    tilewright experiment run gan-quick
    QT_QPA_PLATFORM=offscreen timeout 3 tilewright-studio pack.xsb || test $? = 124'

# Only now, so that their dependencies cannot stand in for ours above.
add xvfb xauth xdotool
as_user 'xvfb-run sh -c "timeout 10 tilewright-studio & timeout 9 xdotool search --sync --onlyvisible --name Tilewright"'

add /tmp/libtilewright-dev_*.deb cmake g++ make
as_user '
    cmake -S /usr/share/doc/libtilewright-dev/examples/endless -B endless --log-level=WARNING
    cmake --build endless
    echo solve | endless/endless | grep "Level 2"'
echo "The packages work in a clean system."
END
unshare --mount chroot "$system" bash /tmp/check
