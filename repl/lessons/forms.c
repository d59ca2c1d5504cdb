// The forms that an answer takes. Reading one judges nothing, so a sheet can do it too.
#include <strings.h>

#include "repl/lessons/lesson.h"

static Status read_yes_or_no(Call *call, const Posed *posed, Reply *reply) {
    (void)posed;
    reply->yes = call_take(call, "yes") || call_take(call, "y") || call_take(call, "true");
    if (!reply->yes && !call_take(call, "no") && !call_take(call, "n") && !call_take(call, "false"))
        return call_fail(call, "expected yes or no");
    return call_end(call);
}

static Status read_type(Call *call, const Posed *posed, Reply *reply) {
    uint32_t type = CLOSURE_UNTYPED;
    const char *start = call->rest;
    (void)posed;
    const bool none =
        call_take(call, "none") || call_take(call, "no") || call_take(call, "untyped");
    call_take(call, "type");
    if (!none && (!call_take_number(call, &type) || type > CLOSURE_TYPE_COUNT)) {
        call->rest = start;
        return call_fail(call, "expected a type from 1 to %d, or none", CLOSURE_TYPE_COUNT);
    }
    TRY(VEC_PUSH(call->scratch, &reply->ids, type));
    return call_end(call);
}

static bool take_option_number(Call *call, const Posed *posed, uint32_t *number) {
    Call ahead = *call;
    if (!call_take_number(&ahead, number) || *number < 1 || *number > posed->options.count)
        return false;
    call->rest = ahead.rest;
    return true;
}

// An option is given by its number, or by its own words unless those are such a number.
static Status read_options(Call *call, const Posed *posed, Reply *reply) {
    const size_t length = strlen(call->rest);
    uint32_t number;
    Call ahead = *call;
    const bool is_number = take_option_number(&ahead, posed, &number) && *ahead.rest == '\0';
    for (uint32_t i = 0; i < posed->options.count && !is_number; i++) {
        const char *option = posed->options.at[i];
        if (strncasecmp(option, call->rest, length) == 0 &&
            (!option[length] || strcmp(option + length, ".") == 0))
            return VEC_PUSH(call->scratch, &reply->ids, i);
    }
    do {
        if (!take_option_number(call, posed, &number))
            return call_fail(call, "expected the number of an option, from 1 to %u",
                             posed->options.count);
        TRY(VEC_PUSH(call->scratch, &reply->ids, number - 1));
        call_take(call, "and");
    } while (*call->rest);
    ids_sort_unique(&reply->ids);
    return STATUS_OK;
}

// "ann, bob and carl". Within quotes the word may be part of a label.
static Status read_individuals(Call *call, const Posed *posed, Reply *reply) {
    Phrase phrase;
    (void)posed;
    if (call_take(call, "none") || call_take(call, "nobody"))
        return call_end(call);
    char *list = arena_string(call->scratch, call->rest, strlen(call->rest));
    TRY(allocated(list != NULL));
    for (char *word; !strchr(list, '\'') && (word = strstr(list, " and "));)
        memset(word, ' ', strlen(" and"));
    Call reading = strcmp(list, call->rest) == 0 ? *call : call_on_text(call, list);
    TRY(call_phrase(&reading, UNKNOWN_IS_ERROR, &phrase));
    TRY(parse_entities(&phrase, &reply->ids));
    VEC_EACH (const Expr, entity, &reply->ids)
        if (expr_op(call->session->store, *entity) != OP_INDIVIDUAL)
            return call_fail(call, "expected individuals, or none");
    ids_sort_unique(&reply->ids);
    return STATUS_OK;
}

static Status read_concept(Call *call, const Posed *posed, Reply *reply) {
    Phrase phrase;
    Concept concept;
    (void)posed;
    if (call->rest[strspn(call->rest, "abcdefghijklmnopqrstuvwxyz")] == '\0')
        return call_fail(call, "expected a concept, such as A ⊓ ∃r.¬B"); // a misspelt command
    TRY(call_phrase(call, UNKNOWN_IS_NEW, &phrase));
    TRY(parse_concept(&phrase, &concept));
    return VEC_PUSH(call->scratch, &reply->ids, concept);
}

