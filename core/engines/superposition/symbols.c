// The signature of a run, and what its symbols are called.
#include "core/engines/superposition/saturation.h"

static uint64_t symbol_key(const ClosureSymbol *symbol) {
    if (symbol->kind == SYMBOL_FUNCTION)
        return pair_key(EXPR_NONE, symbol->skolem);
    return pair_key(symbol->expr, symbol->kind == SYMBOL_DEFINITION ? symbol->function : ID_NONE);
}

Status symbol_intern(Vocabulary *vocabulary, ClosureSymbol wanted, SymbolId *symbol) {
    *symbol = map_get(&vocabulary->symbol_of, symbol_key(&wanted));
    if (*symbol != ID_NONE)
        return STATUS_OK;
    *symbol = vocabulary->symbols.count;
    TRY(VEC_PUSH(vocabulary->arena, &vocabulary->symbols, wanted));
    return map_put(vocabulary->arena, &vocabulary->symbol_of, symbol_key(&wanted), *symbol);
}

Status symbol_for(Vocabulary *vocabulary, Expr expr, SymbolId *symbol) {
    const Sort sort = expr_sort(vocabulary->store, expr);
    const SymbolKind kind = sort == SORT_CONCEPT ? SYMBOL_CONCEPT
                            : sort == SORT_ROLE  ? SYMBOL_ROLE
                                                 : SYMBOL_CONSTANT;
    return symbol_intern(vocabulary, (ClosureSymbol){kind, expr, ID_NONE, ID_NONE, 0}, symbol);
}

Status vocabulary_init(Arena *arena, const Store *store, Vocabulary *vocabulary) {
    *vocabulary = (Vocabulary){.arena = arena, .store = store};
    TRY(VEC_PUSH(arena, &vocabulary->symbols,
                 (ClosureSymbol){SYMBOL_EQUALITY, EXPR_NONE, ID_NONE, ID_NONE, 0}));
    TermId x;
    return term_variable(vocabulary, 0, &x);
}

uint32_t saturation_symbol_count(const Saturation *saturation) {
    return saturation->vocabulary.symbols.count;
}

const ClosureSymbol *saturation_symbol(const Saturation *saturation, SymbolId symbol) {
    assert(symbol < saturation_symbol_count(saturation));
    return &saturation->vocabulary.symbols.at[symbol];
}

SymbolId saturation_find_symbol(const Saturation *saturation, Expr expr) {
    return map_get(&saturation->vocabulary.symbol_of, pair_key(expr, ID_NONE));
}

// A name is put together from pieces, so that it can be compared without being stored.
typedef struct Spelling {
    const char *pieces[6];
    uint32_t count;
    char numbered[NUMBERED_NAME_BYTES];
} Spelling;

static Expr leaf_of(const Store *store, Expr expr) {
    return expr_op(store, expr) == OP_INVERSE ? role_name(store, expr) : expr;
}

static void spell_entity(const Store *store, Expr expr, Spelling *spelling) {
    const char *text = leaf_text(store, leaf_of(store, expr)), *start = text;
    for (const char *byte = text; *byte; byte++)
        if ((*byte == '#' || *byte == '/') && byte[1])
            start = byte + 1;
    spelling->pieces[spelling->count++] = *start ? start : "_";
    if (expr_op(store, expr) == OP_INVERSE)
        spelling->pieces[spelling->count++] = "⁻";
}

static void spell_function(uint32_t skolem, Spelling *spelling) {
    static const char *const letters[] = {"f", "g", "h"};
    numbered_name(spelling->numbered, 'f', skolem + 1);
    spelling->pieces[spelling->count++] =
        skolem < COUNT_OF(letters) ? letters[skolem] : spelling->numbered;
}

static void spell(const Saturation *saturation, SymbolId id, Spelling *spelling) {
    const ClosureSymbol *symbol = saturation_symbol(saturation, id);
    spelling->count = 0;
    if (symbol->kind == SYMBOL_EQUALITY) {
        spelling->pieces[spelling->count++] = "≈";
    } else if (symbol->kind == SYMBOL_FUNCTION) {
        spell_function(symbol->skolem, spelling);
    } else if (symbol->kind == SYMBOL_DEFINITION) {
        spelling->pieces[spelling->count++] = "Q_{";
        spell_entity(saturation->form->store, symbol->expr, spelling);
        spelling->pieces[spelling->count++] = ",";
        spell_function(saturation_symbol(saturation, symbol->function)->skolem, spelling);
        spelling->pieces[spelling->count++] = "}";
    } else {
        spell_entity(saturation->form->store, symbol->expr, spelling);
    }
}

void saturation_symbol_name(const Saturation *saturation, SymbolId symbol, Buffer *name) {
    Spelling spelling;
    spell(saturation, symbol, &spelling);
    for (uint32_t i = 0; i < spelling.count; i++)
        buffer_put(name, spelling.pieces[i]);
}

static bool take_prefix(const char **text, const char *end, const char *prefix, size_t length) {
    if ((size_t)(end - *text) < length || memcmp(*text, prefix, length) != 0)
        return false;
    *text += length;
    return true;
}

// Takes a piece off the front of a word, in which ⁻ and subscripts may be in ASCII.
static bool take_piece(const char **word, const char *end, const char *piece) {
    const size_t wide = strlen("₀");
    while (*piece) {
        const bool is_subscript = strncmp(piece, "₀", wide - 1) == 0 && piece[wide - 1];
        const char digit = (char)(is_subscript ? piece[wide - 1] - "₀"[wide - 1] + '0' : 0);
        if ((is_subscript && take_prefix(word, end, &digit, 1)) ||
            (strcmp(piece, "⁻") == 0 && take_prefix(word, end, "^-", 2)))
            piece += wide;
        else if (!take_prefix(word, end, piece++, 1))
            return false;
    }
    return true;
}

static bool matches(const Spelling *spelling, const char *word, const char *end) {
    for (uint32_t i = 0; i < spelling->count; i++)
        if (!take_piece(&word, end, spelling->pieces[i]))
            return false;
    return word == end;
}

bool saturation_symbol_is_called(const Saturation *saturation, SymbolId symbol, const char *word,
                                 size_t length) {
    const Store *store = saturation->form->store;
    const ClosureSymbol *record = saturation_symbol(saturation, symbol);
    Spelling spelling;
    if (length == 0 || word[0] != '<') {
        const bool quoted = length > 2 && word[0] == '\'' && word[length - 1] == '\'';
        spell(saturation, symbol, &spelling);
        return matches(&spelling, word + quoted, word + length - quoted);
    }
    if (record->kind != SYMBOL_CONCEPT && record->kind != SYMBOL_ROLE &&
        record->kind != SYMBOL_CONSTANT)
        return false;
    spelling = (Spelling){.pieces = {"<", leaf_text(store, leaf_of(store, record->expr)), ">", "⁻"},
                          .count = expr_op(store, record->expr) == OP_INVERSE ? 4 : 3};
    return matches(&spelling, word, word + length);
}
