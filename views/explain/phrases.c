#include "views/explain/phrases.h"

#include <ctype.h>
#include <strings.h>

static const char element_letters[] = "xyzuts", value_letters[] = "vw";

void say(const Speaker *speaker, const char *words) {
    text_put(speaker->text, STYLE_PLAIN, words);
}

static void say_expr(const Speaker *speaker, Expr expr) {
    show_expr(speaker->text, speaker->view, expr);
}

void say_separator(const Speaker *speaker, uint32_t position, uint32_t count, const char *last) {
    say(speaker, position == 0 ? "" : position + 1 < count ? ", " : last);
}

// The name as it is shown, without quotes; good until the scratch arena goes.
static const char *shown_name(const Speaker *speaker, Expr entity) {
    Text name = view_text(speaker->view);
    show_expr(&name, speaker->view, entity);
    const char *bytes = buffer_string(&name.bytes);
    return bytes + (*bytes == '\'');
}

void reserve_name(Speaker *speaker, Constant constant) {
    if (constant_is_witness(constant) ||
        expr_op(speaker->view->kb->store, constant) != OP_INDIVIDUAL)
        return;
    const char *name = shown_name(speaker, constant);
    if (name[0] >= 'a' && name[0] <= 'z' && name[1] == '\0')
        speaker->taken |= 1U << (name[0] - 'a');
}

static bool is_taken(const Speaker *speaker, const char *letter) {
    return (speaker->taken >> (*letter - 'a') & 1) ||
           store_find_name(speaker->view->kb->store, OP_INDIVIDUAL, letter, 1) != EXPR_NONE;
}

// When the letters run out, the first gets subscripts.
void say_constant(const Speaker *speaker, Constant constant) {
    if (!constant_is_witness(constant)) {
        say_expr(speaker, constant);
        return;
    }
    const char *const letters = constant & CONSTANT_VALUE ? value_letters : element_letters;
    uint32_t before = 0;
    for (uint32_t i = 0; i < MIN_OF(witness_number(constant), speaker->witnesses.count); i++)
        before += (speaker->witnesses.at[i] & CONSTANT_VALUE) == (constant & CONSTANT_VALUE);
    for (const char *letter = letters; *letter; letter++)
        if (!is_taken(speaker, letter) && before-- == 0) {
            text_add(speaker->text, STYLE_FRESH, letter, 1);
            return;
        }
    text_add(speaker->text, STYLE_FRESH, letters, 1);
    text_subscript(speaker->text, STYLE_FRESH, before + 1);
}

void say_constants(const Speaker *speaker, IdSpan constants) {
    for (uint32_t i = 0; i < constants.count; i++) {
        say_separator(speaker, i, constants.count, " and ");
        say_constant(speaker, constants.at[i]);
    }
}

// A name of one letter is read as that letter, and so is the start of an abbreviation.
static void say_article(const Speaker *speaker, Expr entity) {
    const char *name = shown_name(speaker, entity);
    const int first = tolower((unsigned char)name[0]);
    const bool letter = first && !islower((unsigned char)name[1]) &&
                        !(isupper((unsigned char)name[1]) && strchr("AEIOU", name[1]));
    const bool uni = first == 'u' && (strncmp(name + 1, "ni", 2) == 0 || name[1] == 's');
    say(speaker, first && !uni && strchr(letter ? "aefhilmnorsx" : "aeiou", first) ? "an " : "a ");
}

// Whether "x NAME y" can be read as a sentence, as with eats, hasPart and partOf.
static bool is_verb(const Speaker *speaker, Expr property) {
    if (expr_op(speaker->view->kb->store, property) != OP_ROLE)
        return false;
    const char *name = shown_name(speaker, property);
    const size_t length = strcspn(name, "'");
    const char *end = name + length;
    if (length < 3 || !islower((unsigned char)name[0]))
        return false;
    size_t first = 0;
    while (islower((unsigned char)name[first]))
        first++;
    return (first > 1 && name[first - 1] == 's' && name[first - 2] != 's') ||
           (first < length &&
            (strncasecmp(end - 2, "of", 2) == 0 || strncasecmp(end - 2, "by", 2) == 0));
}

void say_successor(const Speaker *speaker, Expr property, bool plural) {
    const Store *store = speaker->view->kb->store;
    say_expr(speaker, role_name(store, property));
    say(speaker, expr_sort(store, property) != SORT_ROLE ? "-value"
                 : role_is_inverse(store, property)      ? "-predecessor"
                                                         : "-successor");
    say(speaker, plural ? "s" : "");
}

void say_membership(const Speaker *speaker, Assertion member) {
    say(speaker, member.negated ? "not " : "");
    if (expr_op(speaker->view->kb->store, member.predicate) == OP_CLASS)
        say_article(speaker, member.predicate);
    else
        say(speaker, "in ");
    say_expr(speaker, member.predicate);
}

void say_witnesses(const Speaker *speaker, const Cardinality *demand, IdSpan witnesses) {
    say_constant(speaker, demand->subject);
    if (witnesses.count == 1 && is_verb(speaker, demand->property)) {
        say(speaker, " ");
        say_expr(speaker, demand->property);
        say(speaker, " some");
    } else {
        say(speaker, " has ");
        if (witnesses.count > 1)
            text_printf(speaker->text, STYLE_PLAIN, "%u different ", witnesses.count);
        else
            say_article(speaker, role_name(speaker->view->kb->store, demand->property));
        say_successor(speaker, demand->property, witnesses.count > 1);
    }
    say(speaker, witnesses.count ? " " : "");
    say_constants(speaker, witnesses);
}

