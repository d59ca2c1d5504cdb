#include "views/transcript/formula.h"

#include <ctype.h>
#include <utf8proc.h>

// In glyphs. TeX breaks a formula only at an operator, and never under a line or within a name.
enum { LONGEST_UNBROKEN = 40, LONGEST_NAME = 24 };

// clang-format off
static const struct {
    uint32_t character;
    const char *code;
} symbols[] = {
    {U'⋁', "\\bigvee"}, {U'⋀', "\\bigwedge"}, {U'⋈', "\\bowtie"}, {U'ⱼ', "{}_j"}, {U'∉', "\\notin"},
    {U'⊆', "\\subseteq"}, {U'↔', "\\leftrightarrow"}, {U'⇒', "\\Rightarrow"}, {U'✓', "\\checkmark"},
    {U'✗', "\\times"}, {U'●', "\\bullet"}, {U'○', "\\circ"}, {U'∞', "\\infty"},
    {U'⊑', "\\sqsubseteq"}, {U'⊒', "\\sqsupseteq"}, {U'⊓', "\\sqcap"}, {U'⊔', "\\sqcup"},
    {U'¬', "\\neg"}, {U'∃', "\\exists"}, {U'∀', "\\forall"}, {U'≥', "\\geq"}, {U'≤', "\\leq"},
    {U'⊤', "\\top"}, {U'⊥', "\\bot"}, {U'≡', "\\equiv"}, {U'≈', "\\approx"},
    {U'≉', "\\not\\approx"}, {U'⁻', "{}^-"}, {U'⁺', "{}^+"}, {U'∘', "\\circ"}, {U'∨', "\\lor"},
    {U'∧', "\\land"}, {U'→', "\\rightarrow"}, {U'←', "\\leftarrow"}, {U'↦', "\\mapsto"},
    {U'□', "\\square"}, {U'≻', "\\succ"}, {U'≠', "\\neq"}, {U'∈', "\\in"}, {U'∅', "\\emptyset"},
    {U'⟨', "\\langle"}, {U'⟩', "\\rangle"}, {U'×', "\\times"}, {U'·', "\\cdot"}, {U'′', "{}'"},
    {U'…', "\\ldots"}, {U'−', "-"}, {U'ᵢ', "{}_i"}, {U'<', "<"}, {U'>', ">"}, {U'|', "\\mid"},
    {U'{', "\\lbrace"}, {U'}', "\\rbrace"}, {U'\\', "\\backslash"},
    {U'α', "\\alpha"}, {U'β', "\\beta"}, {U'γ', "\\gamma"}, {U'δ', "\\delta"},
    {U'ε', "\\varepsilon"}, {U'ζ', "\\zeta"}, {U'η', "\\eta"}, {U'θ', "\\theta"}, {U'ι', "\\iota"},
    {U'κ', "\\kappa"}, {U'λ', "\\lambda"}, {U'μ', "\\mu"}, {U'µ', "\\mu"}, {U'ν', "\\nu"},
    {U'ξ', "\\xi"}, {U'ο', "o"}, {U'π', "\\pi"}, {U'ρ', "\\rho"}, {U'ς', "\\varsigma"},
    {U'σ', "\\sigma"}, {U'τ', "\\tau"}, {U'υ', "\\upsilon"}, {U'φ', "\\varphi"}, {U'χ', "\\chi"},
    {U'ψ', "\\psi"}, {U'ω', "\\omega"}, {U'Α', "A"}, {U'Β', "B"}, {U'Γ', "\\Gamma"},
    {U'Δ', "\\Delta"}, {U'Ε', "E"}, {U'Ζ', "Z"}, {U'Η', "H"}, {U'Θ', "\\Theta"}, {U'Ι', "I"},
    {U'Κ', "K"}, {U'Λ', "\\Lambda"}, {U'Μ', "M"}, {U'Ν', "N"}, {U'Ξ', "\\Xi"}, {U'Ο', "O"},
    {U'Π', "\\Pi"}, {U'Ρ', "P"}, {U'Σ', "\\Sigma"}, {U'Τ', "T"}, {U'Υ', "\\Upsilon"},
    {U'Φ', "\\Phi"}, {U'Χ', "X"}, {U'Ψ', "\\Psi"}, {U'Ω', "\\Omega"},
};
// clang-format on

const char *formula_symbol(int32_t character) {
    for (size_t i = 0; i < COUNT_OF(symbols); i++)
        if (symbols[i].character == (uint32_t)character)
            return symbols[i].code;
    return NULL;
}

GlyphSpan glyphs_of(const Transcript *transcript, Words words, Arena *arena, Buffer *out) {
    static const Glyph none;
    VEC(Glyph) glyphs = {0};
    for (Letters letter = letters_of(transcript, words, out); letters_next(&letter);)
        out->status =
            out->status != STATUS_OK
                ? out->status
                : VEC_PUSH(arena, &glyphs,
                           (Glyph){letter.character, (uint8_t)letter.style, letter.lowered});
    return glyphs.count && out->status == STATUS_OK
               ? (GlyphSpan){glyphs.at, glyphs.at + glyphs.count}
               : (GlyphSpan){&none, &none};
}

