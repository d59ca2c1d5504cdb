// Reads a closure, in the paper's symbols or in ASCII, or a rule with the same literals.
#include "repl/superposition/typed.h"

#include <ctype.h>

#include "views/superposition/superposition.h"

enum { MOST_LITERALS = 200, DEEPEST_TERM = 16 };

#define SPELLINGS(...) ((const char *const[]){__VA_ARGS__, NULL})
#define NEGATIONS SPELLINGS("¬", "~", "!", "-", "not ", "\\neg", "\\lnot")
#define DISJUNCTIONS SPELLINGS("∨", "|", "\\/", "or ", "v ", "\\lor", "\\vee")
#define CONJUNCTIONS SPELLINGS(",", "∧", "&", "and ")
#define ARROWS SPELLINGS("←", ":-", "<-")
#define EQUALS SPELLINGS("≈", "==", "=", "\\approx")
#define DIFFERS SPELLINGS("≉", "≠", "!=", "~=", "/=")
#define EMPTY SPELLINGS("□", "⊥", "[]")

static size_t spelled(const char *at, const char *const *spellings) {
    for (; *spellings; spellings++)
        if (strncmp(at, *spellings, strlen(*spellings)) == 0)
            return strlen(*spellings);
    return 0;
}

static bool take(Call *call, const char *const *spellings) {
    const size_t length = spelled(call->rest, spellings);
    call->rest += length + strspn(call->rest + length, " \t");
    return length > 0;
}

static bool ends_name(const char *at) {
    return strchr(" \t()[],;|&~!=\\", *at) ||
           spelled(at, SPELLINGS("∨", "∧", "¬", "≈", "≉", "≠", "←", ":-", "<-", "/="));
}

static size_t name_length(const char *start) {
    const char *at = start;
    while (!ends_name(at)) {
        const int closing = *at == '{'    ? '}'
                            : at > start  ? 0
                            : *at == '<'  ? '>'
                            : *at == '\'' ? *at
                                          : 0;
        const char *end = closing ? strchr(at + 1, closing) : NULL;
        at = end ? end + 1 : at + 1;
    }
    return (size_t)(at - start);
}

static Status take_name(Call *call, const char **name) {
    Buffer ascii = buffer_new(call->scratch);
    const char *end = call->rest + name_length(call->rest);
    for (const char *at = call->rest; at < end; at++) {
        const bool is_index = strncmp(at, "₀", 2) == 0 && at[2] >= "₀"[2] && at[2] <= "₉"[2];
        const bool is_inverse = strncmp(at, "⁻", 3) == 0;
        if (is_index)
            buffer_char(&ascii, (char)('0' + at[2] - "₀"[2]));
        else if (is_inverse || (*at == '-' && at + 1 == end && at[-1] != '^'))
            buffer_put(&ascii, "^-");
        else if (!strchr(" '", *at) && !(ascii.length == 1 && *at == '_' && isdigit(at[1] & 0x7F)))
            buffer_char(&ascii, *at);
        at += is_index || is_inverse ? 2 : 0;
    }
    TRY(ascii.status);
    if (ascii.length == 0)
        return call_fail(call, "expected a name, as in ¬A(x) ∨ r(x, f(x))");
    call->rest = end + strspn(end, " \t");
    *name = ascii.bytes;
    return STATUS_OK;
}

static Status expect(Call *call, const char *sign) {
    return take(call, SPELLINGS(sign)) ? STATUS_OK : call_fail(call, "expected %s", sign);
}

static Status take_term(Call *call, Strings *term) {
    const char *name = NULL;
    const bool marked = take(call, SPELLINGS("["));
    if (term->count == DEEPEST_TERM)
        return call_fail(call, "this term is too deep");
    TRY(take_name(call, &name));
    TRY(VEC_PUSH(call->scratch, term, name));
    if (take(call, SPELLINGS("("))) {
        TRY(take_term(call, term));
        TRY(expect(call, ")"));
    }
    return marked ? expect(call, "]") : STATUS_OK;
}

static Status take_equality(Call *call, TypedLiteral *literal, bool *found) {
    Call ahead = *call;
    Strings left = {0};
    const Status status = take_term(&ahead, &left);
    const bool differs = status == STATUS_OK && take(&ahead, DIFFERS);
    *found = differs || (status == STATUS_OK && take(&ahead, EQUALS));
    if (!*found)
        return status == STATUS_BAD_INPUT ? STATUS_OK : status;
    call->rest = ahead.rest;
    *literal = (TypedLiteral){literal->negative != differs, TYPED_EQUALITY, 2, {left}, NULL};
    return take_term(call, &literal->terms[1]);
}

