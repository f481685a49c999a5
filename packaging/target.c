/* Makes the C compiler say, in Rust's words, what it builds for under all its flags. */

#if defined(__x86_64__) || defined(_M_X64)
#define PROCESSOR "x86_64"
#elif defined(__i386__) || defined(_M_IX86)
#define PROCESSOR "i686"
#elif defined(__aarch64__) || defined(_M_ARM64)
#define PROCESSOR "aarch64"
#elif defined(__s390x__)
#define PROCESSOR "s390x"
#else
#define PROCESSOR "other"
#endif

/* This brings in the C library's own macros. */
#include <stdio.h>

#if defined(_MSC_VER)
#define SYSTEM "pc-windows-msvc"
#elif defined(__MINGW32__) && defined(__clang__)
#define SYSTEM "pc-windows-gnullvm"
#elif defined(__MINGW32__)
#define SYSTEM "pc-windows-gnu"
#elif defined(__ENVIRONMENT_MAC_OS_X_VERSION_MIN_REQUIRED__)
#define SYSTEM "apple-darwin"
#elif defined(__linux__) && defined(__GLIBC__)
#define SYSTEM "unknown-linux-gnu"
/* musl has no macro of its own, but only its headers mark their types like this. */
#elif defined(__linux__) && defined(__DEFINED_FILE)
#define SYSTEM "unknown-linux-musl"
#else
#define SYSTEM "other"
#endif

#pragma message("Rust target: " PROCESSOR "-" SYSTEM)
#error "A compiler that caches would not repeat the message after a success."