void glyph_put(const Glyph *glyph, Buffer *out) {
    utf8proc_uint8_t bytes[4];
    buffer_add(out, (const char *)bytes, (size_t)utf8proc_encode_char(glyph->character, bytes));
}

static bool is_among(const Glyph *glyph, const uint_least32_t *characters) {
    while (*characters && *characters != (uint_least32_t)glyph->character)
        characters++;
    return *characters != 0;
}

static bool is_name(const Glyph *glyph) {
    const unsigned meaning = glyph->style & STYLE_MEANING_MASK;
    return meaning >= STYLE_CONCEPT && meaning <= STYLE_MARK;
}

static bool is_users(const Glyph *glyph) {
    return is_name(glyph) && glyph->style & STYLE_VERBATIM && !is_among(glyph, U"⊤⊥");
}

static bool is_space(const Glyph *glyph) {
    return glyph->character == ' ' && !is_users(glyph);
}

static bool is_latin(const Glyph *glyph) {
    return glyph->character < 0x80 && isalpha(glyph->character);
}

static bool is_digit(const Glyph *glyph) {
    return glyph->character >= '0' && glyph->character <= '9';
}

static bool is_index(const Glyph *glyph) {
    return glyph->character >= (int32_t)U'₀' && glyph->character <= (int32_t)U'₉';
}

static bool is_operator(const Glyph *glyph) {
    return !is_users(glyph) && is_among(glyph, U"⊑⊒⊓⊔≡≈≉∨∧→←↦∘≻≠∈∉⊆×⋈⇒↔<>=|");
}

// Variables and functions have no style of their own, but are single letters.
static bool is_mathematical(GlyphSpan word) {
    bool has_variable = false, has_prose = false, is_applied = false;
    for (const Glyph *glyph = word.at; glyph < word.end; glyph++) {
        const bool alone = (glyph == word.at || !is_latin(glyph - 1)) &&
                           (glyph + 1 == word.end || !is_latin(glyph + 1));
        const bool ours = !(glyph->style & STYLE_VERBATIM);
        if (is_name(glyph) || glyph->lowered ||
            (ours && (is_index(glyph) || (word.end - word.at == 1 && is_operator(glyph)) ||
                      (glyph->character >= 0x80 && glyph->character != U'…' &&
                       formula_symbol(glyph->character)))))
            return true;
        has_variable |= ours && alone && is_among(glyph, U"fghxyz");
        has_prose |= is_latin(glyph) && !alone;
        is_applied |= ours && glyph->character == '(' && glyph > word.at && is_latin(glyph - 1);
    }
    return has_variable + is_applied + !has_prose >= 2;
}

GlyphSpan formula_at(GlyphSpan line) {
    GlyphSpan formula = {line.at, line.at}, word = formula;
    for (const Glyph *breakable = line.at; word.at < line.end; word.at = word.end + 1) {
        for (word.end = word.at; word.end < line.end && !is_space(word.end);)
            word.end++;
        if (!is_mathematical(word) ||
            (word.at - breakable > LONGEST_UNBROKEN && !is_operator(word.at)))
            break;
        breakable = is_operator(word.at) ? word.at : breakable;
        formula.end = word.end;
        if (word.end == line.end || (!is_name(word.end - 1) && is_among(word.end - 1, U".;")))
            break;
    }
    while (formula.end - formula.at > 1 && !is_name(formula.end - 1) &&
           is_among(formula.end - 1, U".,;:"))
        formula.end--;
    return formula;
}

bool formula_is_portable(GlyphSpan formula) {
    for (const Glyph *glyph = formula.at; glyph < formula.end; glyph++) {
        const utf8proc_category_t category = utf8proc_category(glyph->character);
        const bool is_plain =
            is_digit(glyph) || is_index(glyph) || is_among(glyph, U" -⁻⊤⊥") ||
            (category >= UTF8PROC_CATEGORY_LU && category <= UTF8PROC_CATEGORY_LO);
        if (!is_plain && (glyph->style & STYLE_VERBATIM || is_among(glyph, U"$`\"#%&*<@^_~")))
            return false;
    }
    return true;
}

typedef struct Setter {
    const Glyph *at, *end;
    NameWriter *put_name;
    Buffer *out;
    const Glyph *underlined_from; // or NULL
    bool lowered;
    char script; // the _ or ^ that was set last, if nothing came after it
} Setter;

// A command that ends in a letter would swallow the next one.
static void put_code(Setter *setter, const char *code) {
    const Buffer *out = setter->out;
    size_t letters = 0;
    while (letters < out->length && isalpha((unsigned char)out->bytes[out->length - 1 - letters]))
        letters++;
    if (isalpha((unsigned char)*code) && letters > 0 && letters < out->length &&
        out->bytes[out->length - 1 - letters] == '\\')
        buffer_char(setter->out, ' ');
    buffer_put(setter->out, code);
    setter->script = '\0';
}

