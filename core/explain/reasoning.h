// Reasoning about elements: a deduction that is made to be read, and the rule that it comes to.
#ifndef DLREPL_REASONING_H
#define DLREPL_REASONING_H

#include "core/verify/verify.h"

// The label of a line, which says more than the kernel needs to know.
typedef enum ProofMove {
    MOVE_ASSUMED,      // a condition of the conclusion, or a denial that the reasoning draws on
    MOVE_AIM,          // a denial that is only ever contradicted: its opposite is to be shown
    MOVE_PREMISE,      // an axiom or a lemma is applied
    MOVE_PART,         // from C ⊓ D to C
    MOVE_WHOLE,        // from C and D to C ⊓ D, or from C to C ⊔ D
    MOVE_REMAINING,    // from C ⊔ D and ¬C to D
    MOVE_RESTRICTION,  // between an element and a successor
    MOVE_NUMBER,       // at most n, with n + 1 successors or a greater at least
    MOVE_DATATYPE,     // what the datatypes say
    MOVE_CAPACITY,     // how many values a range has, or elements an enumeration
    MOVE_SUBSTITUTION, // of equals
    MOVE_WITNESS,
    MOVE_OF_WITNESS, // what is known of one from the start
    MOVE_COUNT,
    MOVE_OF_COUNT, // what it takes to be counted in excess
    MOVE_SUPPOSE,
    MOVE_OPPOSITES, // ⊥, from an assertion and its negation
    MOVE_ARRIVAL,   // the same, where one of them is an aim
} ProofMove;

// Looks for a short deduction, by a tableau without blocking. It is not checked yet. Ends in
// STATUS_GAVE_UP if it sees that there is none, and otherwise goes on for as long as the task lets
// it.
Status deduction_find(Arena *arena, Store *store, Task *task, const Entailment *entailment,
                      Deduction *deduction);

static inline bool entailment_is_stated(const Entailment *entailment) {
    return entailment->premises.count == 1 && entailment->premises.at[0] == entailment->conclusion;
}

// ∃r.⊤
static inline bool asks_for_any_successor(const Store *store, Expr predicate) {
    const Op op = expr_op(store, predicate);
    return (op == OP_SOME && expr_operand(store, predicate, 1) == EXPR_TOP) ||
           (op == OP_DATA_SOME && expr_operand(store, predicate, 1) == EXPR_RDFS_LITERAL);
}

