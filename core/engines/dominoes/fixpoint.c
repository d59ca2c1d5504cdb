// The Boolean functions of Figure 1, and the sets ⟦T⟧ᵢ of Definition 10.
#include "core/engines/dominoes/internal.h"
#include "core/engines/dominoes/obdd.h"

#ifdef WITHOUT_BUDDY
Status domino_next_set(DominoRun *run, Task *task) {
    (void)run;
    return task_fail(task, STATUS_UNSUPPORTED,
                     "the dominoes engine needs BuDDy, and this dlrepl was built without it");
}
#else
enum { MOST_EVENTS = 4, NODES_FOR_EACH_KEPT = 4 };

// One step's work. It reaches the run only when all of it is done.
typedef struct Round {
    DominoRun *run;
    const DominoTerminology *terminology;
    Arena scratch;
    Obdd dominoes, halves;
    Diagram saved_dominoes, saved_halves;
    DominoCount count;
    DominoEvent events[MOST_EVENTS];
    uint32_t event_count;
    bool changed;
} Round;

// `side` is 0, or 1 for the domino turned round.
static Obdd literal_on(DominoLiteral literal, uint32_t side) {
    return obdd_literal(literal ^ (2 * side));
}

// ⟦U⟧ ∧ ⟦⟨A, 2⟩⟧ for ∃U.A, and ⟦U⟧ ∧ ¬⟦⟨A, 2⟩⟧ for ∀U.A: the domino shows that the first is true of
// its first half, or that the second is false.
static Obdd witnessing(const Round *round, const DominoSymbol *restriction, uint32_t side) {
    assert(side <= 1 && (restriction->kind == DOMINO_SOME || restriction->kind == DOMINO_ALL));
    const Concept filler = restriction->filler;
    Obdd function = filler == EXPR_TOP ? OBDD_TRUE : OBDD_FALSE;
    if (filler != EXPR_TOP && filler != EXPR_BOTTOM)
        function = literal_on(domino_filler_literal(round->terminology, filler), 1 - side);
    if (restriction->kind == DOMINO_ALL)
        function = obdd_not(function);
    VEC_EACH (const DominoLiteral, role, &restriction->roles)
        function = obdd_and(function, literal_on(*role, side));
    return function;
}

// What such a domino shows.
static DominoLiteral witnessed_literal(const Round *round, uint32_t restriction) {
    return 4 * restriction + (round->terminology->symbols.at[restriction].kind == DOMINO_ALL);
}

// Conjoins in a balanced tree, so that the large operands meet only a few times.
static Obdd conjoin(Obdd *parts, uint32_t count) {
    for (uint32_t stride = 1; stride < count; stride *= 2)
        for (uint32_t i = 0; i + stride < count; i += 2 * stride)
            parts[i] = obdd_and(parts[i], parts[i + stride]);
    return count ? parts[0] : OBDD_TRUE;
}

// φᵏᵇ
static Status phi_kb(Round *round, Obdd *function) {
    const DominoTerminology *terminology = round->terminology;
    Obdd *clauses;
    TRY(NEW(&round->scratch, clauses, terminology->axioms.count));
    for (uint32_t i = 0; i < terminology->axioms.count; i++)
        VEC_EACH (const DominoLiteral, literal, &terminology->axioms.at[i].literals)
            clauses[i] = obdd_or(clauses[i], obdd_literal(*literal));
    *function = conjoin(clauses, terminology->axioms.count);
    return STATUS_OK;
}

// Conjoins φᵉˣ and φᵘⁿⁱ, from the top of the order down.
static Obdd with_ex_and_uni(const Round *round, Obdd function, uint32_t side) {
    const DominoTerminology *terminology = round->terminology;
    for (uint32_t level = 0; level < domino_variable_count(terminology); level++) {
        const DominoVariable variable = terminology->variables[level];
        const DominoSymbol *symbol = domino_symbol(terminology, variable);
        if (variable % 2 == side && symbol->roles.count > 0)
            function = obdd_and(function,
                                obdd_or(obdd_not(witnessing(round, symbol, side)),
                                        literal_on(witnessed_literal(round, variable / 2), side)));
    }
    return function;
}

