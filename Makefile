# make run    builds and starts the REPL          make test         the quick tests, under sanitizers
# make lint   format, static analysis, -Werror    make test-judged  the slow ones, and outside judges
# Each first installs the Debian packages it lacks. docs/development.md has the details.

VERSION := 1.1.0

CFLAGS ?= -O2 -g
WARNINGS := -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wformat=2 -Wundef -Wvla \
  -Wstrict-prototypes -Wmissing-prototypes -Wwrite-strings -Wcast-qual
SANITIZE := -O1 -g1 -fsanitize=address,undefined -fno-sanitize-recover=all -fno-omit-frame-pointer

# Each is worked out once, when a recipe first needs it: by then the packages are installed.
libraries = $(shell STATIC=$(STATIC) sh scripts/libraries $(1) $(CC))
INCLUDES = $(eval INCLUDES := $(call libraries,include))$(INCLUDES)
LINKED = $(eval LINKED := $(call libraries,link))$(LINKED)
LANGUAGE = -std=c17 -D_XOPEN_SOURCE=700 -D_DEFAULT_SOURCE -DDLREPL_VERSION='"$(VERSION)"' \
  -I. -Ibuild/generated $(INCLUDES) -pthread
LIBRARIES = -Wl,--as-needed $(LINKED)

find = $(sort $(shell find $(1) -name '$(2)' 2>/dev/null))
PRODUCT := $(call find,core views repl,*.c)
BUNDLED := $(call find,share/examples,*.dl) $(call find,tutorials,*.yaml)
LIBRARY := $(filter-out repl/main.c,$(PRODUCT)) build/generated/bundled.c
SUITES := $(call find,tests,test_*.c)
SUPPORT := $(filter-out tests/bench/% tests/fuzz/% $(SUITES),$(call find,tests,*.c))
BENCHMARKS := $(patsubst tests/%.c,build/%,$(call find,tests/bench,bench_*.c))
BENCH_SUPPORT := $(filter-out tests/bench/bench_%,$(call find,tests/bench,*.c))
C_FILES := $(PRODUCT) $(call find,tests,*.c)
HEADERS := $(call find,core views repl tests,*.h)

release = $(patsubst %.c,build/release/%.o,$(1))
debug = $(patsubst %.c,build/debug/%.o,$(1))

ifeq ($(MAKELEVEL),0)
MAKEFLAGS += -j$(shell nproc)
endif

.PHONY: all run test test-judged lint format conformance bench clean FORCE
.PHONY: packages-build packages-test packages-judges packages-lint packages-bench
.SECONDARY:

all: build/dlrepl

run: build/dlrepl
	@exec build/dlrepl $(ARGS)

# make test SUITE=base_arena runs one suite; a prefix such as SUITE=base runs all that have it.
# Each suite is a job of its own. The slowest folders go first, so that no core waits at the end.
suite_names = $(subst /,_,$(subst /test_,_,$(1:tests/%.c=%)))
chosen = $(filter $(or $(addsuffix %,$(SUITE)),%),$(call suite_names,$(1)))
SLOW := tests/limits/% tests/sql/% tests/explain/% tests/query/% tests/auto/%
ORDERED := $(filter $(SLOW),$(SUITES)) $(filter-out $(SLOW),$(SUITES))
JUDGED := $(shell grep -l -E 'START_TEST.(judged|slow|sampled)_' $(ORDERED))

# The longest suite is dealt out to several jobs, as NAME.0 to NAME.7.
in_parts = $(patsubst limits_faults,$(foreach part,0 1 2 3 4 5 6 7,limits_faults.$(part)),$(1))

test: $(addprefix quick-,$(call in_parts,$(call chosen,$(ORDERED))))
test-judged: $(addprefix judged-,$(call in_parts,$(call chosen,$(JUDGED))))
test test-judged:
	@$(if $^,echo "$@: passed",echo "$@: no suite starts with $(SUITE)"; exit 1)

quick-%: build/debug/run-tests build/debug/dlrepl
	@DLREPL_TEST_PART=$(subst .,,$(suffix $*)) build/debug/run-tests --quick $(basename $*)
