# shellcheck shell=bash
# What the scripts of CI share.

# needs PACKAGE…: installs those of Debian's packages that are missing.
needs() {
    local missing=() root=() package
    for package in "$@"; do
        [[ $(dpkg-query --show --showformat '${db:Status-Status}' "$package" 2>&1) == installed ]] ||
            missing+=("$package")
    done
    ((EUID == 0)) || root=(sudo)
    # `.ci/with-rust` needs the lists too. Once is enough, and others may be reading them later.
    [[ ${REACHCERT_HAS_APT_LISTS:-} ]] || "${root[@]}" apt-get update -qq
    export REACHCERT_HAS_APT_LISTS=1
    ((${#missing[@]})) || return 0
    "${root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -qq --no-install-recommends "${missing[@]}" >/dev/null
}

# The lines of standard input, but for the names of an archive's members, are the C header's functions.
are_the_headers_functions() {
    diff <(grep -v -e '^$' -e ':$' | sort) \
        <(sed -n '/^typedef/d; s/^\([a-zA-Z].*[ *]\)\?\(reachcert_[a-z0-9_]*\)(.*/\2/p' include/reachcert.h | sort)
}

# prints TEXT COMMAND…: the command succeeds, and its output holds the text.
prints() {
    local output
    output=$("${@:2}")
    [[ $output == *"$1"* ]] || {
        echo "expected '$1' from ${*:2}, but got: $output"
        return 1
    }
}

# refuses TEXT COMMAND…: the command fails, and says the text.
refuses() {
    local output
    if output=$("${@:2}" 2>&1) || [[ $output != *"$1"* ]]; then
        echo "expected a failure with '$1' from ${*:2}, but got: $output"
        return 1
    fi
}