size_t answer_part_length(const char *answer) {
    const char *at = answer;
    for (; *at && *at != ';'; at++) {
        const char *closing = strchr("'\"", *at) ? strchr(at + 1, *at) : NULL;
        at = closing ? closing : at;
    }
    return (size_t)(at - answer);
}

static Status read_parts(Call *call, Status (*read)(Call *part, Ids *ids), Ids *ids) {
    for (const char *at = call->rest; *at; at += strspn(at, "; ")) {
        size_t length = answer_part_length(at);
        const size_t start = (size_t)(at - call->line);
        at += length;
        while (length > 0 && call->line[start + length - 1] == ' ')
            length--;
        Call part = *call;
        TRY(allocated((part.line = arena_string(call->scratch, call->line, start + length)) !=
                      NULL));
        part.rest = part.line + start;
        TRY(read(&part, ids));
    }
    return ids->count ? STATUS_OK : call_fail(call, "expected an axiom");
}

static Status read_new_axiom(Call *call, Exprs *axioms) {
    Phrase phrase;
    TRY(call_phrase(call, UNKNOWN_IS_NEW, &phrase));
    return parse_axioms(&phrase, axioms);
}

static Status read_added(Call *call, const Posed *posed, Reply *reply) {
    (void)posed;
    return read_parts(call, read_new_axiom, &reply->ids);
}

static Status read_stated(Call *call, const Posed *posed, Reply *reply) {
    (void)posed;
    TRY(read_parts(call, call_axioms, &reply->ids));
    ids_sort_unique(&reply->ids);
    return STATUS_OK;
}

static Status read_closures(Call *call, const Posed *posed, Reply *reply) {
    (void)posed;
    return call_take(call, "none") ? call_end(call) : call_typed_closures(call, &reply->closures);
}

// A number of steps, and then the step and the closure of each pick.
static Status read_route(Call *call, const Posed *posed, Reply *reply) {
    uint32_t number;
    (void)posed;
    while (call_take_number(call, &number))
        TRY(VEC_PUSH(call->scratch, &reply->ids, number));
    if (*call->rest || (reply->ids.count > 0 && reply->ids.count % 2 == 0))
        return call_fail(call, "step to the goal, and then type answer alone");
    return STATUS_OK;
}

const AnswerForm yes_or_no_form = {"yes or no", BARE_IF_READ, read_yes_or_no};
const AnswerForm type_form = {"a number from 1 to 8, or none", BARE_IF_READ, read_type};
const AnswerForm option_form = {"the number of an option", BARE_IF_READ, read_options};
const AnswerForm literals_form = {"the number of each such literal", BARE_IF_READ, read_options};
const AnswerForm individuals_form = {"the individuals, or none", BARE_IF_READ, read_individuals};
const AnswerForm concept_form = {"the concept", BARE_IF_READ, read_concept};
const AnswerForm added_form = {"your axiom", BARE_NEVER, read_added};
const AnswerForm retracted_form = {"the number of each axiom to retract", BARE_IF_NUMBER,
                                   read_stated};
const AnswerForm justification_form = {"the numbers of its axioms", BARE_IF_NUMBER, read_stated};
const AnswerForm closure_form = {"the closure, as in ~A(x) | r(x, f(x))", BARE_IF_READ,
                                 read_closures};
const AnswerForm closures_form = {"the closures, as in ~A(x) | B(f(x)); ~B(x)", BARE_IF_READ,
                                  read_closures};
const AnswerForm rule_form = {"the rule, as in A(x) | B(x) :- r(x, y), C(y)", BARE_IF_READ,
                              read_closures};
const AnswerForm route_form = {"the commands that lead there", BARE_NEVER, read_route};