judged-%: build/debug/run-tests build/debug/dlrepl | packages-judges
	@DLREPL_TEST_PART=$(subst .,,$(suffix $*)) build/debug/run-tests --judged $(basename $*)

conformance: build/dlrepl
	../shared/conformance $(ARGS)

# make bench ONTOLOGIES=FOLDER races Konclude on the ontologies there, and does nothing else.
ifdef ONTOLOGIES
bench: build/dlrepl | packages-bench
	@scripts/race "$(ONTOLOGIES)"
else
# bench_limits and bench_sql are only built: they are long, and take arguments.
bench: build/dlrepl $(BENCHMARKS) | packages-bench
	@set -e; for benchmark in $(filter-out %_limits %_sql,$(BENCHMARKS)); do \
	  echo "== $$benchmark"; $$benchmark; done
	@if [ -x ../shared/race ]; then ../shared/race; fi
endif

clean:
	rm -rf build

packages-build:
	@sh scripts/install-packages build
packages-test packages-judges packages-lint packages-bench: packages-%: packages-build
	@sh scripts/install-packages $*

build/dlrepl: $(call release,repl/main.c $(LIBRARY))
	@echo "link $@"
	@$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(LIBRARIES)

build/bench/%: $(call release,tests/bench/%.c $(BENCH_SUPPORT) $(LIBRARY))
	@mkdir -p $(@D)
	@$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(LIBRARIES)

build/debug/dlrepl: $(call debug,repl/main.c $(LIBRARY))
	@echo "link $@"
	@$(CC) $(SANITIZE) $(LDFLAGS) -o $@ $^ $(LIBRARIES)

build/debug/run-tests: $(call debug,$(SUITES) $(SUPPORT) $(LIBRARY)) | packages-test
	@echo "link $@"
	@$(CC) $(SANITIZE) $(LDFLAGS) -o $@ $^ -Wl,--wrap=_mark_point \
	  $$(pkg-config --libs check jansson) $(LIBRARIES)

build/release/%.o: %.c | packages-build
	@mkdir -p $(@D)
	@echo "cc $<"
	@$(CC) $(LANGUAGE) $(WARNINGS) -DNDEBUG $(CPPFLAGS) $(CFLAGS) -MMD -MP -c -o $@ $<

build/debug/%.o: %.c | packages-build
	@mkdir -p $(@D)
	@echo "cc $< (sanitized)"
	@$(CC) $(LANGUAGE) $(WARNINGS) $(CPPFLAGS) $(SANITIZE) -MMD -MP -c -o $@ $<

$(call debug,$(SUITES) $(SUPPORT)): | packages-test
$(call debug,tests/support/main.c): build/generated/suites.inc

# Both are rewritten only when their text changes, which a removed file also brings about.
update = mkdir -p $(@D) && new=$@.$$$$ && $(1) > $$new && \
  { cmp -s $$new $@ && rm $$new || mv $$new $@; }

build/generated/suites.inc: FORCE
	@$(call update,printf 'X(%s)\n' $(call suite_names,$(SUITES)))

build/generated/bundled.c: FORCE
	@$(call update,sh scripts/bundle $(BUNDLED))

# make lint FILES='a.c b.h' checks only those.
FILES ?= $(C_FILES) $(HEADERS)
lint: $(patsubst %.c,build/lint/%.ok,$(filter %.c,$(FILES))) | packages-lint
	@clang-format --dry-run -Werror $(FILES)
	@tests/check-includes

build/lint/%.ok: %.c .clang-tidy | packages-lint packages-test build/generated/suites.inc
	@mkdir -p $(@D)
	@echo "lint $<"
	@$(CC) $(LANGUAGE) $(WARNINGS) -Werror -fsyntax-only -MMD -MP -MT $@ -MF $(@:.ok=.d) $<
	@clang-tidy --quiet $< -- $(LANGUAGE) -Wall -Wextra -fno-caret-diagnostics \
	  -Xclang -analyzer-config -Xclang mode=shallow
	@touch $@

format: | packages-lint
	clang-format -i $(FILES)

-include $(wildcard scripts/*.mk tests/*/*.mk) $(call find,build,*.d)
