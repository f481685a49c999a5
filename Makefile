# Builds and installs the program, the C library and the manual, through CMake.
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

.PHONY: all install install-program install-library install-manual uninstall header proof
# All parts have one build tree.
.NOTPARALLEL:

all:
	$(call cmake,build,program)
	$(call cmake,build,libraries)

install: install-program install-library install-manual

install-program:
	$(call cmake,install,program)

install-library:
	$(call cmake,install,libraries)

install-manual:
	$(call cmake,install,manual)

uninstall:
	$(call cmake,uninstall)

header:
	REFRESH_HEADER=1 $(CARGO) test --test c_abi the_committed_header_is_fresh

proof:
	$(MAKE) -C proof OUT=$(abspath $(CARGO_TARGET_DIR))/proof
