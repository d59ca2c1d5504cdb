// The topics of practice. A sheet is marked by making its exercises again, so a change here
// changes the questions of sheets that are out; `mark` then says so.
#include "repl/lessons/practice.h"

#define BY_LEVEL(draft, ...) ((const char *const[]){__VA_ARGS__}[(draft)->level - 1])

static void put_concept(Draft *draft, uint32_t depth, Buffer *out) {
    draft_expand(draft, "{¬||}", out);
    if (depth == 0) {
        draft_expand(draft,
                     (const char[]){(char)('A' + draft->names_used++ % (DRAFT_CONCEPTS - 1)), '\0'},
                     out);
    } else if (dice_roll(&draft->dice, 2)) {
        draft_expand(draft,
                     BY_LEVEL(draft, "{∃|∀}r.", "{∃|∀}{r|s}.", "{∃|∀|≥2 |≥3 |≤1 |≤2 }{r|s|s⁻}."),
                     out);
        put_concept(draft, depth - 1, out);
    } else {
        buffer_char(out, '(');
        put_concept(draft, depth - 1, out);
        draft_expand(draft, " {⊓|⊔} ", out);
        put_concept(draft, dice_roll(&draft->dice, depth), out);
        buffer_char(out, ')');
    }
}

static void draft_normal_form(Draft *draft) {
    draft_expand(draft, "¬({F|¬F} {⊓|⊔} ", &draft->subject);
    put_concept(draft, draft->level, &draft->subject);
    buffer_char(&draft->subject, ')');
    draft->kind = "nnf-of";
    buffer_printf(&draft->ask, "What is the negation normal form of this concept?\n\n    %s",
                  buffer_string(&draft->subject));
}

static void draft_one_axiom(Draft *draft, const char *pattern, const char *kind, const char *ask) {
    draft_expand(draft, pattern, &draft->subject);
    buffer_printf(&draft->axioms, "%s\n", buffer_string(&draft->subject));
    buffer_printf(&draft->ask, "%s `%s`?", ask, buffer_string(&draft->subject));
    draft->setup = "set transformation optimized\n";
    draft->kind = kind;
}

static void draft_clausification(Draft *draft) {
    draft_one_axiom(draft,
                    BY_LEVEL(draft, "{A|A ⊓ B} ⊑ {C ⊔ {|¬}D|∃r.{|¬}C|∀r.{|¬}C}",
                             "{{∃|∀}r.{|¬}A {|⊓ B }⊑ {C|C ⊔ D}|A ⊓ ¬B ⊑ C ⊔ {∃|∀}r⁻.{|¬}D}",
                             "{{A|A ⊓ ¬B} ⊑ {≥2|≤1|≤2} {r|r⁻}.{C|⊤}|{≥2|≤1} r.A ⊑ {B|¬B}}"),
                    "closures-of", "Which closures come from");
}

// A knowledge base whose saturation has closures of many shapes. Level 3 has all eight types.
static void draft_saturation(Draft *draft) {
    draft_expand(draft,
                 BY_LEVEL(draft,
                          "A ⊑ ∃r.B\n{B|B ⊓ C} ⊑ {D|D ⊔ E}\n{A|C} ⊑ ∀{r|s}.{E|¬D|F}\nr ⊑ "
                          "s\n{A|C}(a)\n{r|s}(a, b)\n",
                          "{A|A ⊓ C} ⊑ ∃r.B\nB ⊑ {D|D ⊔ E}\n{B|D} ⊑ ∀{r|s}⁻.{E|F}\nr ⊑ s\n{C|E} ⊑ "
                          "{≤1 s.⊤|∀s.F}\n{A|C}(a)\nr(a, b)\n",
                          "{A|A ⊓ E} ⊑ ∃r⁻.B\n{B|C} ⊑ ∃s.D\nr ⊑ t\ns ⊑ t\n{B|⊤|F} ⊑ ≤1 t.⊤\nD ⊑ "
                          "{E|E ⊔ F}\n{A|B}(a)\n{r|s}(a, b)\n"),
                 &draft->axioms);
    draft->setup = "step 25\n";
}