static Status first_set(void *context) {
    Round *round = context;
    TRY(phi_kb(round, &round->halves));
    round->dominoes = with_ex_and_uni(round, obdd_copy(round->halves), 0);
    round->changed = true;
    TRY(obdd_save(round->dominoes, &round->saved_dominoes));
    return obdd_save(round->halves, &round->saved_halves);
}

// Goes on with a subset of the dominoes, and notes what was removed.
static Status restrict_to(Round *round, DominoEventKind kind, Obdd subset, DominoEvent **event) {
    assert(round->event_count < MOST_EVENTS);
    *event = &round->events[round->event_count++];
    **event = (DominoEvent){.kind = kind, .item = ID_NONE, .before = round->count};
    if (subset != round->dominoes) {
        uint64_t *example;
        TRY(NEW(&round->scratch, example, bit_words(domino_variable_count(round->terminology))));
        obdd_difference(round->dominoes, subset, example);
        (*event)->example = example;
        round->changed = true;
        arena_free(&round->saved_dominoes.arena);
        round->saved_dominoes = (Diagram){.arena = round->saved_dominoes.arena};
        TRY(obdd_save(subset, &round->saved_dominoes));
        round->count = diagram_count(round->terminology, &round->saved_dominoes);
    }
    assert(round->count <= (*event)->before);
    (*event)->after = round->count;
    obdd_drop(round->dominoes);
    round->dominoes = subset;
    return STATUS_OK;
}

// The variables of R ∪ C×{2}, as two conjunctions: those that the condition of some witness reads,
// and the others.
static Status partner_variables(Round *round, Obdd *read, Obdd *unread) {
    const DominoTerminology *terminology = round->terminology;
    bool *is_read;
    TRY(NEW(&round->scratch, is_read, domino_variable_count(terminology)));
    VEC_EACH (const DominoSymbol, symbol, &terminology->symbols) {
        VEC_EACH (const DominoLiteral, role, &symbol->roles)
            is_read[*role / 2] = true;
        if (symbol->roles.count && symbol->filler != EXPR_TOP && symbol->filler != EXPR_BOTTOM)
            is_read[domino_filler_literal(terminology, symbol->filler) / 2 + 1] = true;
    }
    *read = *unread = OBDD_TRUE;
    for (uint32_t level = domino_variable_count(terminology); level-- > 0;) {
        const DominoVariable variable = terminology->variables[level];
        Obdd *set = is_read[variable] ? read : unread;
        if (variable % 2 || domino_symbol(terminology, variable)->kind == DOMINO_ROLE)
            *set = obdd_and(obdd_literal(2 * variable), *set);
    }
    return STATUS_OK;
}

// φᵈᵉˡᵉˣ, or φᵈᵉˡᵘⁿⁱ as Definition 5 has it: what a first half asserts, some domino with that half
// must show. `partners` is ⟦T⟧ᵢ with the unread variables quantified away.
static Status delete_unsupported(Round *round, DominoKind kind, Obdd partners, Obdd read) {
    const DominoTerminology *terminology = round->terminology;
    Obdd *conditions;
    TRY(NEW(&round->scratch, conditions, terminology->symbols.count));
    for (uint32_t id = 0; id < terminology->symbols.count; id++) {
        conditions[id] = OBDD_TRUE;
        if (terminology->symbols.at[id].kind != kind)
            continue;
        const Obdd shown = obdd_exists(obdd_copy(read), obdd_copy(partners),
                                       witnessing(round, &terminology->symbols.at[id], 0));
        conditions[id] = obdd_or(obdd_literal(witnessed_literal(round, id) ^ 1), shown);
        round->halves = obdd_and(round->halves, obdd_copy(conditions[id]));
    }
    DominoEvent *event;
    TRY(restrict_to(round, kind == DOMINO_SOME ? DOMINO_EVENT_DELEX : DOMINO_EVENT_DELUNI,
                    obdd_and(obdd_copy(round->dominoes), obdd_copy(round->halves)), &event));
    for (uint32_t id = terminology->symbols.count; id-- > 0;) {
        if (event->example && !obdd_holds(conditions[id], event->example))
            event->item = id;
        obdd_drop(conditions[id]);
    }
    return STATUS_OK;
}

