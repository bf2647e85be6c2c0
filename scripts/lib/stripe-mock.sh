# shellcheck shell=bash
# Stripe's own checker of requests. Debian has no package of it, so it is built from its Go module.
# shellcheck disable=SC2154  # $root is set by common.sh

fetch_stripe_mock() (
    version=v0.203.0 folder=$root/.cache/stripe-mock
    [[ $(cat "$folder/version" 2>/dev/null) == "$version" ]] && return
    echo "Building stripe-mock" >&2
    command -v go >/dev/null || install_packages golang-go
    scratch=$(mktemp -d)
    trap 'rm -rf "$scratch"' EXIT
    export GOMODCACHE=$scratch/modules GOCACHE=$scratch/cache GOFLAGS=-modcacherw CGO_ENABLED=0
    cd "$scratch" && go mod download "github.com/stripe/stripe-mock@$version" &&
        cp -r --no-preserve=mode "$GOMODCACHE/github.com/stripe/stripe-mock@$version" source && cd source || return
    # Debian 12's Go compiles the code, but cannot read the form of the version that go.mod asks for.
    sed -i 's/^go 1\..*/go 1.19/' go.mod
    go build -mod=mod -buildvcs=false -o "$folder/stripe-mock" . && echo "$version" >"$folder/version"
)
