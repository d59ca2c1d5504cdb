// A line is right if the lines that it cites cannot hold while it fails. So every rule comes down
// to finding a clash among a few assertions.
#include "core/verify/clash.h"

enum { MOST_WEIGHT = 1 << 16, MOST_COUNTED = 1 << 12 }; // so that sums fit in 64 bits

typedef enum Standing { LINE_OPEN, LINE_HIDDEN, LINE_REFUTED } Standing;

typedef struct Supposition {
    uint32_t line, next_witness;
} Supposition;

typedef struct Kernel {
    Arena arena, scratch; // of a refutation; of a line
    Store *store;
    Task *task;
    Datatypes *datatypes;
    const Entailment *entailment;
    const Refutation *lines;
    AxiomClause denied, clause;
    Standing *standings; // by line
    Ids visible;         // the lines that are not hidden
    VEC(Supposition) suppositions;
    uint32_t next_witness; // no visible line mentions this number, or a higher one
    const char *fault;
} Kernel;

#define DEMAND(condition, reason)     \
    do {                              \
        if (!(condition)) {           \
            kernel->fault = (reason); \
            return STATUS_OK;         \
        }                             \
    } while (0)

// EXPR_NONE has no sort, and nor has a number that is no expression.
static Sort sort_of(const Store *store, uint32_t id) {
    if (id >= CONSTANT_WITNESS && id < 2U * CONSTANT_WITNESS)
        return id & CONSTANT_VALUE ? SORT_LITERAL : SORT_INDIVIDUAL;
    return id < store->nodes.count ? expr_sort(store, id) : SORT_NONE;
}

static bool is_constant(const Store *store, uint32_t id) {
    return sort_of(store, id) == SORT_INDIVIDUAL || sort_of(store, id) == SORT_LITERAL;
}

static bool is_well_sorted(const Store *store, Assertion said) {
    const Sort predicate = sort_of(store, said.predicate);
    const Sort a = sort_of(store, said.a), b = sort_of(store, said.b);
    switch (said.kind) {
    case ASSERT_FALSE:
        return !said.predicate && !said.a && !said.b;
    case ASSERT_MEMBER:
        return !said.b && ((predicate == SORT_CONCEPT && a == SORT_INDIVIDUAL) ||
                           (predicate == SORT_DATA_RANGE && a == SORT_LITERAL));
    case ASSERT_RELATED:
        return a == SORT_INDIVIDUAL && ((predicate == SORT_ROLE && b == SORT_INDIVIDUAL) ||
                                        (predicate == SORT_DATA_PROPERTY && b == SORT_LITERAL));
    case ASSERT_SAME:
        return !said.predicate && a == b && is_constant(store, said.a);
    default:
        return said.kind == ASSERT_NAMED && !said.predicate && !said.b &&
               is_constant(store, said.a);
    }
}

static Assertion cited_assertion(const Kernel *kernel, uint32_t line) {
    const Assertion says = kernel->lines->at[line].says;
    return kernel->standings[line] == LINE_REFUTED ? assertion_not(says) : says;
}

// Of a witness line or a count: what one of its cited lines says about successors like its own.
static bool cited_cardinality(const Kernel *kernel, const DeductionLine *line, uint32_t position,
                              Cardinality *cardinality) {
    const uint32_t cited = line->cited.at[position];
    if (line_introduces(&kernel->lines->at[cited]) ||
        !assertion_cardinality(kernel->store, cited_assertion(kernel, cited), cardinality))
        return false;
    const bool values = expr_sort(kernel->store, cardinality->property) != SORT_ROLE;
    VEC_EACH (const Constant, successor, &line->constants)
        if (constant_is_value(kernel->store, *successor) != values)
            return false;
    return true;
}