typedef bool ClosureTest(const Saturation *run, ClosureId closure, const Draft *draft);

// First a type and then a closure, so that the rare types come as often as the others.
static ClosureId choose_closure(const Saturation *run, Draft *draft, ClosureTest *suits) {
    ClosureId chosen[CLOSURE_TYPE_COUNT + 1], found = ID_NONE;
    uint32_t counts[CLOSURE_TYPE_COUNT + 1] = {0}, types = 0;
    for (ClosureId closure = 0; closure < saturation_closure_count(run); closure++) {
        const Closure *record = saturation_closure(run, closure);
        if ((record->kept || record->deletion == DELETION_DECOMPOSED) &&
            record->literal_count > 0 && record->literal_count <= 5 && suits(run, closure, draft) &&
            dice_roll(&draft->dice, ++counts[record->type]) == 0)
            chosen[record->type] = closure;
    }
    for (uint32_t type = 0; type <= CLOSURE_TYPE_COUNT; type++)
        if (counts[type] > 0 && dice_roll(&draft->dice, ++types) == 0)
            found = chosen[type];
    return found;
}

static Status add_to_subject(Call *call, const Saturation *run, ClosureId closure, Draft *draft) {
    const char *text = "";
    TRY(closure == ID_NONE ? STATUS_OK : closure_string(call, run, closure, &text));
    buffer_printf(&draft->subject, "%s%s", draft->subject.length ? "; " : "", text);
    return STATUS_OK;
}

static bool suits_level(const Saturation *run, ClosureId closure, const Draft *draft) {
    return draft->level < HARDEST_LEVEL || saturation_closure(run, closure)->premise_count > 0;
}

static Status choose_type(Call *call, const Saturation *run, Draft *draft) {
    draft->kind = "type-of";
    buffer_put(&draft->ask, "Which type has this closure?");
    return add_to_subject(call, run, choose_closure(run, draft, suits_level), draft);
}

static bool has_a_choice(const Saturation *run, ClosureId closure, const Draft *draft) {
    return saturation_closure(run, closure)->literal_count > MIN_OF(draft->level, 2);
}

static Status choose_eligible(Call *call, const Saturation *run, Draft *draft) {
    draft->kind = "eligible-in";
    draft->text = "dl> precedence\n";
    buffer_put(&draft->ask, "A closure has these literals. Which are eligible?");
    return add_to_subject(call, run, choose_closure(run, draft, has_a_choice), draft);
}

// Resolution at level 1, and at level 3 what needs equality.
static bool is_inference_of_level(const Saturation *run, ClosureId closure, const Draft *draft) {
    const Closure *record = saturation_closure(run, closure);
    const bool resolves = record->rule == INFERENCE_HYPERRESOLUTION && record->premise_count == 2;
    return record->premise_count >= 2 && record->rule != INFERENCE_SUBSUMPTION_RESOLUTION &&
           (draft->level == 2 || resolves == (draft->level == 1));
}

// Two closures that clash, but not on eligible literals.
static Status choose_forbidden(Call *call, const Saturation *run, Draft *draft) {
    const uint32_t count = saturation_closure_count(run);
    for (uint32_t tries = 0; tries < count && draft->subject.length == 0; tries++) {
        ClosureId pair[2];
        Combination combination;
        for (size_t i = 0; i < 2; i++)
            pair[i] = dice_roll(&draft->dice, count);
        TRY(saturation_combine(run, call->task, (IdSpan){pair, 2}, &combination));
        bool forbidden = combination.attempts.count > 0 && pair[0] != pair[1];
        VEC_EACH (const Attempt, attempt, &combination.attempts)
            forbidden &= attempt->objection != OBJECTION_NONE;
        saturation_close(combination.trial);
        for (size_t i = 0; i < 2 && forbidden; i++)
            TRY(add_to_subject(call, run, pair[i], draft));
    }
    return STATUS_OK;
}

