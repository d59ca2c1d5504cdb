# make fuzz                     builds a libFuzzer target build/fuzz/fuzz_NAME for each tests/fuzz/fuzz_NAME.c
# make fuzz-NAME SECONDS=600    runs one
#
# A run starts from the project's samples and from tests/fuzz/seeds/NAME/, keeps what it learns in
# build/fuzz/corpus/NAME/, and leaves an input that fails in build/fuzz/findings/. For speed it keeps
# little about each allocation; the target, run on that input, gives the whole report.

FUZZ_CC ?= clang
SECONDS ?= 60
FUZZ_SANITIZE := -O1 -gline-tables-only -fsanitize=address,undefined -fno-sanitize-recover=all
FUZZERS := $(patsubst tests/%.c,build/%,$(call find,tests/fuzz,fuzz_*.c))
FUZZ_SUPPORT := $(filter-out tests/fuzz/fuzz_% tests/fuzz/player.c,$(call find,tests/fuzz,*.c))
fuzzed = $(patsubst %.c,build/fuzz/objects/%.o,$(1))

# The readers need only the core. The players run whole sessions, on a budget of checks.
FUZZ_PLAYERS := $(addprefix build/fuzz/fuzz_,commands session lesson patch)
$(FUZZ_PLAYERS) build/fuzz/fuzz_transcript: $(call fuzzed,$(filter-out core/%,$(LIBRARY)))
$(FUZZ_PLAYERS): $(call fuzzed,tests/fuzz/player.c)
$(FUZZ_PLAYERS): LIBRARIES += -Wl,--wrap=task_check,--wrap=status_text

SEEDS := tests/syntax/samples share/examples
fuzz-commands: SEEDS := share/examples build/fuzz/seeds/commands
fuzz-session: SEEDS := build/fuzz/seeds/session
fuzz-transcript: SEEDS := tests/samples build/fuzz/seeds/transcript
fuzz-lesson: SEEDS := tutorials tests/samples
fuzz-literal: SEEDS :=
fuzz-commands fuzz-session fuzz-transcript: build/fuzz/seeds

build/fuzz/seeds: tests/fuzz/make-seeds $(wildcard docs/*.md) | build/dlrepl
	@sh $< build/dlrepl $@

.PHONY: fuzz
fuzz: $(FUZZERS)

build/fuzz/fuzz_%: build/fuzz/objects/tests/fuzz/fuzz_%.o $(call fuzzed,$(FUZZ_SUPPORT) $(filter core/%,$(LIBRARY)))
	@echo "link $@"
	@$(FUZZ_CC) $(FUZZ_SANITIZE) -fsanitize=fuzzer $(LDFLAGS) -o $@ $^ $(LIBRARIES)

build/fuzz/objects/%.o: %.c | packages-fuzz
	@mkdir -p $(@D)
	@echo "cc $< (for fuzzing)"
	@$(FUZZ_CC) $(LANGUAGE) $(FUZZ_SANITIZE) -fsanitize=fuzzer-no-link -MMD -MP -c -o $@ $<

fuzz-%: build/fuzz/fuzz_%
	@mkdir -p build/fuzz/corpus/$* build/fuzz/findings
	ASAN_OPTIONS=malloc_context_size=2:quarantine_size_mb=16 \
	$< -max_total_time=$(SECONDS) -max_len=8192 -timeout=20 -print_funcs=0 \
	  -artifact_prefix=build/fuzz/findings/$*- \
	  $(addprefix -dict=,$(wildcard tests/fuzz/$*.dict)) build/fuzz/corpus/$* \
	  $(wildcard tests/fuzz/seeds/$*) $(SEEDS)

.PHONY: packages-fuzz
packages-fuzz: packages-build
	@sh scripts/install-packages fuzz