// What can follow a subject, and be shared by the next assertion about it.
typedef enum Verb { VERB_NONE, VERB_IS, VERB_HAS, VERB_ROLE } Verb;

static bool is_capacity(const Cardinality *bound) {
    return bound->at_most &&
           (bound->property == EXPR_TOP_ROLE || bound->property == EXPR_TOP_DATA_PROPERTY);
}

static Verb verb_of(const Speaker *speaker, Assertion said, Cardinality *bound) {
    const Store *store = speaker->view->kb->store;
    const Op op = expr_op(store, said.predicate);
    if (said.kind != ASSERT_MEMBER)
        return VERB_NONE;
    if (!assertion_cardinality(store, said, bound))
        return VERB_IS;
    if (asks_for_any_successor(store, said.predicate))
        return is_verb(speaker, bound->property) ? VERB_ROLE : VERB_HAS;
    if (op != OP_AT_LEAST && op != OP_AT_MOST && op != OP_DATA_AT_LEAST && op != OP_DATA_AT_MOST)
        return VERB_IS;
    return bound->n < 0 ? VERB_IS : is_capacity(bound) ? VERB_NONE : VERB_HAS;
}

static void say_number(const Speaker *speaker, const Cardinality *bound) {
    const Store *store = speaker->view->kb->store;
    if (bound->n == 1 && !bound->at_most)
        say_article(speaker, role_name(store, bound->property));
    else if (bound->n == 0 && bound->at_most)
        say(speaker, "no ");
    else {
        say(speaker, bound->at_most ? "at most " : "at least ");
        text_count(speaker->text, STYLE_PLAIN, (uint64_t)bound->n, "", NULL);
        say(speaker, " ");
    }
    say_successor(speaker, bound->property, bound->n > 1);
    if (bound->filler == EXPR_TOP || bound->filler == EXPR_RDFS_LITERAL)
        return;
    say(speaker, " in ");
    say_expr(speaker, bound->filler);
}

static void say_related(const Speaker *speaker, Assertion said) {
    const bool verb = is_verb(speaker, said.predicate) && !said.negated;
    if (verb) {
        say_constant(speaker, said.a);
        say(speaker, " ");
    }
    say_expr(speaker, said.predicate);
    say(speaker, verb ? " " : "(");
    if (!verb) {
        say_constant(speaker, said.a);
        say(speaker, ", ");
    }
    say_constant(speaker, said.b);
    say(speaker, verb ? "" : said.negated ? ") does not hold" : ")");
}

static void say_same(const Speaker *speaker, Assertion said) {
    const bool swap =
        constant_is_witness(said.b) && (!constant_is_witness(said.a) || said.b < said.a);
    const bool named = constant_is_witness(said.a) != constant_is_witness(said.b);
    say_constant(speaker, swap ? said.b : said.a);
    say(speaker, !named ? " and " : said.negated ? " is not " : " is ");
    say_constant(speaker, swap ? said.a : said.b);
    say(speaker, named ? "" : said.negated ? " are different" : " are the same");
}

static void say_whole(const Speaker *speaker, Assertion said, const Cardinality *capacity) {
    if (said.kind == ASSERT_RELATED) {
        say_related(speaker, said);
    } else if (said.kind == ASSERT_SAME) {
        say_same(speaker, said);
    } else if (said.kind == ASSERT_NAMED) {
        say_constant(speaker, said.a);
        say(speaker, said.negated ? " has no name" : " has a name");
    } else {
        assert(said.kind == ASSERT_MEMBER);
        say(speaker, "at most ");
        text_count(speaker->text, STYLE_PLAIN, (uint64_t)capacity->n,
                   capacity->property == EXPR_TOP_ROLE ? "thing" : "value", NULL);
        say(speaker, capacity->n == 1 ? " is in " : " are in ");
        say_expr(speaker, capacity->filler);
    }
}

static void say_predicate(const Speaker *speaker, Verb verb, Assertion said,
                          const Cardinality *bound) {
    if (verb == VERB_IS) {
        say_membership(speaker, said);
    } else if (verb == VERB_HAS) {
        say_number(speaker, bound);
    } else {
        say_expr(speaker, bound->property);
        say(speaker, said.negated ? " nothing" : " something");
    }
}

void say_assertions(const Speaker *speaker, const Assertions *assertions, const char *conjunction,
                    bool continued) {
    Verb before = VERB_NONE;
    VEC_EACH (const Assertion, said, assertions) {
        const uint32_t position = (uint32_t)(said - assertions->at);
        Cardinality bound;
        const Verb verb = verb_of(speaker, *said, &bound);
        const bool same_subject =
            position ? before != VERB_NONE && said[-1].a == said->a : continued;
        const bool closes_a_list =
            position > 1 && !same_subject && said[-1].a == said[-2].a && before != VERB_NONE;
        say(speaker, closes_a_list && position + 1 == assertions->count ? "," : "");
        say_separator(speaker, position, assertions->count, conjunction);
        if (verb == VERB_NONE) {
            say_whole(speaker, *said, &bound);
        } else {
            if (!same_subject) {
                say_constant(speaker, said->a);
                say(speaker, " ");
            }
            if (!same_subject || verb != before || (said[-1].negated && !said->negated))
                say(speaker, verb == VERB_IS ? "is " : verb == VERB_HAS ? "has " : "");
            say_predicate(speaker, verb, *said, &bound);
        }
        before = verb;
    }
}