static Status take_atom(Call *call, TypedLiteral *literal) {
    TRY(take_name(call, &literal->predicate));
    TRY(expect(call, "("));
    do
        TRY(take_term(call, &literal->terms[literal->arity++]));
    while (literal->arity < 2 && take(call, SPELLINGS(",")));
    return expect(call, ")");
}

static Status take_literal(Call *call, bool in_body, TypedClosure *closure) {
    const char *start = call->rest;
    TypedLiteral literal = {.negative = take(call, NEGATIONS) != in_body};
    bool is_equality;
    if (closure->literals.count == MOST_LITERALS)
        return call_fail(call, "this closure is too long");
    TRY(take_equality(call, &literal, &is_equality));
    TRY(is_equality ? STATUS_OK : take_atom(call, &literal));
    size_t length = (size_t)(call->rest - start);
    while (start[length - 1] == ' ')
        length--;
    TRY(allocated((literal.text = arena_string(call->scratch, start, length)) != NULL));
    VEC_EACH (const TypedLiteral, earlier, &closure->literals)
        if (earlier->negative == literal.negative && strcmp(earlier->text, literal.text) == 0)
            return STATUS_OK;
    return VEC_PUSH(call->scratch, &closure->literals, literal);
}

static Status take_closure(Call *call, TypedClosure *closure) {
    *closure = (TypedClosure){0};
    for (bool more = !take(call, EMPTY) && !spelled(call->rest, ARROWS); more;
         more = take(call, DISJUNCTIONS))
        TRY(take_literal(call, false, closure));
    closure->is_rule = take(call, ARROWS);
    for (bool more = closure->is_rule; more; more = take(call, CONJUNCTIONS))
        TRY(take_literal(call, true, closure));
    return STATUS_OK;
}

static Status expect_end(Call *call) {
    take(call, SPELLINGS("."));
    return *call->rest ? call_fail(call, "expected ∨ or | before another literal") : STATUS_OK;
}

Status call_typed_closure(Call *call, TypedClosure *closure) {
    TRY(take_closure(call, closure));
    return expect_end(call);
}

Status call_typed_closures(Call *call, TypedClosures *closures) {
    do {
        TypedClosure closure;
        TRY(task_tick(call->task));
        TRY(take_closure(call, &closure));
        TRY(VEC_PUSH(call->scratch, closures, closure));
    } while (take(call, SPELLINGS(";")) && *call->rest);
    return expect_end(call);
}

Status read_typed_closures(const Call *call, const char *text, TypedClosures *closures) {
    Call reading = *call;
    reading.line = text;
    reading.rest = text + strspn(text, " ");
    return call_typed_closures(&reading, closures);
}

bool typed_is_variable(const char *symbol) {
    return *symbol == '?' ||
           (strchr("xyz", *symbol) && symbol[1 + strspn(symbol + 1, "0123456789")] == '\0');
}

Status closure_string(Call *call, const Saturation *run, ClosureId closure, const char **text) {
    View view;
    TRY(call_view(call, &view));
    view.ascii = false;
    Text drawn = text_new(call->scratch, false);
    show_closure(&drawn, &view, run, closure);
    *text = buffer_string(&drawn.bytes);
    return drawn.status;
}

static uint32_t put_side(const TypedClosure *closure, bool body, Buffer *rule) {
    uint32_t count = 0;
    VEC_EACH (const TypedLiteral, literal, &closure->literals) {
        const char *text = literal->text, *differs = strstr(text, "≉");
        if (literal->negative != body)
            continue;
        buffer_put(rule, count++ == 0 ? "" : body ? ", " : " ∨ ");
        if (differs)
            buffer_printf(rule, "%.*s≈%s", (int)(differs - text), text, differs + strlen("≉"));
        else
            buffer_put(rule, text + spelled(text, NEGATIONS));
    }
    return count;
}

void typed_put_rule(const TypedClosure *closure, Buffer *rule) {
    const size_t head = put_side(closure, false, rule);
    if (head < closure->literals.count) {
        buffer_put(rule, head ? " ← " : "← ");
        put_side(closure, true, rule);
    }
}