//   ≥n r.C (x)
//   ────────────────────────────────   y₁ … yₖ new, k ≤ n
//   r(x, yᵢ)    C(yᵢ)    yᵢ ≉ yⱼ
static Status check_witness(Kernel *kernel, const DeductionLine *line) {
    Cardinality demand;
    DEMAND(line->cited.count == 1 && cited_cardinality(kernel, line, 0, &demand) &&
               !demand.at_most && demand.n >= line->constants.count,
           "it cites no line that demands such successors");
    return STATUS_OK;
}

static Status assume_witnesses(Kernel *kernel, const DeductionLine *line, Assertions *assertions) {
    Cardinality demand;
    cited_cardinality(kernel, line, 0, &demand);
    VEC_EACH (const Constant, successor, &line->constants) {
        Assertion both[2];
        cardinality_counts(kernel->store, &demand, *successor, both);
        TRY(task_spend(kernel->task, line->constants.count));
        TRY(VEC_PUSH(&kernel->scratch, assertions, both[0]));
        TRY(VEC_PUSH(&kernel->scratch, assertions, both[1]));
        for (const Constant *other = line->constants.at; other < successor; other++)
            TRY(VEC_PUSH(&kernel->scratch, assertions,
                         assertion_not(assert_same(*other, *successor))));
    }
    return STATUS_OK;
}

//   |Sᵢ| ≥ nᵢ    |Tⱼ| ≤ mⱼ    Σ aᵢnᵢ > Σ bⱼmⱼ
//   ─────────────────────────────────────────   y new
//        Σ aᵢ[y ∈ Sᵢ]  >  Σ bⱼ[y ∈ Tⱼ]
//
// Were there no such y, the sum over all y would give Σ aᵢ|Sᵢ| ≤ Σ bⱼ|Tⱼ|.
static Status check_count(Kernel *kernel, const DeductionLine *line) {
    int64_t surplus = 0;
    DEMAND(line->constants.count == 1 && line->weights.count == line->cited.count &&
               line->cited.count <= MOST_COUNTED,
           "a count needs one new name, and a weight for each line that it cites");
    for (uint32_t i = 0; i < line->cited.count; i++) {
        Cardinality set;
        DEMAND(cited_cardinality(kernel, line, i, &set) && line->weights.at[i] <= MOST_WEIGHT,
               "it cites a line that counts no such successors");
        surplus += (set.at_most ? -set.n : set.n) * line->weights.at[i];
    }
    DEMAND(surplus > 0, "the numbers leave no surplus");
    return STATUS_OK;
}

static Status count_fails(Kernel *kernel, Situation *situation, const DeductionLine *line,
                          bool *fails) {
    int64_t most = 0;
    for (uint32_t i = 0; i < line->cited.count; i++) {
        Cardinality set;
        Truth member;
        cited_cardinality(kernel, line, i, &set);
        TRY(situation_counts(situation, &set, line->constants.at[0], &member));
        if (set.at_most ? member == TRUTH_TRUE : member != TRUTH_FALSE)
            most += set.at_most ? -(int64_t)line->weights.at[i] : line->weights.at[i];
    }
    *fails = most <= 0;
    return STATUS_OK;
}

// Whether each built-in atom is certainly true, or each certainly false.
static Status builtins_are(Kernel *kernel, const DeductionLine *line, const Exprs *atoms,
                           bool truth, bool *are) {
    VEC_EACH (const Expr, atom, atoms) {
        Exprs arguments = {0}, rows = {0};
        TRY(builtin_arguments(&kernel->scratch, kernel->store, &kernel->clause, *atom,
                              line->constants.at, &arguments));
        const Builtin *builtin =
            builtin_find(kernel->store, expr_operand(kernel->store, *atom, 0), arguments.count);
        bool certain = builtin && !ids_contain(arguments.at, arguments.count, EXPR_NONE);
        if (certain)
            TRY(builtin_evaluate(kernel->datatypes, kernel->task, builtin, ids_span(&arguments),
                                 &kernel->scratch, &rows, &certain));
        *are = *are && certain && (rows.count > 0) == truth;
    }
    return STATUS_OK;
}

