# shellcheck shell=bash
# What every script starts with.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
# shellcheck source=scripts/lib/packages.sh
source "$root/scripts/lib/packages.sh"
# shellcheck source=scripts/lib/kafka.sh
source "$root/scripts/lib/kafka.sh"
# shellcheck source=scripts/lib/python.sh
source "$root/scripts/lib/python.sh"
# shellcheck source=scripts/lib/promtool.sh
source "$root/scripts/lib/promtool.sh"
# shellcheck source=scripts/lib/stripe-mock.sh
source "$root/scripts/lib/stripe-mock.sh"

fail() {
    echo "${0##*/}: $*" >&2
    exit 2
}

# Runs a command while no other script of this checkout is installing or building.
one_at_a_time() {
    mkdir -p "$root/.cache"
    (flock 9 && "$@" 9>&-) 9>"$root/.cache/lock"
}

# build_folder PRESET
build_folder() {
    if [[ $1 == release ]]; then echo "$root/build"; else echo "$root/build-$1"; fi
}

# build PRESET TARGET...
build() {
    local preset=$1 folder
    shift
    folder=$(build_folder "$preset")
    [[ -f $folder/build.ninja ]] || cmake -S "$root" --preset "$preset" --log-level=WARNING >&2 || return
    ninja -C "$folder" -j "$(nproc)" "$@" >&2
}

# stop_process PID: asks it to stop, and waits.
stop_process() {
    kill -TERM "$1" 2>/dev/null || true
    while kill -0 "$1" 2>/dev/null; do wait "$1" || true; done
}
