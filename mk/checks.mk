# make memcheck   run the tests under valgrind, which also sees leaks of FLINT's numbers
# make racecheck  run the tests under ThreadSanitizer, with clang's OpenMP and its Archer tool
# Both take ONLY=, and far longer than `make test`.

.PHONY: memcheck racecheck

# The program that the tests of commands start is not traced, unless TRACE=yes.
TRACE ?= no
memcheck: $(BUILD)/tests $(BUILD)/phitilde
	@scripts/packages install memcheck
	TEST_EFFORT=0.05 PHITILDE=$(abspath $(BUILD)/phitilde) valgrind -q --error-exitcode=99 \
	    --leak-check=full --show-leak-kinds=definite --errors-for-leak-kinds=definite \
	    --trace-children=$(TRACE) $(BUILD)/tests $(ONLY)

racecheck:
	@scripts/packages install build test fuzz
	TEST_EFFORT=0.25 TSAN_OPTIONS='ignore_noninstrumented_modules=1 exitcode=99 die_after_fork=0 atexit_sleep_ms=0' \
	    $(MAKE) BUILD=$(BUILD)/races CC=clang CFLAGS='-O1 -g -fsanitize=thread' WARNINGS= run-tests