static Status premise_fails(Kernel *kernel, Situation *situation, const DeductionLine *line,
                            bool *fails) {
    AxiomClause *clause = &kernel->clause;
    DEMAND(line->premise < entailment_premise_count(kernel->entailment),
           "there is no such premise");
    TRY(premise_clause(&kernel->arena, kernel->store, kernel->entailment, line->premise, line->part,
                       clause));
    DEMAND(clause->exists && clause->understood, "its premise has no such part");
    DEMAND(line->constants.count == clause->variables.count,
           "it does not say what each variable of its premise stands for");
    for (uint32_t i = 0; i < clause->variables.count; i++)
        DEMAND(constant_is_value(kernel->store, line->constants.at[i]) ==
                   constant_is_value(kernel->store, clause->variables.at[i]),
               "it takes a value for an element, or an element for a value");
    *fails = true;
    VEC_EACH (const Assertion, literal, &clause->literals) {
        const Assertion instance = assertion_instance(*literal, line->constants.at);
        Truth truth = TRUTH_UNKNOWN;
        if (is_well_sorted(kernel->store, instance))
            TRY(situation_knows(situation, instance, &truth));
        *fails = *fails && truth == TRUTH_FALSE;
    }
    TRY(builtins_are(kernel, line, &clause->tests, true, fails));
    return builtins_are(kernel, line, &clause->results, false, fails);
}

static Status check_inference(Kernel *kernel, const DeductionLine *line) {
    Situation situation = {.arena = &kernel->scratch,
                           .store = kernel->store,
                           .task = kernel->task,
                           .datatypes = kernel->datatypes};
    bool fails;
    TRY(VEC_PUSH(&kernel->scratch, &situation.assertions, assertion_not(line->says)));
    VEC_EACH (const uint32_t, cited, &line->cited) {
        const DeductionLine *source = &kernel->lines->at[*cited];
        if (source->rule == LINE_WITNESS)
            TRY(assume_witnesses(kernel, source, &situation.assertions));
        else if (source->rule != LINE_COUNT)
            TRY(VEC_PUSH(&kernel->scratch, &situation.assertions, cited_assertion(kernel, *cited)));
    }
    TRY(situation_clashes(&situation, &fails));
    VEC_EACH (const uint32_t, cited, &line->cited)
        if (kernel->lines->at[*cited].rule == LINE_COUNT && !fails)
            TRY(count_fails(kernel, &situation, &kernel->lines->at[*cited], &fails));
    if (line->rule == LINE_PREMISE && !fails)
        TRY(premise_fails(kernel, &situation, line, &fails));
    DEMAND(fails || kernel->fault, "it does not follow from what it cites");
    return STATUS_OK;
}

// What is not understood of a conclusion is not in its clause, so it is not assumed to fail.
static Status check_denial(Kernel *kernel, const DeductionLine *line) {
    bool found = false;
    VEC_EACH (const Assertion, literal, &kernel->denied.literals)
        found = found || assertions_equal(assertion_not(*literal), line->says);
    DEMAND(found, "the denial of the conclusion does not say this");
    return task_spend(kernel->task, kernel->denied.literals.count);
}

static void mention(Kernel *kernel, Constant constant) {
    if (constant_is_witness(constant))
        kernel->next_witness = MAX_OF(kernel->next_witness, witness_number(constant) + 1);
}

