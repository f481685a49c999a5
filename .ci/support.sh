# shellcheck shell=bash
# What the scripts of CI share.

as_root() {
    if ((EUID == 0)); then "$@"; else sudo "$@"; fi
}

# Once in a run is enough, and other stages may be reading the lists later.
update_apt_lists() {
    [[ ${REACHCERT_HAS_APT_LISTS:-} ]] || as_root apt-get update -qq
    export REACHCERT_HAS_APT_LISTS=1
}

# needs PACKAGE…: installs those of Debian's packages that are missing.
needs() {
    local missing=() package
    for package in "$@"; do
        [[ $(dpkg-query --show --showformat '${db:Status-Status}' "$package" 2>&1) == installed ]] ||
            missing+=("$package")
    done
    ((${#missing[@]})) || return 0
    update_apt_lists
    as_root env DEBIAN_FRONTEND=noninteractive apt-get install -qq --no-install-recommends "${missing[@]}" >/dev/null
}

# The lines of standard input, but for the names of an archive's members, are the C header's functions.
are_the_headers_functions() {
    local exported declared
    # grep fails if no line is left, so two empty lists cannot pass.
    exported=$(grep -v -e '^$' -e ':$') || return
    declared=$(sed -n '/^typedef/d; s/^\([a-zA-Z].*[ *]\)\?\(reachcert_[a-z0-9_]*\)(.*/\2/p' include/reachcert.h) || return
    diff <(sort <<<"$exported") <(sort <<<"$declared")
}

# prints TEXT COMMAND…: the command succeeds, and its output holds the text.
prints() {
    local output
    output=$("${@:2}") || return
    [[ $output == *"$1"* ]] || {
        echo "expected '$1' from ${*:2}, but got: $output"
        return 1
    }
}

# omits REGEX COMMAND…: the command succeeds, and nothing in its output matches.
omits() {
    local output
    output=$("${@:2}") || return
    if [[ $output =~ $1 ]]; then
        echo "expected no '${BASH_REMATCH[0]}' from ${*:2}, but got: $output"
        return 1
    fi
}

# refuses TEXT COMMAND…: the command fails, and says the text.
refuses() {
    local output
    if output=$("${@:2}" 2>&1) || [[ $output != *"$1"* ]]; then
        echo "expected a failure with '$1' from ${*:2}, but got: $output"
        return 1
    fi
}
