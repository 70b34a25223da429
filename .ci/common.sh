# shellcheck shell=bash
# What the scripts here share. Each runs in a scratch folder, which goes when it ends, and with JDK 25 as JAVA_HOME.
checkout=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
JAVA_HOME=$("$checkout/polarlane" --print-jdk)
export JAVA_HOME
scratch=$(mktemp -d)
trap 'chmod -R u+w "$scratch"; rm -rf "$scratch"' EXIT
cd "$scratch" || exit
touch out err

fail() {
    echo "${0##*/}: $1" >&2
    cat "$scratch/out" "$scratch/err" >&2
    exit 1
}

# Usage: expect STATUS COMMAND...; leaves the streams in the files out and err.
expect() {
    local expected=$1 status=0
    shift
    "$@" >"$scratch/out" 2>"$scratch/err" || status=$?
    [ "$status" = "$expected" ] || fail "'$*' exited with $status, not $expected"
}

# Usage: build FOLDER ARGUMENT...; runs Maven there, without the static checks and tests.
build() (
    cd "$1" || exit
    shift
    expect 0 mvn -B -q -Dquick -Dmaven.test.skip=true "$@"
)

# Usage: copy_checkout FOLDER; the sources as they are now, with modes by the umask.
copy_checkout() {
    mkdir "$1"
    tar -C "$checkout" --exclude=target --exclude=.git -cf - . | tar -C "$1" --no-same-permissions -xmf -
}