// The catalogue. A step has the last rule of the list that it makes use of.
// X(constant, name, what it does, the premises of an example, its conclusion)
// clang-format off
#define STEP_RULES(X) \
    X(TAUTOLOGY, "tautology", "It holds whatever the names mean.", \
      "", "Cat ⊓ Pet ⊑ Cat") \
    X(WEAKENING, "weakening", "It is what one premise says, or a part of that.", \
      "Cat ≡ Pet ⊓ Feline", "Cat ⊑ Feline") \
    X(CHAINING, "chaining", "Each premise leads on to the next.", \
      "Cat ⊑ Mammal; Mammal ⊑ Animal", "Cat ⊑ Animal") \
    X(CONJUNCTION, "conjunction", "What meets each of several conditions meets them all.", \
      "Cat ⊑ Pet; Cat ⊑ Hunter; Pet ⊓ Hunter ⊑ Mouser", "Cat ⊑ Mouser") \
    X(CONTRADICTION, "contradiction", "What would lead to a contradiction is not so.", \
      "Penguin ⊑ Flier; Penguin ⊑ ¬Flier", "Penguin ⊑ ⊥") \
    X(ELIMINATION, "elimination", "Where all alternatives but one are ruled out, that one holds.", \
      "Pet ⊑ Cat ⊔ Dog; Puppy ⊑ Pet ⊓ ¬Cat", "Puppy ⊑ Dog") \
    X(EXISTENCE, "existence", "A successor that must exist, or is known, is of the kind asked for.", \
      "Lion ⊑ ∃eats.Giraffe; Giraffe ⊑ Animal", "Lion ⊑ ∃eats.Animal") \
    X(SUBROLES, "subroles", "What one role relates, a wider or an inverse role relates too.", \
      "role owns, has; Lord ⊑ ∃owns.Castle; owns ⊑ has", "Lord ⊑ ∃has.Castle") \
    X(DOMAIN, "domain", "Whatever has a successor is in the domain of the role.", \
      "Flytrap ⊑ ∃eats.Insect; eats has domain Animal", "Flytrap ⊑ Animal") \
    X(RANGE, "range", "Each successor is in the range of the role.", \
      "cites(a, b); cites has range Source", "Source(b)") \
    X(UNIVERSALITY, "universality", "What holds of all successors holds of each one.", \
      "Cow ⊑ ∃eats.Grass; Cow ⊑ ∀eats.Plant", "Cow ⊑ ∃eats.(Grass ⊓ Plant)") \
    X(COMPOSITION, "composition", "A path gives an edge, by transitivity or by a role chain.", \
      "Trans(partOf); Nail ⊑ ∃partOf.Finger; Finger ⊑ ∃partOf.Hand", "Nail ⊑ ∃partOf.Hand") \
    X(DISJOINTNESS, "disjointness", "Nothing is in two things that exclude each other.", \
      "Flytrap ⊑ Plant; Flytrap ⊑ Animal; Animal and Plant are disjoint", "Flytrap ⊑ ⊥") \
    X(EQUALITY, "equality", "Two names are for one thing, so what holds of one holds of the other.", \
      "clark ≈ superman; Flier(superman)", "Flier(clark)") \
    X(VALUES, "values", "The datatypes say which values a range has, and which values differ.", \
      "Baby ⊑ ∃age.xsd:integer[< 2]; Baby ⊑ ∀age.xsd:integer[>= 18]", "Baby ⊑ ⊥") \
    X(MERGING, "merging", "There may be only so many successors, so two of them are the same.", \
      "Kid ⊑ ∃mother.Doctor ⊓ ∃mother.Pilot; Kid ⊑ ≤1 mother.⊤", "Kid ⊑ ∃mother.(Doctor ⊓ Pilot)") \
    X(RULE, "rule", "The body of a rule matches, so its head holds.", \
      "parent(ann, bob); Parent(?y) :- parent(?x, ?y)", "Parent(bob)") \
    X(KEY, "key", "Named individuals that agree on a key are the same.", \
      "HasKey(Car (plate) ()); Car(a); Car(b); plate(a, p); plate(b, p)", "a ≈ b") \
    X(CASES, "cases", "It follows in each case that there can be.", \
      "Pet ⊑ Cat ⊔ Dog; Cat ⊑ Mammal; Dog ⊑ Mammal", "Pet ⊑ Mammal") \
    X(COUNTING, "counting", "The numbers of successors do not add up otherwise.", \
      "Team ⊑ ≥11 has.Player ⊓ ≥2 has.Coach; Player ⊑ ¬Coach", "Team ⊑ ≥13 has.⊤") \
    X(GENERALITY, "generality", "It holds of everything, and so of this.", \
      "⊤ ⊑ Work", "Person ⊑ Work") \
    X(PARTS, "parts", "An axiom that says several things holds if each of them does.", \
      "Cat ⊑ Feline; Feline ⊑ Cat", "Cat ≡ Feline")
// clang-format on

typedef enum StepRule {
#define X(constant, name, meaning, premises, conclusion) BY_##constant,
    STEP_RULES(X)
#undef X
        STEP_RULE_COUNT
} StepRule;

enum { MOST_PLAIN_PREMISES = 3 };

const char *step_rule_name(StepRule rule);

// The rule of a deduction that deduction_find has made. It is `plain` if the rule is applied just
// once, so that the premises say it all.
StepRule step_rule_of(const Store *store, const Entailment *entailment, const Deduction *deduction,
                      bool *plain);

#endif
