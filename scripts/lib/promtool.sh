# shellcheck shell=bash
# Prometheus's checker of metrics and alert rules. It is only unpacked: installing its package would start a server.
# shellcheck disable=SC2154  # $root is set by common.sh

fetch_promtool() {
    local folder=$root/.cache/promtool package=prometheus as_root=()
    [[ -x $folder/usr/bin/promtool ]] || command -v promtool >/dev/null && return
    echo "Fetching promtool" >&2
    ((EUID == 0)) || as_root=(sudo)
    "${as_root[@]}" apt-get -qq update
    if apt-cache show promtool 2>/dev/null | grep -q '^Filename'; then package=promtool; fi
    rm -rf "$folder" && mkdir -p "$folder"
    env -C "$folder" apt-get -qq download "$package" 2>/dev/null || fail "promtool could not be fetched"
    dpkg-deb --fsys-tarfile "$folder"/*.deb | tar -x -C "$folder" ./usr/bin/promtool
    rm "$folder"/*.deb
}
