// What holds of a terminology and its set of dominoes after each round.
#include "core/engines/dominoes/internal.h"

#ifdef NDEBUG
void domino_check(const DominoRun *run) {
    (void)run;
}
#else
// The order is a permutation, and the terminology is flat: its restrictions are over roles, and its
// axioms over concepts of the first half.
static void check_terminology(const DominoTerminology *terminology) {
    for (uint32_t level = 0; level < domino_variable_count(terminology); level++)
        assert(terminology->levels[terminology->variables[level]] == level);
    VEC_EACH (const DominoSymbol, symbol, &terminology->symbols) {
        assert((symbol->roles.count > 0) ==
               (symbol->kind == DOMINO_SOME || symbol->kind == DOMINO_ALL));
        VEC_EACH (const DominoLiteral, role, &symbol->roles)
            assert(domino_symbol(terminology, *role / 2)->kind == DOMINO_ROLE);
    }
    VEC_EACH (const DominoAxiom, axiom, &terminology->axioms)
        VEC_EACH (const DominoLiteral, literal, &axiom->literals)
            assert(*literal / 2 % 2 == 0 &&
                   domino_symbol(terminology, *literal / 2)->kind != DOMINO_ROLE);
}

// Definition 8: ordered, and without a test that decides nothing.
static void check_diagram(const DominoTerminology *terminology, const Diagram *diagram) {
    const DiagramNode *nodes = diagram->nodes.at;
    assert(diagram->root <= DIAGRAM_TRUE || diagram->root == diagram->nodes.count - 1);
    for (uint32_t id = DIAGRAM_TRUE + 1; id < diagram->nodes.count; id++) {
        const uint32_t children[] = {nodes[id].low, nodes[id].high};
        assert(children[0] != children[1]);
        for (size_t i = 0; i < COUNT_OF(children); i++) {
            assert(children[i] < id);
            assert(children[i] <= DIAGRAM_TRUE ||
                   terminology->levels[nodes[id].variable] <
                       terminology->levels[nodes[children[i]].variable]);
        }
    }
}

static bool satisfies(const uint64_t *domino, const DominoAxiom *axiom, uint32_t side) {
    VEC_EACH (const DominoLiteral, literal, &axiom->literals)
        if (bit_test(domino, *literal / 2 + side) != *literal % 2)
            return true;
    return false;
}

// A sample satisfies φᵏᵇ, and after φˢʸᵐ its second half does too.
static void check_sample(const DominoRun *run, DominoCount rank) {
    uint64_t domino[DOMINO_MOST_VARIABLES / 64 + 1] = {0};
    diagram_domino(&run->terminology, &run->dominoes, rank, domino);
    VEC_EACH (const DominoAxiom, axiom, &run->terminology.axioms)
        assert(satisfies(domino, axiom, 0) &&
               (run->counters.rounds == 0 || satisfies(domino, axiom, 1)));
}

void domino_check(const DominoRun *run) {
    check_terminology(&run->terminology);
    check_diagram(&run->terminology, &run->dominoes);
    check_diagram(&run->terminology, &run->halves);
    if (run->dominoes.root == DIAGRAM_FALSE)
        return;
    check_sample(run, 0);
    check_sample(run, diagram_count(&run->terminology, &run->dominoes) - 1);
}
#endif
