# make install        the program, libraries, header, man page, completion, manual and examples
# make uninstall      removes them; both honour PREFIX, LIBDIR and DESTDIR
# make dist           build/phitilde-VERSION.tar.gz
# make deb            build/phitilde_VERSION_ARCH.deb
# make check-install  installs from the tarball, the package and a clone, and runs each result

PREFIX ?= /usr/local
LIBDIR ?= $(PREFIX)/lib
VERSION := $(shell sed -n 's/^.define PT_VERSION "\(.*\)"/\1/p' include/phitilde.h)
SONAME := libphitilde.so.$(firstword $(subst ., ,$(VERSION)))
SHARED := libphitilde.so.$(VERSION)
INSTALLABLE := $(addprefix $(BUILD)/,phitilde libphitilde.a $(SHARED) phitilde.1 phitilde.bash)

# What goes to share/phitilde/ and share/doc/phitilde/, under the same names.
DATA = $(shell find claims examples scripts/cluster -type f 2>/dev/null)
MANUAL = $(wildcard README.md docs/*.md paper-figures/*.svg results/*.csv results/*/*.csv)

.PHONY: installable install uninstall dist deb check-install

installable: $(INSTALLABLE)

# clang leaves a sanitizer's runtime to the program, so its symbols stay undefined in a library.
ALL_DEFINED = $(if $(findstring -fsanitize,$(CFLAGS)),,-z defs)

# Every object is compiled with hidden symbols, and phitilde.h alone makes some visible.
$(BUILD)/$(SHARED): $(call objects,$(filter src/api/%,$(LIB_SOURCES))) $(BUILD)/libphitilde.a
	@echo "LD $@"
	@$(CC) $(CFLAGS) $(LDFLAGS) -shared -Wl,-soname,$(SONAME) $(ALL_DEFINED) $^ \
	    -Wl,--version-script=packaging/exports.map -Wl,--as-needed $(LIBS) -o $@

$(BUILD)/describe: $(call objects,packaging/describe.c $(filter-out src/cli/main.c,$(CLI_SOURCES)) \
                     $(BENCH_SOURCES)) $(BUILD)/libphitilde.a
	@$(CC) $(CFLAGS) $(LDFLAGS) $^ -Wl,--as-needed $(LIBS) -o $@
-include $(BUILD)/obj/packaging/describe.d

$(BUILD)/phitilde.1: $(BUILD)/describe
	@$< man >$@

$(BUILD)/phitilde.bash: $(BUILD)/describe
	@$< bash >$@

install uninstall: export to := $(DESTDIR)$(PREFIX)
install uninstall: export lib := $(DESTDIR)$(LIBDIR)

install: installable
	install -D -m 755 $(BUILD)/phitilde "$$to/bin/phitilde"
	install -D -m 644 -t "$$to/include" include/phitilde.h
	install -D -m 644 -t "$$lib" $(BUILD)/libphitilde.a $(BUILD)/$(SHARED)
	ln -sf $(SHARED) "$$lib/$(SONAME)"
	ln -sf $(SONAME) "$$lib/libphitilde.so"
	@printf '%s\n' 'prefix=$(PREFIX)' 'libdir=$(LIBDIR)' 'version=$(VERSION)' 'libs=$(LIBS)' | \
	    sed '1,2s/ /\\ /g' | cat - packaging/phitilde.pc.in | \
	    install -D -m 644 /dev/stdin "$$lib/pkgconfig/phitilde.pc"
	install -D -m 644 -t "$$to/share/man/man1" $(BUILD)/phitilde.1
	install -D -m 644 $(BUILD)/phitilde.bash "$$to/share/bash-completion/completions/phitilde"
	@set -e; for file in $(DATA); do \
	    install -D -m $$(test -x $$file && echo 755 || echo 644) $$file "$$to/share/phitilde/$$file"; done
	@set -e; for file in $(MANUAL); do install -D -m 644 $$file "$$to/share/doc/phitilde/$$file"; done
	ln -sf -t "$$to/share/doc/phitilde" ../../phitilde/claims ../../phitilde/examples

uninstall:
	rm -f "$$to/bin/phitilde" "$$to/include/phitilde.h" "$$to/share/man/man1/phitilde.1" \
	    "$$to/share/bash-completion/completions/phitilde" "$$lib/pkgconfig/phitilde.pc" \
	    "$$lib/libphitilde.a" "$$lib/libphitilde.so" "$$lib/$(SONAME)" "$$lib/$(SHARED)"
	@for file in $(DATA); do rm -f "$$to/share/phitilde/$$file"; done
	@for file in $(MANUAL) claims examples; do rm -f "$$to/share/doc/phitilde/$$file"; done
	@for folder in "$$to/share/phitilde" "$$to/share/doc/phitilde"; do \
	    test ! -d "$$folder" || find "$$folder" -type d -empty -delete; done

# In a clone it packs the files that git tracks, and in an unpacked tarball all but the build.
dist:
	@mkdir -p $(BUILD)
	@if test -e .git; then git ls-files -z; \
	else find . \( -path ./build -o -samefile $(BUILD) \) -prune -o ! -type d -printf '%P\0'; fi \
	    >$(BUILD)/dist-files
	@LC_ALL=C sort -z -o $(BUILD)/dist-files $(BUILD)/dist-files
	tar -czf $(BUILD)/phitilde-$(VERSION).tar.gz --owner=0 --group=0 --numeric-owner \
	    --transform 's|^|phitilde-$(VERSION)/|S' --null -T $(BUILD)/dist-files

deb: installable
	@scripts/packages missing deb
	@rm -rf $(BUILD)/deb
	@$(MAKE) -s install PREFIX=/usr DESTDIR=$(abspath $(BUILD)/deb) \
	    LIBDIR=/usr/lib/$$(dpkg-architecture -q DEB_HOST_MULTIARCH)
	packaging/make-deb $(BUILD)/deb $(VERSION) $(BUILD)

check-install:
	@scripts/packages install build deb
	+scripts/check-install
