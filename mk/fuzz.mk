# make fuzz     run libFuzzer, with ASan and UBSan, on each target in tests/fuzz/
#                 ONLY=graph          those whose name contains that text
#                 FUZZ_SECONDS=300    for this long each
# A target tests/fuzz/NAME.c starts from the inputs in tests/fuzz/NAME/, which `make test` replays,
# and uses tests/fuzz/NAME.dict if there is one. What fails is left in build/fuzz/found/.

FUZZ_SECONDS ?= 300
FUZZ_CC ?= clang
FUZZ_FLAGS ?=
FUZZ_ALL := $(basename $(notdir $(wildcard tests/fuzz/*.c)))
FUZZ_NAMES := $(if $(ONLY),$(foreach t,$(FUZZ_ALL),$(if $(findstring $(ONLY),$t),$t)),$(FUZZ_ALL))
FUZZ_NAMES := $(strip $(FUZZ_NAMES))
FUZZ_RUNS := $(FUZZ_NAMES:%=fuzz-run/%)
FUZZED := $(call objects,experiments/inputs.c experiments/sheet.c) $(BUILD)/libphitilde.a

.PHONY: fuzz fuzz-runs $(FUZZ_RUNS) replay

fuzz:
	@test -n "$(FUZZ_NAMES)" || { echo "no target matches; there are: $(FUZZ_ALL)"; exit 2; }
	@scripts/packages install build fuzz
	@$(MAKE) BUILD=$(BUILD)/fuzz CC='$(FUZZ_CC)' WARNINGS= \
	  CFLAGS='$(SANITIZE) -fsanitize=fuzzer-no-link' fuzz-runs

fuzz-runs: $(FUZZ_RUNS)

$(FUZZ_ALL:%=$(BUILD)/fuzzers/%): $(BUILD)/fuzzers/%: $(BUILD)/obj/tests/fuzz/%.o \
                                                      $(FUZZED)
	@mkdir -p $(@D)
	@$(CC) $(CFLAGS) -fsanitize=fuzzer $(LDFLAGS) $^ -Wl,--as-needed $(LIBS) -o $@

$(FUZZ_RUNS): fuzz-run/%: $(BUILD)/fuzzers/%
	@mkdir -p $(BUILD)/corpus/$* $(BUILD)/found
	@echo "fuzzing $* for $(FUZZ_SECONDS) s; the log is $(BUILD)/$*.log"
	@$< -max_total_time=$(FUZZ_SECONDS) -timeout=20 -max_len=2048 \
	  -artifact_prefix=$(BUILD)/found/$*- $(addprefix -dict=,$(wildcard tests/fuzz/$*.dict)) \
	  $(FUZZ_FLAGS) $(BUILD)/corpus/$* $(wildcard tests/fuzz/$*/) >$(BUILD)/$*.log 2>&1 \
	  || { tail -n 60 $(BUILD)/$*.log; exit 1; }
	@echo "$*: $$(tail -n 1 $(BUILD)/$*.log)"

# The same targets, built by any compiler, run on the kept inputs.
$(FUZZ_ALL:%=$(BUILD)/replay/%): $(BUILD)/replay/%: $(BUILD)/obj/tests/fuzz/%.o \
                                 $(BUILD)/obj/tests/fuzz/support/replay.o $(FUZZED)
	@mkdir -p $(@D)
	@$(CC) $(CFLAGS) $(LDFLAGS) $^ -Wl,--as-needed $(LIBS) -o $@

replay: $(FUZZ_NAMES:%=$(BUILD)/replay/%)
	@$(foreach t,$(FUZZ_NAMES),$(BUILD)/replay/$t $(wildcard tests/fuzz/$t/*) &&) true

ifeq ($(ONLY),)
run-tests: replay
endif

-include $(wildcard $(BUILD)/obj/tests/fuzz/*.d)
