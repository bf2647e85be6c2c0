# shellcheck shell=bash
# The Debian packages that each script needs, and a way to install those that are missing.
# shellcheck disable=SC2034  # the lists are for the scripts that source this file

# Debian 12's default Boost is 1.74, which lacks Boost.URL. Later releases keep old names of time zones, such as
# America/Buenos_Aires, in a package of their own, and a log may hold one.
if grep -qs '^VERSION_CODENAME=bookworm' /etc/os-release; then
    boost=1.81 zone_packages=(tzdata)
else
    boost="" zone_packages=(tzdata tzdata-legacy)
fi

build_packages=(
    g++ cmake ninja-build pkgconf
    "libboost$boost-dev" "libboost-url$boost-dev"
    libabsl-dev
    libcli11-dev
    libcurl4-openssl-dev
    libeigen3-dev
    libfmt-dev
    libical-dev
    libicu-dev
    libpango1.0-dev fonts-noto-cjk fonts-noto-core
    libpq-dev libjemalloc-dev
    libpugixml-dev
    librdkafka-dev
    libsodium-dev
    libspdlog-dev
    libssl-dev
    libxml2-dev
    libxxhash-dev
    libzip-dev
    prometheus-cpp-dev
    rapidjson-dev
    postgresql "${zone_packages[@]}" ca-certificates curl jq python3-xlrd
)
# Node from outside Debian brings its own npm, and conflicts with the package.
command -v npm >/dev/null || build_packages+=(nodejs npm)

deb_packages=(dpkg-dev file)
kafka_packages=(default-jre-headless maven)
test_packages=(
    chromium fonts-dejavu-core
    doctest-dev
    kcat
    nginx
    openssl
    poppler-utils
    python3 python3-aiosmtpd python3-venv
)
# On Debian 12, Clang 22 comes from the suite bookworm-security, which a bare debootstrap tree lacks.
lint_packages=(clang-format-22 clang-tidy-22 git shellcheck)

install_packages() {
    local package missing=() as_root=()
    for package in "$@"; do
        dpkg-query --show --showformat='${db:Status-Status}\n' "$package" 2>/dev/null | grep -qx installed ||
            missing+=("$package")
    done
    ((${#missing[@]} > 0)) || return 0
    if ! command -v apt-get >/dev/null; then
        echo "This is not Debian; going on in the hope that these are installed: ${missing[*]}" >&2
        return 0
    fi
    ((EUID == 0)) || as_root=(sudo)
    echo "Installing ${missing[*]}" >&2
    "${as_root[@]}" apt-get -qq update
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
        apt-get -qq -o DPkg::Lock::Timeout=600 install --yes --no-install-recommends "${missing[@]}" >&2
}
