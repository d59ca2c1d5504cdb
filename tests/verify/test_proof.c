#include <ctype.h>

#include "core/engines/superposition/certify.h"
#include "tests/support/support.h"

// Proofs are written a step a line: "RULE premise.literal.target ... : literals". Predicates are
// capitals, R, S and I being binary and I the inverse of R; f and g are functions, x and y
// variables.
typedef struct Writer {
    World *world;
    Proof proof;
    const char *at;
} Writer;

static uint32_t read_term(Writer *writer) {
    const char name = *writer->at++;
    ProofTerm term = {name >= 'x' ? PROOF_VARIABLE : (uint32_t)name, (uint32_t)name};
    if (name == 'f' || name == 'g')
        term.argument = read_term(writer);
    REQUIRE_OK(VEC_PUSH(&writer->world->arena, &writer->proof.terms, term));
    return writer->proof.terms.count - 1;
}

// -Rxfx is ¬R(x, f(x)), and =ab is a ≈ b.
static ProofLiteral read_literal(Writer *writer) {
    ProofLiteral literal = {.negative = *writer->at == '-'};
    writer->at += literal.negative;
    literal.predicate = *writer->at == '=' ? PROOF_EQUALS : (uint32_t)*writer->at;
    writer->at++;
    for (uint32_t i = 0; i < proof_arity(&writer->proof, &literal); i++)
        literal.terms[i] = read_term(writer);
    return literal;
}

static void read_step(Writer *writer) {
    Arena *arena = &writer->world->arena;
    ProofStep step = {0};
    while (strncmp(writer->at, proof_rule_name(step.rule), 3) != 0)
        step.rule++;
    for (writer->at += 4; *writer->at != ':'; writer->at += strcspn(writer->at, " ") + 1) {
        const bool placed = writer->at[1] == '.';
        const ProofPremise premise = {(uint32_t)(writer->at[0] - '0'),
                                      placed ? (uint32_t)(writer->at[2] - '0') : 0,
                                      placed ? (uint32_t)(writer->at[4] - '0') : 0};
        REQUIRE_OK(VEC_PUSH(arena, &step.premises, premise));
    }
    for (writer->at++; *writer->at++ == ' ';) {
        const ProofLiteral literal = read_literal(writer);
        REQUIRE_OK(VEC_PUSH(arena, &step.literals, literal));
    }
    REQUIRE_OK(VEC_PUSH(arena, &writer->proof.steps, step));
}

// The position of the step that is rejected, or -1.
static int first_fault(const char *text) {
    Writer writer = {.world = world_open(""), .at = text};
    for (uint32_t name = 0; name < 128; name++) {
        const ProofSymbolKind kind = name == 'R' || name == 'S' || name == 'I'
                                         ? PROOF_BINARY_PREDICATE
                                     : isupper((int)name)         ? PROOF_UNARY_PREDICATE
                                     : name == 'f' || name == 'g' ? PROOF_FUNCTION
                                                                  : PROOF_CONSTANT;
        const uint32_t inverse = name == 'R' ? 'I' : name == 'I' ? 'R' : ID_NONE;
        REQUIRE_OK(VEC_PUSH(&writer.world->arena, &writer.proof.symbols,
                            (ProofSymbol){"", kind, inverse}));
    }
    while (*writer.at)
        read_step(&writer);
    ProofFault fault;
    REQUIRE_OK(proof_check(&writer.proof, &writer.world->task, &fault));
    const uint32_t end = writer.proof.steps.count;
    world_close(writer.world);
    return !fault.reason ? -1 : (int)(fault.step == ID_NONE ? end : fault.step);
}