// φˢʸᵐ. ⟦T⟧ᵢ is a conjunction, and only its parts that are not yet there turned round are turned:
// the conditions on the first half, and in the first round φᵉˣ and φᵘⁿⁱ.
static Status delete_asymmetric(Round *round) {
    Obdd turned;
    TRY(obdd_load(&round->scratch, &round->run->halves, true, &turned));
    if (round->run->counters.rounds == 0)
        turned = with_ex_and_uni(round, turned, 1);
    DominoEvent *event;
    return restrict_to(round, DOMINO_EVENT_SYM, obdd_and(obdd_copy(round->dominoes), turned),
                       &event);
}

static Status next_set(void *context) {
    Round *round = context;
    TRY(obdd_load(&round->scratch, &round->run->dominoes, false, &round->dominoes));
    TRY(obdd_load(&round->scratch, &round->run->halves, false, &round->halves));
    round->count = diagram_count(round->terminology, &round->run->dominoes);
    Obdd read, unread;
    TRY(partner_variables(round, &read, &unread));
    const Obdd partners = obdd_exists(unread, obdd_copy(round->dominoes), OBDD_TRUE);
    TRY(delete_unsupported(round, DOMINO_SOME, partners, read));
    TRY(delete_unsupported(round, DOMINO_ALL, partners, read));
    obdd_drop(partners);
    TRY(delete_asymmetric(round));
    return obdd_save(round->halves, &round->saved_halves);
}

static void exchange(Diagram *a, Diagram *b) {
    const Diagram other = *a;
    *a = *b;
    *b = other;
}

static Status commit(Round *round) {
    DominoRun *run = round->run;
    const bool is_first = run->phase == DOMINO_BEGINNING;
    const DominoCount before = is_first ? 0 : diagram_count(round->terminology, &run->dominoes);
    if (round->changed) {
        exchange(&run->dominoes, &round->saved_dominoes);
        exchange(&run->halves, &round->saved_halves);
    }
    run->counters.rounds += !is_first;
    run->counters.nodes = diagram_size(&run->dominoes);
    run->counters.most_nodes = MAX_OF(run->counters.most_nodes, run->counters.nodes);
    round->events[round->event_count++] =
        (DominoEvent){.kind = is_first         ? DOMINO_EVENT_INITIAL
                              : round->changed ? DOMINO_EVENT_ROUND
                                               : DOMINO_EVENT_FIXPOINT,
                      .item = ID_NONE,
                      .before = before,
                      .after = diagram_count(round->terminology, &run->dominoes),
                      .nodes = diagram_size(&run->dominoes)};
    for (DominoEvent *event = round->events; event < round->events + round->event_count; event++) {
        const uint64_t *example = event->example;
        if (example)
            TRY(NEW_COPY(&run->arena, event->example, example,
                         bit_words(domino_variable_count(round->terminology))));
        event->step = run->steps + 1;
        TRY(VEC_PUSH(&run->arena, &run->events, *event));
    }
    const bool is_canonical = !round->changed || run->dominoes.root == DIAGRAM_FALSE;
    run->phase = is_canonical ? DOMINO_COMPILING : DOMINO_ELIMINATING;
    domino_check(run);
    return STATUS_OK;
}

Status domino_next_set(DominoRun *run, Task *task) {
    assert(run->phase < DOMINO_COMPILING);
    Round round = {.run = run,
                   .terminology = &run->terminology,
                   .scratch = arena_new(task->heap),
                   .saved_dominoes.arena = arena_new(task->heap),
                   .saved_halves.arena = arena_new(task->heap)};
    Status status =
        obdd_compute(round.terminology, NODES_FOR_EACH_KEPT * run->counters.most_nodes, task,
                     run->phase == DOMINO_BEGINNING ? first_set : next_set, &round);
    if (status == STATUS_OK)
        status = commit(&round);
    arena_free(&round.scratch);
    arena_free(&round.saved_dominoes.arena);
    arena_free(&round.saved_halves.arena);
    return status;
}
#endif
