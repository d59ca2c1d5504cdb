// All the steps of a query on record, and the rewritings that a "yes" needs.
#include "core/query/inquiry.h"

// The tree queries and ground queries of one conjunct.
typedef struct Spoiled {
    Inquiry *inquiry;
    Forests queries;
    uint32_t skipped_start, skipped_end;
} Spoiled;

static Status negate(Store *store, const QueryAtom *atom, Expr *axiom) {
    if (atom->op == OP_SAME_ATOM || atom->op == OP_DIFFERENT_ATOM)
        return MAKE(store, atom->op == OP_SAME_ATOM ? OP_DIFFERENT : OP_SAME, axiom, atom->first,
                    atom->second);
    if (atom->op != OP_CLASS_ATOM)
        return MAKE(store,
                    atom->op == OP_ROLE_ATOM ? OP_NEGATIVE_ROLE_ASSERTION
                                             : OP_NEGATIVE_DATA_ASSERTION,
                    axiom, atom->predicate, atom->first, atom->second);
    TRY(concept_not(store, atom->predicate, axiom));
    if (expr_op(store, atom->first) == OP_VARIABLE)
        return MAKE(store, OP_SUBCLASS, axiom, EXPR_TOP, *axiom);
    return MAKE(store, OP_CLASS_ASSERTION, axiom, *axiom, atom->first);
}

static Status note_spoiler(Inquiry *inquiry, const Forest *query) {
    Exprs *spoiler = &inquiry->rewriter.journal->rewritings->at[query->entry].spoiler;
    TRY(VEC_RESIZE(inquiry->rewriter.journal->arena, spoiler, query->atoms.count));
    for (uint32_t i = 0; i < query->atoms.count; i++)
        TRY(negate(inquiry->store, &query->atoms.at[i], &spoiler->at[i]));
    return STATUS_OK;
}

static Status note_grounding(void *context, const Forest *forest, const QueryAtoms *ground) {
    Spoiled *spoiled = context;
    Inquiry *inquiry = spoiled->inquiry;
    Forest made = {.entry = forest->entry};
    bool has_variables = false;
    VEC_EACH (const QueryAtom, atom, &forest->atoms)
        has_variables |= expr_op(inquiry->store, atom->first) == OP_VARIABLE ||
                         expr_op(inquiry->store, atom->second) == OP_VARIABLE;
    TRY(query_atoms_bind(&inquiry->arena, ground, (IdSpan){0}, NULL, &made.atoms));
    if (has_variables && !inquiry_is_tree_query(inquiry, ground))
        TRY(journal_note(inquiry_rewriter(inquiry), REWRITING_GROUNDING, ground, NULL,
                         &made.entry));
    TRY(note_spoiler(inquiry, &made));
    journal_keep(inquiry_rewriter(inquiry), made.entry, FATE_KEPT);
    return VEC_PUSH(&inquiry->arena, &spoiled->queries, made);
}

static Status ground_part(Spoiled *spoiled, const Forests *part) {
    VEC_EACH (const Forest, forest, part)
        TRY(inquiry_ground(spoiled->inquiry, forest, NULL, &(Grounding){spoiled, note_grounding}));
    return STATUS_OK;
}

static Status deny_unless_skipped(void *context, uint32_t item, Extension *extension) {
    const Spoiled *spoiled = context;
    if (item >= spoiled->skipped_start && item < spoiled->skipped_end)
        return STATUS_OK;
    return extension_spoil(spoiled->inquiry, extension, &spoiled->queries.at[item].atoms);
}

// Leaves out ever smaller runs of spoilers, as long as the rest still has no model. The last ones
// go first, since the first tend to be the plainest.
static Status minimize(Spoiled *spoiled) {
    Forests *queries = &spoiled->queries;
    const Sieve sieve = {.context = spoiled, .deny = deny_unless_skipped};
    for (uint32_t run = queries->count; run > 1;) {
        run = (run + 1) / 2;
        for (uint32_t end = queries->count; end > 0; end = spoiled->skipped_start) {
            bool satisfiable;
            spoiled->skipped_start = end - MIN_OF(end, run);
            spoiled->skipped_end = end;
            TRY(inquiry_test(spoiled->inquiry, &sieve, 0, queries->count, &satisfiable));
            if (satisfiable)
                continue;
            memmove(queries->at + spoiled->skipped_start, queries->at + end,
                    (queries->count - end) * sizeof *queries->at);
            queries->count -= end - spoiled->skipped_start;
        }
    }
    return STATUS_OK;
}

static Status mark_needed(Inquiry *inquiry, const RewrittenUnion *rewritten) {
    Spoiled spoiled = {.inquiry = inquiry};
    VEC_EACH (const Rewritten, disjunct, rewritten)
        TRY(ground_part(&spoiled, &disjunct->parts.at[disjunct->chosen]));
    TRY(minimize(&spoiled));
    VEC_EACH (const Forest, needed, &spoiled.queries)
        journal_keep(inquiry_rewriter(inquiry), needed->entry, FATE_NEEDED);
    return STATUS_OK;
}

static Status inspect_union(Inquiry *inquiry, bool holds) {
    RewrittenUnion rewritten = {0};
    TRY(inquiry_rewrite(inquiry, &rewritten));
    VEC_EACH (const Rewritten, disjunct, &rewritten)
        VEC_EACH (const Forests, part, &disjunct->parts)
            TRY(ground_part(&(Spoiled){.inquiry = inquiry}, part));
    for (bool more = holds; more; more = rewritten_next_conjunct(&rewritten))
        TRY(mark_needed(inquiry, &rewritten));
    return STATUS_OK;
}

static Status decide(Inquiry *inquiry, Inspection *inspection) {
    bool consistent;
    TRY(inquiry_consistent(inquiry, &consistent));
    if (consistent)
        TRY(inquiry_instantiate(inquiry));
    inspection->inconsistent = !consistent;
    inspection->answer.holds = inspection->answer.complete = !consistent || inquiry->current;
    if (!inspection->answer.holds)
        TRY(inquiry_is_complete(inquiry, &inspection->answer.complete));
    inspection->decided = true;
    return STATUS_OK;
}

static Status inspect(Inquiry *inquiry, Journal *journal, Inspection *inspection) {
    TRY(inquiry_survey(inquiry));
    if (inquiry->query->head.count == 0)
        TRY(decide(inquiry, inspection));
    inquiry->rewriter.journal = journal;
    if (inquiry->current)
        return inspect_union(inquiry, true);
    VEC_EACH (const Union, each, &inquiry->unions) {
        inquiry->current = each;
        TRY(inspect_union(inquiry, false));
    }
    return STATUS_OK;
}

Status query_inspect(Reasoner *reasoner, Task *task, const Query *query, bool exhaustive,
                     Arena *arena, Inspection *inspection) {
    Inquiry inquiry;
    Journal journal = {
        .arena = arena, .rewritings = &inspection->rewritings, .exhaustive = exhaustive};
    EngineKind engine;
    *inspection = (Inspection){.answer.complete = true};
    TRY(reasoner_data_engine(reasoner, task, &engine));
    Status status = inquiry_open(reasoner, engine, task, query, &inquiry);
    if (status == STATUS_OK)
        status = inspect(&inquiry, &journal, inspection);
    inquiry_close(&inquiry);
    return status;
}