static Status choose_inference(Call *call, const Saturation *run, Draft *draft) {
    draft->kind = "conclusion-of";
    draft->text = "dl> precedence\n";
    buffer_put(&draft->ask, "What follows from these closures in one inference? If the calculus "
                            "allows none, type `none`.");
    if (dice_roll(&draft->dice, 4) == 0)
        return choose_forbidden(call, run, draft);
    const ClosureId closure = choose_closure(run, draft, is_inference_of_level);
    for (uint32_t i = 0; closure != ID_NONE && i < saturation_closure(run, closure)->premise_count;
         i++)
        TRY(add_to_subject(call, run, saturation_closure(run, closure)->premises[i].closure,
                           draft));
    return STATUS_OK;
}

static void draft_decomposition(Draft *draft) {
    draft_expand(draft,
                 BY_LEVEL(draft, "r ⊑ t\ns ⊑ t\nA ⊑ ∃r.⊤\n{⊤|B} ⊑ ∃{s|s⁻}.⊤\n⊤ ⊑ ≤1 t.⊤\n",
                          "r ⊑ t\ns ⊑ t\nA ⊑ {|E ⊔ }∃r.⊤\nB ⊑ ∃s⁻.⊤\n{⊤|C} ⊑ ≤1 t.⊤\n",
                          "r ⊑ t\ns ⊑ t\nA ⊑ ∃r⁻.⊤\nB ⊑ {|E ⊔ }∃s.⊤\n{⊤|C} ⊑ ≤1 t⁻.⊤\n"),
                 &draft->axioms);
    draft->setup = "run until decomposition\n";
}

static bool is_decomposed(const Saturation *run, ClosureId closure, const Draft *draft) {
    (void)draft;
    return saturation_closure(run, closure)->deletion == DELETION_DECOMPOSED;
}

static Status choose_decomposed(Call *call, const Saturation *run, Draft *draft) {
    draft->kind = "decompose";
    buffer_put(
        &draft->ask,
        "Superposition gave this closure. Decompose it into two, and call the new predicate `Q`.");
    return add_to_subject(call, run, choose_closure(run, draft, is_decomposed), draft);
}

static void draft_datalog(Draft *draft) {
    if (draft->level == 1) {
        draft_one_axiom(draft, "{A ⊓ B ⊑ {C|C ⊔ D|¬C}|∃r.A {|⊓ B }⊑ {C|C ⊔ D}|{A|A ⊓ B} ⊑ ∀r.C}",
                        "rule-of", "Which datalog rule says");
        return;
    }
    draft_expand(draft,
                 BY_LEVEL(draft, "", "{A|A ⊓ E} ⊑ ∃r.B\nB ⊑ C\n∃r.C ⊑ {D|D ⊔ F}\n",
                          "{A|A ⊓ E} ⊑ ∃r.B\nr ⊑ s\n{B ⊑ ∀s⁻.D|F ⊑ ∀s.C\nB ⊓ C ⊑ {∀r⁻.D|⊥}}\n"),
                 &draft->axioms);
    draft->setup = "run\n";
    draft->text = "dl> axioms\n";
}

static Status choose_rule(Call *call, const Saturation *run, Draft *draft) {
    (void)call;
    for (ClosureId closure = 0; closure < saturation_closure_count(run); closure++)
        if (draft->subject.length == 0 && is_derived_rule(run, closure)) {
            draft->kind = "rule-of";
            buffer_put(&draft->subject, "saturation");
            buffer_put(&draft->ask, "Saturation gives a rule that is none of these axioms, a short "
                                    "cut across the unnamed successor. Which?");
        }
    return STATUS_OK;
}

