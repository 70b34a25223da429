# shellcheck shell=bash disable=SC2034,SC2154
# The launcher's part for the release archive, whose folder may be read-only: the class archive goes to the user's
# cache, if there is one. It reads root and jdk, and sets program and classes.

# A class archive is tied to the JDK, and to the jars' paths, contents and times.
fingerprint() {
    {
        cksum "$jdk/release" "$root/polarlane.jar" "$root"/lib/polarlane-*.jar
        LC_ALL=C TZ=UTC ls -ln "$root/polarlane.jar"
    } | cksum | tr -c '0-9\n' -
}

program=(-jar "$root/polarlane.jar")
cache=${XDG_CACHE_HOME:-${HOME:+$HOME/.cache}}
if [[ $cache == /* ]] && mkdir -p "$cache/polarlane" 2>/dev/null && [ -O "$cache/polarlane" ]; then
    classes=$cache/polarlane/$(fingerprint).jsa
    if [ ! -e "$classes" ] && [ -w "$cache/polarlane" ]; then
        {
            find "$cache/polarlane" -type f -name '*.jsa*' -mtime +30 -exec rm -f {} +
            archive_classes "$root/polarlane.jar" "$classes"
        } </dev/null >/dev/null 2>&1 || true
    fi
fi
