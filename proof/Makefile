# Checks the proof, and builds the checker that is extracted from it. docs/trust.md says what for.
#
#   make          build $(OUT)/reachcert-verified
#   make lint     check the layout of the Coq and OCaml sources
#   make format   indent the OCaml sources

OUT ?= $(abspath ../target/proof)

THEORIES := $(wildcard theories/*.v)
COQC := coqc -q -noglob -w +default -Q $(OUT)/theories Reachcert

# In the order in which they are linked.
MODULES := number forest oracle message main
DRIVER := $(foreach module,$(MODULES),driver/$(module).mli driver/$(module).ml)
# Every warning is an error, but for those against telling records and constructors by their type.
WARNINGS := -w +a-40-41-42 -warn-error +a -strict-sequence

.PHONY: all lint format
.DELETE_ON_ERROR:

all: $(OUT)/reachcert-verified $(OUT)/theories/Examples.vo $(OUT)/theories/Unambiguous.vo

$(OUT)/theories/%.vo: theories/%.v
	$(COQC) -o $@ $<

$(OUT)/dependencies: $(THEORIES) Makefile
	mkdir -p $(OUT)/theories
	coqdep -Q theories Reachcert $(THEORIES) | sed 's|theories/[A-Za-z]*\.vo\b|$$(OUT)/&|g' >$@

ifeq ($(filter lint format,$(MAKECMDGOALS)),)
include $(OUT)/dependencies
endif

# Extraction can be told to replace a definition, which `Print Assumptions` would not report.
$(OUT)/assumptions: theories/Audit.v $(OUT)/theories/AnswerChecker.vo $(THEORIES)
	! grep -nE '\b(Axioms?|Parameters?|Conjectures?|Admitted|admit)\b|Extract +(Inlined +)?Constant' $(THEORIES)
	$(COQC) -o $(OUT)/theories/Audit.vo $< | tee $@
	test "$$(cat $@)" = "Closed under the global context"

$(OUT)/checker.ml: theories/Extract.v $(OUT)/assumptions
	cd $(OUT) && coqc -q -noglob -w +default -Q theories Reachcert -o theories/Extract.vo $(abspath $<)

$(OUT)/reachcert-verified: $(OUT)/checker.ml $(DRIVER)
	cp $(DRIVER) $(OUT)
	cd $(OUT) && ocamlopt -inline 50 -w -a -c checker.mli checker.ml
	cd $(OUT) && ocamlopt $(WARNINGS) checker.cmx $(notdir $(DRIVER)) -o $(@F)

lint:
	for file in $(DRIVER); do ocp-indent $$file | diff -u $$file - || exit; done
	! LC_ALL=C.UTF-8 grep -nE '.{101}|[[:space:]]$$' $(THEORIES) $(DRIVER)

format:
	ocp-indent --inplace $(DRIVER)
