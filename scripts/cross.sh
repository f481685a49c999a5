# shellcheck shell=bash
# C toolchains for other platforms, on Debian. Source this from the project's root.

tools=$(realpath -m "${CARGO_TARGET_DIR:-target}/cross-tools")

# Installs the tools from PyPI, and puts them on the path. Zig is a linker for macOS and old glibc.
use_cross_tools() {
    if ! cmp -s scripts/requirements.txt "$tools/requirements.txt"; then
        python3 -m venv --clear "$tools"
        "$tools/bin/pip" install --quiet --disable-pip-version-check -r scripts/requirements.txt
        cp scripts/requirements.txt "$tools"
    fi
    export PATH=$tools/bin:$PATH
    export ZIG_GLOBAL_CACHE_DIR=$tools/cache CARGO_ZIGBUILD_CACHE_DIR=$tools/cache
}

# zig_compiler cc|c++ ZIG_TARGET: prints the path of a compiler for that target.
zig_compiler() {
    local compiler=$tools/bin/$2-$1
    printf '#!/bin/sh\nexec cargo-zigbuild zig %s -- -target %s "$@"\n' "$1" "$2" >"$compiler"
    chmod +x "$compiler"
    echo "$compiler"
}

# mac_stubs FOLDER: fills the folder with Zig's description of the system's library.
mac_stubs() {
    local library
    mkdir -p "$1"
    # An old lld knows no variants of arm64.
    sed -E 's/arm64e[.a-z0-9]*/arm64/g' "$tools"/lib/python3*/site-packages/ziglang/lib/libc/darwin/libSystem.tbd \
        >"$1/libSystem.tbd"
    for library in c m iconv; do
        ln -sf libSystem.tbd "$1/lib$library.tbd"
    done
}

# mac_compiler PROCESSOR: prints the path of a C compiler. Zig's linker ignores a list of exports, so
# lld makes the links that have one.
mac_compiler() {
    local compiler=$tools/bin/$1-mac-cc stubs=$tools/mac-stubs
    mac_stubs "$stubs"
    cat >"$compiler" <<SH
#!/bin/sh
case "\$*" in
*-exported_symbols_list*) exec clang --target=$1-apple-macos11 -fuse-ld=lld -L"$stubs" "\$@" ;;
esac
exec "$(zig_compiler cc "$1-macos.11.0")" "\$@"
SH
    chmod +x "$compiler"
    echo "$compiler"
}

# toolchain TARGET [GLIBC]: sets `toolchain` to CMake's options for one of Rust's targets.
toolchain() {
    local processor=${1%%-*} system cc cxx tool
    toolchain=()
    case $1 in
    *-linux-gnu)
        local prefix=$processor-linux-gnu
        system=Linux cc=$prefix-gcc cxx=$prefix-g++
        if (($# > 1)); then
            cc=$(zig_compiler cc "$prefix.$2") cxx=$(zig_compiler c++ "$prefix.$2")
            for tool in LINKER:ld NM:nm OBJCOPY:objcopy AR:ar; do
                toolchain+=("-DCMAKE_${tool%:*}=$(command -v "$prefix-${tool#*:}")")
            done
        fi
        ;;
    *-windows-gnu)
        system=Windows cc=$processor-w64-mingw32-gcc cxx=$processor-w64-mingw32-g++
        ;;
    *-apple-darwin)
        system=Darwin
        cc=$(mac_compiler "$processor") cxx=$(zig_compiler c++ "$processor-macos.11.0")
        toolchain=(-DCMAKE_INSTALL_NAME_TOOL="$(llvm-config --bindir)/llvm-install-name-tool")
        # CMake asks this machine for its version of macOS, and would conclude that it has no run paths.
        printf '#!/bin/sh\necho 11.0\n' >"$tools/bin/sw_vers"
        chmod +x "$tools/bin/sw_vers"
        ;;
    *)
        echo "there is no C toolchain here for $1" >&2
        return 2
        ;;
    esac
    toolchain+=(--no-warn-unused-cli -DCMAKE_SYSTEM_NAME="$system" -DCMAKE_SYSTEM_PROCESSOR="$processor")
    toolchain+=(-DCMAKE_C_COMPILER="$cc" -DCMAKE_CXX_COMPILER="$cxx")
}
