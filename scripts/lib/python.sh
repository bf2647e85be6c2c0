# shellcheck shell=bash
# The tools from PyPI that tests and lints run, in environments of their own.
# shellcheck disable=SC2154  # $root is set by common.sh

# fetch_from_pypi FOLDER REQUIREMENTS
fetch_from_pypi() {
    local tools=$root/$1 wanted=$root/$2
    cmp -s "$wanted" "$tools/requirements.txt" && return
    echo "Fetching the tools in $2" >&2
    # Debian's own Python, so that the environment also has the modules that came as packages.
    /usr/bin/python3 -m venv --clear --system-site-packages "$tools" &&
        "$tools/bin/pip" install --quiet --disable-pip-version-check --requirement "$wanted" >&2 &&
        cp "$wanted" "$tools/requirements.txt"
}

fetch_python_tools() { fetch_from_pypi .cache/python tests/requirements.txt; }
fetch_deploy_linters() { fetch_from_pypi .cache/deploy scripts/lib/deploy-requirements.txt; }
