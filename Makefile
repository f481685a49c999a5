# Builds and installs the program and the C library, through CMake.
#
#   make                          build
#   make install PREFIX=… DESTDIR=…
#   make uninstall PREFIX=… DESTDIR=…
#   make install-library VERIFIER_ONLY=1    the library with the verifier alone
#   make header                   refresh include/reachcert.h
#   make proof                    check the Coq proof, and build target/proof/reachcert-verified

PREFIX ?= /usr/local
CARGO ?= cargo
CARGO_TARGET_DIR ?= target
CMAKE ?= cmake
export PREFIX DESTDIR BINDIR LIBDIR INCLUDEDIR DATADIR VERIFIER_ONLY CARGO CARGO_TARGET_DIR

# $(call cmake,ACTION,PART)
cmake = $(CMAKE) -D ACTION=$(1) -D PART=$(2) -P packaging/make.cmake

.PHONY: all install install-program install-library uninstall header proof
# Both parts have one build tree.
.NOTPARALLEL:

all:
	$(call cmake,build,program)
	$(call cmake,build,libraries)

install: install-program install-library

install-program:
	$(call cmake,install,program)

install-library:
	$(call cmake,install,libraries)

uninstall:
	$(call cmake,uninstall)

header:
	REFRESH_HEADER=1 $(CARGO) test --test c_abi the_committed_header_is_fresh

proof:
	$(MAKE) -C proof OUT=$(abspath $(CARGO_TARGET_DIR))/proof