START_TEST(accepts_each_rule) {
    ck_assert_int_eq(first_fault("inp : Rxfx\ninp : Sab\ninp : -Rxy -Sxz\nhyp 0.0.0 1.0.1 2 :\n"),
                     -1);
    ck_assert_int_eq(first_fault("inp : =fxgx\ninp : Affa\nsup 0.0.0 1 : Afga\n"
                                 "inp : -Afgx\nhyp 2.0.0 3 :\n"),
                     -1);
    ck_assert_int_eq(first_fault("inp : -=fxfa\nref 0.0.0 :\n"), -1);
    ck_assert_int_eq(first_fault("inp : =ab =ca\nequ 0.0.1 : -=bc =ac\ninp :\n"), -1);
    ck_assert_int_eq(first_fault("def : -Qx Rxfx\ninp : Aa Rgafga\ndec 0.1.1 1 : Aa Qga\n"
                                 "def : -Qy Ifyy\ninp :\n"),
                     -1);
}
END_TEST

START_TEST(rejects_wrong_inferences) {
    static const char *const proofs[] = {
        "inp : Aa\ninp : -Ab\nhyp 0.0.0 1 :\n",           // the terms clash
        "inp : Aa\ninp : Aa\nhyp 0.0.0 1 :\n",            // the signs agree
        "inp : Rxfx\ninp : -Ryy\nhyp 0.0.0 1 :\n",        // the occurs check
        "inp : Aa Ba\ninp : -Ax\nhyp 0.0.0 1 :\n",        // a literal is lost
        "inp : Aa\ninp : -Ax Bx\nhyp 0.0.0 1 : Bx\n",     // the conclusion is too general
        "inp : Aa\ninp : -Ax\nhyp 2.0.0 1 :\n",           // it rests on itself
        "inp : -=ab\ninp : Aa\nsup 0.0.0 1 : Ab\n",       // from an inequality
        "inp : =fab\ninp : Afx\nsup 0.0.0 1 : Ac\n",      // the wrong replacement
        "inp : Aa\ninp : -=ab\nref 1.0.0 :\n",            // a and b do not unify
        "inp : Aa\ninp : =ab =ac\nequ 1.0.1 : =ac\n",     // b ≉ c is lost
        "inp : -Qx Rxfx\ninp : Rafa\ndec 0.1.0 1 : Qa\n", // an input defines nothing
        "def : -Qx Rxfx\ninp : Raga\ndec 0.1.0 1 : Qa\n", // Q is about f
        "def : -Qx Rxfx\ninp : Aa\ndef : -Qx Rxgx\n",     // Q gets a second meaning
        "def : -Qx Rxfx\ninp : Aa\ndef : -Qx Sfxx\n",     // S is not R⁻
        "def : -Qx Rxfx\ninp : Aa\ninp : Qa\n",           // Q is not fresh
        "inp : Aa\ninp : Aa\ndef : -Qx Rxy\n",            // y is free
        "inp : Aa\ninp : -Aa\n",                          // no empty clause
    };
    for (size_t i = 0; i < COUNT_OF(proofs); i++)
        REQUIRE(first_fault(proofs[i]) == 2, "not rejected at step 2:\n%s", proofs[i]);
}
END_TEST

static Proof refute(World *world) {
    const Translation translation = world_translate(world);
    void *run;
    AxiomId culprit;
    Proof proof = {0};
    REQUIRE_OK(superposition_calculus.open(&translation.theory, &(EngineOptions){0}, &world->task,
                                           &run, &culprit));
    while (superposition_calculus.state(run).verdict == VERDICT_OPEN)
        REQUIRE_OK(superposition_calculus.step(run, &world->task));
    REQUIRE_OK(saturation_proof(&world->arena, run, &world->task, &proof));
    superposition_calculus.close(run);
    return proof;
}

// B's t-successor is its s-successor, which lies above it in the tree.
static World *decomposing_world(void) {
    return world_open(
        "role r, s, t\ns ⊑ r\nt ⊑ r\n⊤ ⊑ ≤1 r.⊤\nA ⊑ ∃s⁻.B\nB ⊑ ∃t.⊤\nB ⊑ ∀t.¬A\nA(a)\n");
}

static bool is_rejected(World *world, const Proof *proof) {
    ProofFault fault;
    REQUIRE_OK(proof_check(proof, &world->task, &fault));
    return fault.reason != NULL;
}