static void begin_script(Setter *setter, char script) {
    buffer_printf(setter->out, "%s%c", setter->script ? "{}" : "", script);
    setter->script = '\0';
}

static void set_groups(Setter *setter, bool underlined, bool lowered) {
    const bool changes_line = underlined != (setter->underlined_from != NULL);
    if (setter->lowered && (!lowered || changes_line)) {
        put_code(setter, "}");
        setter->script = '_';
        setter->lowered = false;
    }
    if (changes_line) {
        put_code(setter, underlined ? "\\underline{" : "}");
        setter->underlined_from = underlined ? setter->at : NULL;
    }
    if (lowered && !setter->lowered) {
        begin_script(setter, '_');
        put_code(setter, "{");
        setter->lowered = true;
    }
}

// A user's name, or else a run of letters and digits.
static void set_word(Setter *setter) {
    GlyphSpan word = {setter->at, setter->at};
    bool is_simple = is_latin(word.at);
    char letters[LONGEST_NAME + 1] = {0};
    for (; word.end < setter->end && word.end - word.at < LONGEST_NAME; word.end++) {
        const bool is_alphanumeric = is_latin(word.end) || is_digit(word.end);
        if (word.end->style != word.at->style || word.end->lowered != word.at->lowered ||
            is_index(word.end) || word.end->character == U'⁻' ||
            (!is_alphanumeric && !is_users(word.end)))
            break;
        is_simple &= is_alphanumeric;
        letters[word.end - word.at] = (char)word.end->character;
    }
    if (is_simple && word.end - word.at == 1) {
        put_code(setter, letters);
    } else {
        put_code(setter, !is_simple ? "\\textit{" : is_name(word.at) ? "\\mathit{" : "\\mathrm{");
        if (is_simple)
            buffer_put(setter->out, letters);
        else
            setter->put_name(word, setter->out);
        put_code(setter, "}");
    }
    setter->at = word.end;
    if (word.end - word.at == LONGEST_NAME) {
        set_groups(setter, false, false);
        put_code(setter, "\\allowbreak");
    }
}

static void set_index(Setter *setter) {
    const bool is_long = setter->at + 1 < setter->end && is_index(setter->at + 1);
    begin_script(setter, '_');
    buffer_put(setter->out, is_long ? "{" : "");
    for (; setter->at < setter->end && is_index(setter->at); setter->at++)
        buffer_char(setter->out, (char)('0' + setter->at->character - (int32_t)U'₀'));
    buffer_put(setter->out, is_long ? "}" : "");
    setter->script = '_';
}

static void set_space(Setter *setter, const Glyph *space) {
    if (setter->underlined_from && space - setter->underlined_from > LONGEST_UNBROKEN) {
        set_groups(setter, false, false);
        put_code(setter, "\\allowbreak");
    }
    const bool spaced =
        is_operator(space - 1) || is_operator(space + 1) || space[-1].character == ',';
    put_code(setter, spaced ? " " : "\\ ");
}

static void set_sign(Setter *setter) {
    const Glyph *sign = setter->at++;
    const char *code = formula_symbol(sign->character), plain[] = {(char)sign->character, '\0'};
    if (sign->character == U'⁻') {
        begin_script(setter, '^');
        put_code(setter, "-");
        setter->script = '^';
    } else if (is_space(sign)) {
        set_space(setter, sign);
    } else if (is_among(sign, U"≥≤") && setter->at < setter->end && is_digit(setter->at)) {
        put_code(setter, sign->character == U'≥' ? "{\\geq}" : "{\\leq}");
    } else if (sign->character == ':') {
        put_code(setter, "{:}");
    } else if (code || is_digit(sign) || is_among(sign, U"()[].,;=+-*/?!")) {
        put_code(setter, code ? code : plain);
    } else {
        put_code(setter, "\\textrm{");
        setter->put_name((GlyphSpan){sign, setter->at}, setter->out);
        put_code(setter, "}");
    }
}

void formula_put(GlyphSpan formula, NameWriter *put_name, Buffer *out) {
    Setter setter = {formula.at, formula.end, put_name, out, NULL, false, '\0'};
    while (setter.at < setter.end) {
        const Glyph *glyph = setter.at;
        set_groups(&setter, glyph->style & STYLE_UNDERLINED, glyph->lowered);
        if (is_index(glyph))
            set_index(&setter);
        else if (is_latin(glyph) || (is_users(glyph) && glyph->character != U'⁻'))
            set_word(&setter);
        else
            set_sign(&setter);
    }
    set_groups(&setter, false, false);
}

static bool is_blank(const Glyph *glyph) {
    return !is_users(glyph) && is_among(glyph, U" │├└─");
}

bool take_screen_cell(GlyphSpan *line, GlyphSpan *cell, uint32_t *column) {
    for (; line->at < line->end && is_blank(line->at); line->at++)
        ++*column;
    cell->at = cell->end = line->at;
    for (; line->at < line->end && line->at - cell->end < 2; line->at++)
        cell->end = is_blank(line->at) ? cell->end : line->at + 1;
    line->at = cell->end;
    return cell->at < cell->end;
}