// A ⊑ F follows, and some axioms are beside the point.
static void draft_justification(Draft *draft) {
    Buffer lines = buffer_new(draft->axioms.arena);
    uint32_t starts[16], count = 0;
    draft_expand(draft,
                 BY_LEVEL(draft,
                          "A ⊑ {B|B ⊓ E}\nB ⊑ C\n{C|B ⊓ C} ⊑ F\n{D ⊑ B|F ⊑ D}\n{D ⊓ E ⊑ C|D ⊑ E}\n",
                          "A ⊑ ∃r.B\n{B ⊑ C|A ⊑ ∀r.C}\n∃r.C ⊑ D\n{D|A ⊓ D} ⊑ F\n{C ⊑ F|E ⊑ "
                          "∃r.C}\n{∀r.B ⊑ D|E ⊑ D}\nA ⊑ {E ⊔ B|∀s.E}\n",
                          "A ⊑ B ⊔ C\nB ⊑ {∃r.D|≥2 r.D}\nr ⊑ s\n{∃s.D ⊑ F|D ⊑ ∀s⁻.F}\n{C ⊑ F|A ⊑ "
                          "¬C}\n{E ⊑ B|F ⊑ ∃s.D}\n{C ⊑ ∀r.D|D ⊑ F}\n{∃t.D ⊑ E|t ⊑ r}\n"),
                 &lines);
    for (uint32_t at = 0; at < lines.length; at += (uint32_t)strcspn(lines.bytes + at, "\n") + 1)
        starts[count++] = at;
    dice_shuffle(&draft->dice, starts, count);
    for (uint32_t i = 0; i < count; i++)
        buffer_add(&draft->axioms, lines.bytes + starts[i],
                   strcspn(lines.bytes + starts[i], "\n") + 1);
    if (lines.status != STATUS_OK)
        draft->axioms.status = lines.status;
    draft_expand(draft, "A ⊑ F", &draft->subject);
    buffer_printf(&draft->ask,
                  "Find a justification of `%s`: axioms from which it follows, and of which none "
                  "can be left out.",
                  buffer_string(&draft->subject));
    draft->text = "dl> axioms\n";
    draft->kind = "justify";
}

const PracticeTopic *practice_topic_at(size_t index) {
    static const PracticeTopic topics[] = {
        {"normal-forms", "push the negations of a concept inward",
         "Work from the outside in. A negation turns `⊓` and `⊔`, `∃` and `∀` into each other, and "
         "`≥n` into `≤n−1`. In ASCII: `~A & exists r.(B | forall s.C)`.",
         draft_normal_form, NULL},
        {"clausification", "turn an axiom into closures",
         "Move everything to the right. `∃` takes a function and `≥n` takes n of them; `∀` takes a "
         "variable y, and `≤n` takes n+1 with their equalities.",
         draft_clausification, NULL},
        {"types", "tell which of the eight types a closure has",
         "Is it ground? Has it a role literal, and with which sign? How deep is its deepest term?",
         draft_saturation, choose_type},
        {"eligible", "find the literals that may take part in an inference",
         "Negative role literals come first. Without one, take the largest term, and then the "
         "largest predicate.",
         draft_saturation, choose_eligible},
        {"inferences", "draw the conclusion, or see that none is allowed",
         "Only eligible literals take part, and nothing is replaced at or below a mark. Apply the "
         "unifier to every literal that is left.",
         draft_saturation, choose_inference},
        {"decomposition", "split a closure that superposition gave",
         "`Q(x)` takes the place of the role literal. A second closure says that `Q(x)` implies "
         "that literal.",
         draft_decomposition, choose_decomposed},
        {"datalog", "write the rule that axioms give",
         "Find the closure first. Its positive literals are the head, and its negative ones the "
         "body.",
         draft_datalog, choose_rule},
        {"justifications", "find the axioms that something follows from",
         "Start from the left side, and note each axiom that you need on the way to the right "
         "side.",
         draft_justification, NULL},
    };
    return index < COUNT_OF(topics) ? &topics[index] : NULL;
}