START_TEST(rejects_a_real_proof_once_damaged) {
    World *world = decomposing_world();
    Proof proof = refute(world);
    uint32_t decompositions = 0;
    ck_assert(!is_rejected(world, &proof));
    VEC_EACH (ProofStep, step, &proof.steps) {
        decompositions += step->rule == PROOF_DECOMPOSITION;
        VEC_EACH (ProofLiteral, literal, &step->literals) {
            literal->negative = !literal->negative;
            ck_assert(is_rejected(world, &proof));
            literal->negative = !literal->negative;
        }
        if (step->rule == PROOF_INPUT || step->literals.count == 0)
            continue;
        step->literals.count--;
        ck_assert(is_rejected(world, &proof));
        step->literals.count++;
    }
    ck_assert_uint_gt(decompositions, 0);
    ck_assert(!is_rejected(world, &proof));
    world_close(world);
}
END_TEST

static uint32_t *random_number_of(Proof *proof, Random *random) {
    ProofStep *step = &proof->steps.at[random_below(random, proof->steps.count)];
    ProofTerm *term = &proof->terms.at[random_below(random, proof->terms.count)];
    ProofSymbol *symbol = &proof->symbols.at[random_below(random, proof->symbols.count)];
    uint32_t *numbers[12] = {&term->symbol, &term->argument, &symbol->inverse,
                             (uint32_t *)&symbol->kind, (uint32_t *)&step->rule};
    uint32_t count = 5;
    if (step->literals.count > 0) {
        ProofLiteral *literal = &step->literals.at[random_below(random, step->literals.count)];
        numbers[count++] = &literal->predicate;
        numbers[count++] = &literal->terms[random_below(random, 2)];
    }
    if (step->premises.count > 0) {
        ProofPremise *premise = &step->premises.at[random_below(random, step->premises.count)];
        numbers[count++] = &premise->step;
        numbers[count++] = &premise->literal;
        numbers[count++] = &premise->target;
    }
    return numbers[random_below(random, count)];
}

// Some numbers do not matter, such as the argument of a constant.
START_TEST(survives_any_number_being_wrong) {
    World *world = decomposing_world();
    Proof proof = refute(world);
    Random random = {7};
    const uint32_t rounds = test_rounds(20000);
    uint32_t rejected = 0;
    for (uint32_t round = 0; round < rounds; round++) {
        uint32_t *number = random_number_of(&proof, &random);
        const uint32_t saved = *number;
        *number = round % 4 ? random_below(&random, 24) : UINT32_MAX - random_below(&random, 2);
        rejected += is_rejected(world, &proof);
        *number = saved;
    }
    ck_assert_uint_gt(rejected, rounds / 2);
    world_close(world);
}
END_TEST

START_TEST(fails_cleanly) {
    World *world = decomposing_world();
    const Proof proof = refute(world);
    const size_t used = world->heap.used;
    ProofFault fault;
    Status status = STATUS_NO_MEMORY;
    for (size_t n = 1; status == STATUS_NO_MEMORY; n++) {
        world->heap.failing_allocation = world->heap.allocations + n;
        status = proof_check(&proof, &world->task, &fault);
        ck_assert_uint_eq(world->heap.used, used);
    }
    world->heap.failing_allocation = 0;
    status = STATUS_OUT_OF_WORK;
    for (uint64_t ticks = 0; status == STATUS_OUT_OF_WORK; ticks++) {
        const uint64_t outer = task_narrow(&world->task, ticks);
        status = proof_check(&proof, &world->task, &fault);
        task_widen(&world->task, outer);
        ck_assert_uint_eq(world->heap.used, used);
    }
    ck_assert(status == STATUS_OK && !fault.reason);
    world_close(world);
}
END_TEST

SUITE(verify_proof, accepts_each_rule, rejects_wrong_inferences, rejects_a_real_proof_once_damaged,
      survives_any_number_being_wrong, fails_cleanly)