static Status check_line(Kernel *kernel, uint32_t number) {
    const DeductionLine *line = &kernel->lines->at[number];
    DEMAND(line->rule < LINE_RULES, "there is no such rule");
    DEMAND(is_well_sorted(kernel->store, line->says), "it is no assertion");
    VEC_EACH (const uint32_t, cited, &line->cited)
        DEMAND(*cited < number && kernel->standings[*cited] != LINE_HIDDEN,
               "it cites a line that comes later, or that rests on a supposition that has ended");
    mention(kernel, line->says.a);
    mention(kernel, line->says.b);
    VEC_EACH (const Constant, constant, &line->constants) {
        DEMAND(is_constant(kernel->store, *constant), "it names what is no element or value");
        DEMAND(!line_introduces(line) || (constant_is_witness(*constant) &&
                                          witness_number(*constant) >= kernel->next_witness),
               "the name that it introduces is not new");
        mention(kernel, *constant);
    }
    if (line->rule == LINE_SUPPOSE) {
        DEMAND(line->says.kind != ASSERT_FALSE, "it supposes nothing");
        return VEC_PUSH(&kernel->arena, &kernel->suppositions,
                        (Supposition){number, kernel->next_witness});
    }
    return line->rule == LINE_DENIAL    ? check_denial(kernel, line)
           : line->rule == LINE_WITNESS ? check_witness(kernel, line)
           : line->rule == LINE_COUNT   ? check_count(kernel, line)
                                        : check_inference(kernel, line);
}

static void end_supposition(Kernel *kernel) {
    const Supposition ended = VEC_POP(&kernel->suppositions);
    while (VEC_LAST(&kernel->visible) != ended.line)
        kernel->standings[VEC_POP(&kernel->visible)] = LINE_HIDDEN;
    kernel->standings[ended.line] = LINE_REFUTED;
    kernel->next_witness = ended.next_witness;
}

// `*number` is left at the line that is at fault.
static Status check_refutation(Kernel *kernel, Link part, uint32_t *number) {
    TRY(axiom_clause(&kernel->arena, kernel->store, kernel->entailment->conclusion, part,
                     &kernel->denied));
    TRY(NEW(&kernel->arena, kernel->standings, kernel->lines->count));
    kernel->visible.count = 0;
    kernel->next_witness = kernel->denied.variables.count;
    for (*number = 0; *number < kernel->lines->count; ++*number) {
        TRY(task_spend(kernel->task, 1 + kernel->lines->at[*number].cited.count));
        TRY(check_line(kernel, *number));
        arena_free(&kernel->scratch);
        if (kernel->fault)
            return STATUS_OK;
        TRY(VEC_PUSH(&kernel->arena, &kernel->visible, *number));
        if (!line_is_contradiction(&kernel->lines->at[*number]))
            continue;
        if (kernel->suppositions.count == 0) {
            DEMAND(*number + 1 == kernel->lines->count, "more lines follow the end");
            return STATUS_OK;
        }
        end_supposition(kernel);
    }
    *number = ID_NONE;
    kernel->fault = "it ends before it reaches a contradiction";
    return STATUS_OK;
}

static Status check(Kernel *kernel, const Deduction *deduction, DeductionFault *fault) {
    const Entailment *entailment = kernel->entailment;
    Links parts = {0};
    assert(!entailment->query || entailment->conclusion == EXPR_NONE);
    assert(kernel->store->nodes.count < CONSTANT_WITNESS);
    TRY(conclusion_parts(&kernel->arena, kernel->store, kernel->task, entailment->conclusion,
                         &parts));
    DEMAND(parts.count == deduction->count, "each part of the conclusion needs one refutation");
    for (uint32_t i = 0; i < parts.count && !kernel->fault; i++) {
        kernel->lines = &deduction->at[i];
        fault->refutation = i;
        TRY(check_refutation(kernel, parts.at[i], &fault->line));
    }
    return STATUS_OK;
}

Status deduction_check(Store *store, Task *task, const Entailment *entailment,
                       const Deduction *deduction, DeductionFault *fault) {
    Kernel kernel = {.arena = arena_new(task->heap),
                     .scratch = arena_new(task->heap),
                     .store = store,
                     .task = task,
                     .entailment = entailment};
    *fault = (DeductionFault){"it was not checked to the end", ID_NONE, ID_NONE};
    TRY(datatypes_open(store, &kernel.datatypes));
    const Status status = check(&kernel, deduction, fault);
    if (status == STATUS_OK)
        fault->reason = kernel.fault;
    datatypes_close(kernel.datatypes);
    arena_free(&kernel.scratch);
    arena_free(&kernel.arena);
    return status;
}
