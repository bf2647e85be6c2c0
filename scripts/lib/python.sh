# shellcheck shell=bash
# The tools from PyPI that tests run, in an environment of their own.
# shellcheck disable=SC2154  # $root is set by common.sh

fetch_python_tools() {
    local tools=$root/.cache/python wanted=$root/tests/requirements.txt
    cmp -s "$wanted" "$tools/requirements.txt" && return
    echo "Fetching the tests' Python tools" >&2
    # Debian's own Python, so that the environment also has the modules that came as packages.
    /usr/bin/python3 -m venv --clear --system-site-packages "$tools" &&
        "$tools/bin/pip" install --quiet --disable-pip-version-check --requirement "$wanted" >&2 &&
        cp "$wanted" "$tools/requirements.txt"
}
