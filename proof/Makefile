# Checks the proof, and builds the checker that is extracted from it. docs/trust.md says what for.
#
#   make          build $(OUT)/reachcert-verified
#   make lint     check the layout of the Coq and OCaml sources
#   make format   indent the OCaml sources

OUT ?= $(abspath ../target/proof)

THEORIES := $(wildcard theories/*.v)
AUDITED := $(OUT)/theories/CircuitChecker.vo $(OUT)/theories/AigerUnambiguous.vo
COQC := coqc -q -noglob -w +default -Q $(OUT)/theories Reachcert

# In the order in which they are linked.
MODULES := number cells numerals forest oracle simulator message main
DRIVER := $(foreach module,$(MODULES),driver/$(module).mli driver/$(module).ml)
# Every warning is an error, but for those against telling records and constructors by their type.
WARNINGS := -w +a-40-41-42 -warn-error +a -strict-sequence
# Extracted machine integers are the module Uint63 of Coq's kernel. It is compiled from its
# installed source, because the installed library cannot be inlined. It names one C function.
COQ_CORE = $(shell ocamlfind query coq-core)
UINT63 = $(COQ_CORE)/kernel/uint63.mli $(COQ_CORE)/kernel/uint63.ml
STUBS = $(COQ_CORE)/vm/libcoqrun_stubs.a
OCAMLOPT := ocamlopt -inline 200

.PHONY: all lint format
.DELETE_ON_ERROR:

all: $(OUT)/reachcert-verified $(OUT)/theories/Examples.vo $(OUT)/theories/CircuitExamples.vo

$(OUT)/theories/%.vo: theories/%.v
	$(COQC) -o $@ $<

$(OUT)/dependencies: $(THEORIES) Makefile
	mkdir -p $(OUT)/theories
	coqdep -Q theories Reachcert $(THEORIES) | sed 's|theories/[A-Za-z]*\.vo\b|$$(OUT)/&|g' >$@

ifeq ($(filter lint format,$(MAKECMDGOALS)),)
include $(OUT)/dependencies
endif

# Extraction can be told to replace a definition, which `Print Assumptions` would not report.
# Of what that prints, the types are dropped and the names compared.
$(OUT)/assumptions: theories/Audit.v $(AUDITED) $(THEORIES) assumptions.txt
	! grep -nE '\b(Axioms?|Parameters?|Conjectures?|Admitted|admit)\b' $(THEORIES)
	! grep -nE '\bPrimitive\b|Extract +(Inlined +)?(Constant|Inductive)' $(THEORIES)
	$(COQC) -o $(OUT)/theories/Audit.vo $< >$@
	grep -v -e '^ ' -e '^Axioms:$$' $@ | cut -d' ' -f1 | LC_ALL=C sort | diff -u assumptions.txt -

$(OUT)/checker.ml: theories/Extract.v $(OUT)/assumptions
	cd $(OUT) && coqc -q -noglob -w +default -Q theories Reachcert -o theories/Extract.vo $(abspath $<)

$(OUT)/reachcert-verified: $(OUT)/checker.ml $(DRIVER)
	install -m 644 $(UINT63) $(DRIVER) $(OUT)
	cd $(OUT) && $(OCAMLOPT) -w -a -c uint63.mli uint63.ml checker.mli checker.ml
	cd $(OUT) && $(OCAMLOPT) $(WARNINGS) uint63.cmx checker.cmx $(notdir $(DRIVER)) $(STUBS) -o $(@F)

lint:
	for file in $(DRIVER); do ocp-indent $$file | diff -u $$file - || exit; done
	! LC_ALL=C.UTF-8 grep -nE '.{101}|[[:space:]]$$' $(THEORIES) $(DRIVER)

format:
	ocp-indent --inplace $(DRIVER)
