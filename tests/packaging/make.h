#ifndef TESTS_PACKAGING_MAKE_H
#define TESTS_PACKAGING_MAKE_H

#include "tests/support/test.h"

/* Begins a shell line: make, in the project's root, on the build that is under test, whose folder
 * becomes $build. CC and CFLAGS arrive through the environment. */
#define MAKE                                                                                       \
    "build=$(realpath --relative-to \"$ROOT\" \"$(dirname \"$PHITILDE\")\"); "                     \
    "make -s -C \"$ROOT\" BUILD=\"$build\""

#endif
