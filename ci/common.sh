# shellcheck shell=bash
# Shared by this project's scripts, which source it.

root=$(CDPATH='' cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
processors=$(nproc 2>/dev/null || getconf _NPROCESSORS_ONLN)

# Prints the calling script's opening comment.
print_usage() {
    sed -n '2,/^[^#]/s/^# \{0,1\}//p' "$0"
}

# Runs a command without stdin, and shows its output, on stderr, only if it fails.
quietly() {
    local output status=0
    output=$("$@" 2>&1 </dev/null) || status=$?
    if ((status != 0)); then
        printf '%s\n' "$output" >&2
    fi
    return "$status"
}

# stage TITLE COMMAND...: runs the command and says how long it took.
stage() {
    local title=$1 start=$SECONDS
    shift
    echo "== $title"
    "$@"
    echo "== $title: passed in $((SECONDS - start)) s"
}

# Configures a preset. The generator is only a default: a build folder keeps the one that it has.
configure() {
    local generator=${CMAKE_GENERATOR:-Unix Makefiles}
    if [[ -z ${CMAKE_GENERATOR:-} ]] && command -v ninja >/dev/null; then
        generator=Ninja
    fi
    CMAKE_GENERATOR=$generator quietly cmake -S "$root" --preset "$1"
}

# build FOLDER [CMAKE_BUILD_OPTION...]
build() {
    quietly cmake --build "$@" --parallel "$processors"
}

# Debian's modules are for /usr/bin/python3, which need not be the first on PATH.
system_python() {
    PATH=/usr/bin:$PATH python3 -B "$@"
}

# Where Debian puts them, which a Node.js from elsewhere does not search.
export debian_node_modules=/usr/share/nodejs:/usr/lib/nodejs
