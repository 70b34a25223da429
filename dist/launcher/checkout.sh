# shellcheck shell=bash disable=SC2034,SC2154
# The launcher's part for a checkout: builds the sources if they have changed, with the cluster module if --master asks
# for it. It reads root, jdk and jvm; it sets program and classes, and adds to jvm for Spark.

# Usage: names_master DEPTH ARGUMENT...; whether --master is among the arguments or in the @files that they name.
# Pipes are left alone, since they can be read only once.
names_master() {
    local depth=$1 argument file words
    shift
    for argument; do
        case $argument in
            --master | --master=*) return 0 ;;
            @*)
                file=${argument#@}
                [[ -e $file || $file != profiles/* ]] || file=$root/$file
                [[ -f $file && -r $file && $files_seen != *"|$file|"* && $depth -lt 100 ]] || continue
                files_seen+="$file|"
                words=()
                while IFS= read -r argument; do
                    words+=("$argument")
                done < <(words_of "$file")
                ! names_master $((depth + 1)) ${words[@]+"${words[@]}"} || return 0
                ;;
        esac
    done
    return 1
}

# The words of an argument file that start with --master or @, unquoted, one a line. Dropping zero bytes and the
# byte order mark makes UTF-16 readable too.
words_of() (
    export LC_ALL=C
    head -c 4194304 <"$1" | tr -d '\000\376\377' | sed $'1s/^\xef\xbb\xbf//' |
        grep -aoE "#.*|(\"[^\"]*\"|'[^']*'|[^[:space:]\"'])+" | tr -d "\"'" | grep -aE '^(--master|@)' | head -n 100
)

# Changes when a source is edited, added or deleted. The class archive is also tied to the JDK and to this folder.
fingerprint() {
    cd "$root" || exit
    {
        echo "$root $jdk"
        find polarlane dist/launcher pom.xml .mvn "${modules[@]/%//pom.xml}" "${modules[@]/%//src/main}" \
            "$jdk/release" -type f -exec cksum {} +
    } | LC_ALL=C sort | cksum | tr -c '0-9\n' -
}

# The lock is a symlink to its owner's process id, so one left by a killed build can be told from a live one.
lock() {
    local owner
    until ln -s $$ "$builds/lock" 2>/dev/null; do
        if owner=$(readlink "$builds/lock") && ! kill -0 "$owner" 2>/dev/null; then
            [ "$(readlink "$builds/lock")" != "$owner" ] || rm -f "$builds/lock"
        fi
        sleep 0.2
    done
    trap 'rm -f "$builds/lock"' EXIT
}

# Each build gets a folder of its own, so a rebuild never changes the jars under a running simulation.
build() (
    command -v mvn >/dev/null ||
        fail "the build needs Maven 3.8 or later; install it (apt install maven, or brew install maven)"
    { mkdir -p "$builds" 2>/dev/null && [ -w "$builds" ]; } ||
        fail "cannot build in $root; make it writable, or copy it to a folder that is"
    lock
    [ ! -e "$build/ready" ] || return 0
    echo "polarlane: building, which is needed only when the sources change" >&2
    cd "$root" || exit
    maven=(mvn -B -q -Dquick -Dmaven.test.skip=true)
    if $spark; then
        echo "polarlane: --master adds the cluster module, whose first build downloads Spark (about 220 MB)" >&2
        maven+=(-Pcluster)
    fi
    # Maven would keep what a deleted source or dependency left behind.
    for module in "${modules[@]}"; do
        rm -rf "$module"/target/{classes,generated-sources,maven-status,lib}
    done
    rm -rf "$build"
    if ! JAVA_HOME=$jdk "${maven[@]}" package >"$builds/log" 2>&1; then
        cat "$builds/log" >&2
        fail "the build failed; Maven's output is above"
    fi
    find "$builds" -mindepth 1 -maxdepth 1 -type d -mtime +7 -exec rm -rf {} +
    mkdir "$build"
    if $spark; then
        cp cluster/target/polarlane-spark.jar "$build"
        # Links, where the file system has them, spare each build a copy of Spark.
        mkdir "$build/lib"
        ln cluster/target/lib/* "$build/lib" 2>/dev/null || cp cluster/target/lib/* "$build/lib"
    else
        cp -R cli/target/polarlane.jar cli/target/lib "$build"
        archive_classes "$build/polarlane.jar" "$build/classes.jsa" >>"$builds/log" 2>&1
    fi
    touch "$build/ready"
)

modules=(engine bench embed jmh cli)
spark=false
files_seen='|'
if [[ ${1:-} == simulate || ${1:-} == @* || ${1:-} == --plugin* ]] && names_master 0 "$@"; then
    modules+=(cluster)
    spark=true
fi
builds=$root/target/launcher
build=$builds/$(fingerprint)
[ -e "$build/ready" ] || build </dev/null >&2

classes=$build/classes.jsa
program=(-jar "$build/polarlane.jar")
if $spark; then
    program=(-cp "$build/polarlane-spark.jar:$build/lib/*" io.polarlane.cli.Main)
    # What Spark's own scripts would grant it.
    jvm+=(-Dio.netty.tryReflectionSetAccessible=true)
    for package in java.{lang,lang.invoke,lang.reflect,net,nio,util,util.concurrent,util.concurrent.atomic} \
        jdk.internal.ref sun.nio.ch; do
        jvm+=(--add-opens "java.base/$package=ALL-UNNAMED")
    done
fi
