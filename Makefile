# make          build build/phitilde and the library; installs nothing
# make demo     install missing packages, build, and run the main job
# make test     install missing packages, and run the tests, plain and under ASan and UBSan
# make lint     clang-format, clang-tidy, the compiler's warnings and the direction of includes
# The files in mk/ add further targets, and say which.

BUILD ?= build
CFLAGS ?= -O2 -g
JOBS ?= $(shell nproc)
ifeq ($(MAKELEVEL),0)
MAKEFLAGS += -j$(JOBS)
endif
MAKEFLAGS += --no-print-directory

PKGS := igraph nauty sqlite3 zlib expat jansson
system_headers = $(patsubst -I%,-isystem %,$(shell pkg-config --cflags-only-I $1 2>/dev/null))
INCLUDES := -std=c11 -D_GNU_SOURCE -fopenmp -Iinclude -Isrc -I. -I$(BUILD)/generated \
            $(call system_headers,$(PKGS))
WARNINGS := -Wall -Wextra -Wconversion -Wshadow -Wstrict-prototypes -Wmissing-prototypes -Wvla
LIBS := -fopenmp $(shell pkg-config --libs $(PKGS) 2>/dev/null) -lflint -lmpfr -lgmp -lm
SANITIZE := -O1 -g -fsanitize=address,undefined -fno-sanitize-recover=all -fno-omit-frame-pointer

find = $(sort $(shell find $1 -name '$2' 2>/dev/null))
objects = $(patsubst %.c,$(BUILD)/obj/%.o,$1)
CLI_SOURCES := $(call find,src/cli,*.c)
BENCH_SOURCES := $(call find,experiments,*.c)
LIB_SOURCES := $(filter-out $(CLI_SOURCES),$(call find,src,*.c))
SOURCES := $(LIB_SOURCES) $(BENCH_SOURCES) $(CLI_SOURCES)
TEST_SOURCES := $(filter-out tests/fuzz/%,$(call find,tests,*.c))
C_FILES := $(call find,include src experiments examples packaging tests,*.[ch])
# Text files that are compiled in: claims/x.claims becomes <claims/x.claims.inc>, a list of bytes.
EMBEDDED := $(patsubst %,$(BUILD)/generated/%.inc,$(wildcard claims/*.claims) \
              $(call find,experiments,*.gp))

.PHONY: all demo test run-tests sanitized-tests lint format clean have-packages
.DELETE_ON_ERROR:
.SECONDARY: $(EMBEDDED)

all: $(BUILD)/phitilde

have-packages:
	@scripts/packages missing build

$(BUILD)/generated/%.inc: %
	@mkdir -p $(@D)
	@od -An -v -tu1 $< | sed 's/[0-9][0-9]*/&,/g' >$@

$(BUILD)/obj/tests/%.o: WARNINGS := -Wall
$(BUILD)/obj/%.o: %.c | have-packages $(EMBEDDED)
	@mkdir -p $(@D)
	@echo "CC $<"
	@$(CC) $(INCLUDES) $(WARNINGS) -fPIC -fvisibility=hidden $(CPPFLAGS) $(CFLAGS) -MMD -MP -c $< -o $@

$(BUILD)/libphitilde.a: $(call objects,$(LIB_SOURCES))
	@rm -f $@
	@$(AR) rcs $@ $^

$(BUILD)/phitilde: $(call objects,$(CLI_SOURCES) $(BENCH_SOURCES)) $(BUILD)/libphitilde.a
	@echo "LD $@"
	@$(CC) $(CFLAGS) $(LDFLAGS) $^ -Wl,--as-needed $(LIBS) -o $@

$(BUILD)/tests: $(call objects,$(TEST_SOURCES) $(BENCH_SOURCES)) $(BUILD)/libphitilde.a
	@echo "LD $@"
	@$(CC) $(CFLAGS) $(LDFLAGS) $^ -Wl,--as-needed $(LIBS) $$(pkg-config --libs check) -o $@

demo:
	@scripts/packages install build
	@$(MAKE) all
	$(BUILD)/phitilde reduce

# ONLY=counting/ runs the test files whose path contains that text.
run-tests: $(BUILD)/tests $(BUILD)/phitilde
	PHITILDE=$(abspath $(BUILD)/phitilde) $(BUILD)/tests $(ONLY)

sanitized-tests:
	@$(MAKE) BUILD=$(BUILD)/sanitized CFLAGS='$(SANITIZE)' run-tests

test:
	@scripts/packages install build test
	@$(MAKE) run-tests sanitized-tests

TIDY := $(patsubst %,tidy/%,$(filter %.c,$(C_FILES)))
WARN := $(patsubst %,warn/%,$(filter-out tests/%,$(filter %.c,$(C_FILES))))
.PHONY: $(TIDY) $(WARN)
$(TIDY): tidy/%: | $(EMBEDDED)
	@clang-tidy --quiet $* -- $(INCLUDES) -fno-caret-diagnostics
$(WARN): warn/%: | $(EMBEDDED)
	@$(CC) $(INCLUDES) $(WARNINGS) -Werror -fsyntax-only $*

lint:
	@scripts/packages install build test lint
	@clang-format --dry-run -Werror $(C_FILES)
	scripts/check-layers
	@$(MAKE) -k $(WARN) $(TIDY)
	@echo "lint: clean"

format:
	@clang-format -i $(C_FILES)

clean:
	rm -rf $(BUILD)

include $(wildcard mk/*.mk)
-include $(patsubst %.o,%.d,$(call objects,$(SOURCES) $(TEST_SOURCES)))
