// Making terms, and the functions on terms (section 17.4.2 of the standard).
#include <inttypes.h>
#include <time.h>

#include "core/sparql/functions.h"

// The scope of the blank nodes that a query makes, which no document has.
enum { SCOPE_OF_QUERIES = INT32_MAX };

static Status datatype_named(Evaluator *evaluator, const char *iri, Expr *datatype) {
    return store_name(evaluator->store, OP_DATATYPE, iri, strlen(iri), datatype);
}

Status functions_open(Evaluator *evaluator) {
    struct timespec now = {0};
    TRY(NEW(&evaluator->arena, evaluator->functions, 1));
    Functions *functions = evaluator->functions;
    functions->text = buffer_new(&evaluator->arena);
    (void)timespec_get(&now, TIME_UTC);
    functions->random = hash_mix((uint64_t)now.tv_sec, (uint64_t)now.tv_nsec);
    for (uint32_t truth = 0; truth < 2; truth++) {
        buffer_put(functions_buffer(evaluator), truth ? "true" : "false");
        TRY(make_typed(evaluator, &functions->text, XSD_NS "boolean", &functions->truths[truth]));
    }
    TRY(datatype_named(evaluator, XSD_NS "integer", &functions->integer));
    return datatype_named(evaluator, XSD_NS "decimal", &functions->decimal);
}

void functions_end_solution(Evaluator *evaluator) {
    if (evaluator->functions->blanks.count > 0)
        map_clear(&evaluator->functions->blanks);
}

Buffer *functions_buffer(Evaluator *evaluator) {
    buffer_truncate(&evaluator->functions->text, 0);
    return &evaluator->functions->text;
}

Status make_literal(Evaluator *evaluator, const Buffer *text, Expr tag, RdfTerm *literal) {
    TRY(text->status);
    if (text->length > LIMIT_TOKEN_BYTES)
        return task_fail(evaluator->task, STATUS_GAVE_UP, "the query makes a string of over %d MiB",
                         LIMIT_TOKEN_BYTES >> 20);
    return store_literal(evaluator->store, buffer_string(text), text->length, tag, literal);
}

Status make_typed(Evaluator *evaluator, const Buffer *text, const char *datatype,
                  RdfTerm *literal) {
    Expr tag;
    TRY(datatype_named(evaluator, datatype, &tag));
    return make_literal(evaluator, text, tag, literal);
}

Status make_integer(Evaluator *evaluator, int64_t value, RdfTerm *literal) {
    Buffer *text = functions_buffer(evaluator);
    buffer_printf(text, "%" PRId64, value);
    return make_literal(evaluator, text, evaluator->functions->integer, literal);
}

Status make_blank(Evaluator *evaluator, RdfTerm *blank) {
    Buffer *label = functions_buffer(evaluator);
    buffer_printf(label, "new%u", ++evaluator->blank_count);
    TRY(label->status);
    return store_anonymous(evaluator->store, label->bytes, label->length, SCOPE_OF_QUERIES, blank);
}

Status apply_truth(const Application *application, bool truth) {
    *application->result = application->evaluator->functions->truths[truth];
    return STATUS_OK;
}

Status term_inspect(Evaluator *evaluator, RdfTerm term, LiteralInfo *info) {
    *info = (LiteralInfo){VALUES_OPAQUE, term, NULL};
    return term_is_literal(evaluator->store, term)
               ? literal_inspect(evaluator->datatypes, evaluator->task, term, info)
               : STATUS_OK;
}

static Status retag(const Application *application, Expr leaf, Expr tag) {
    Store *store = application->evaluator->store;
    return store_literal(store, leaf_text(store, leaf), leaf_length(store, leaf), tag,
                         application->result);
}

static Status apply_lang(const Application *application) {
    Store *store = application->evaluator->store;
    const Expr tag = leaf_tag(store, application->at[0]);
    return expr_op(store, tag) == OP_LANGUAGE
               ? retag(application, tag, EXPR_XSD_STRING)
               : store_literal(store, "", 0, EXPR_XSD_STRING, application->result);
}

static Status apply_datatype(const Application *application) {
    const Store *store = application->evaluator->store;
    const Expr tag = leaf_tag(store, application->at[0]);
    const char *iri =
        expr_op(store, tag) == OP_LANGUAGE ? RDF_NS "langString" : leaf_text(store, tag);
    return evaluator_iri(application->evaluator, iri, strlen(iri), application->result);
}

static Status apply_iri(const Application *application) {
    Evaluator *evaluator = application->evaluator;
    const RdfTerm term = application->at[0];
    Buffer *iri = functions_buffer(evaluator);
    if (!term_is_simple(evaluator->store, term)) {
        *application->result = term_is_iri(evaluator->store, term) ? term : EXPR_NONE;
        return STATUS_OK;
    }
    sparql_add_iri(evaluator->sparql, leaf_text(evaluator->store, term), iri);
    TRY(iri->status);
    return evaluator_iri(evaluator, buffer_string(iri), iri->length, application->result);
}

// STRDT and STRLANG.
static Status apply_tag(const Application *application) {
    Store *store = application->evaluator->store;
    const RdfTerm text = application->at[0], tag = application->at[1];
    const bool typed = application->function == FUNCTION_STRDT;
    Expr datatype = EXPR_NONE;
    if (!term_is_simple(store, text) ||
        !(typed ? term_is_iri(store, tag) : term_is_simple(store, tag) && leaf_length(store, tag)))
        return STATUS_OK;
    TRY(typed ? datatype_named(application->evaluator, leaf_text(store, tag), &datatype)
              : STATUS_OK);
    return literal_of(store, leaf_text(store, text), leaf_length(store, text), datatype,
                      typed ? "" : leaf_text(store, tag), application->result);
}

static Status apply_bnode(const Application *application) {
    Evaluator *evaluator = application->evaluator;
    Map *blanks = &evaluator->functions->blanks;
    if (application->count == 0)
        return make_blank(evaluator, application->result);
    const RdfTerm label = application->at[0];
    if (!term_is_simple(evaluator->store, label))
        return STATUS_OK;
    *application->result = map_get(blanks, label);
    TRY(*application->result == ID_NONE ? make_blank(evaluator, application->result) : STATUS_OK);
    return map_put(&evaluator->arena, blanks, label, *application->result);
}

static Status apply_random(const Application *application) {
    Evaluator *evaluator = application->evaluator;
    const uint64_t high = hash_mix(1, ++evaluator->functions->random), low = hash_mix(2, high);
    Buffer *text = functions_buffer(evaluator);
    if (application->function == FUNCTION_RAND) {
        buffer_printf(text, "0.%015" PRIu64, high % UINT64_C(1000000000000000));
        return make_typed(evaluator, text, XSD_NS "double", application->result);
    }
    buffer_put(text, application->function == FUNCTION_UUID ? "urn:uuid:" : "");
    buffer_printf(text, "%08" PRIx64 "-%04" PRIx64 "-4%03" PRIx64 "-%04" PRIx64 "-%012" PRIx64,
                  high >> 32, high >> 16 & 0xFFFF, high & 0xFFF, 0x8000 | low >> 50,
                  low & UINT64_C(0xFFFFFFFFFFFF));
    TRY(text->status);
    return application->function == FUNCTION_UUID
               ? evaluator_iri(evaluator, text->bytes, text->length, application->result)
               : make_literal(evaluator, text, EXPR_XSD_STRING, application->result);
}

Status apply_to_terms(const Application *application) {
    const Store *store = application->evaluator->store;
    const RdfTerm term = application->count ? application->at[0] : EXPR_NONE;
    LiteralInfo info;
    switch (application->function) {
    case FUNCTION_SAMETERM:
        return apply_truth(application, term == application->at[1]);
    case FUNCTION_ISIRI:
    case FUNCTION_ISURI:
        return apply_truth(application, term_is_iri(store, term));
    case FUNCTION_ISBLANK:
        return apply_truth(application, term_is_blank(store, term));
    case FUNCTION_ISLITERAL:
        return apply_truth(application, term_is_literal(store, term));
    case FUNCTION_ISNUMERIC:
        TRY(term_inspect(application->evaluator, term, &info));
        return apply_truth(application, space_is_number(info.space));
    case FUNCTION_STR:
        return term_is_blank(store, term) ? STATUS_OK : retag(application, term, EXPR_XSD_STRING);
    case FUNCTION_LANG:
        return term_is_literal(store, term) ? apply_lang(application) : STATUS_OK;
    case FUNCTION_DATATYPE:
        return term_is_literal(store, term) ? apply_datatype(application) : STATUS_OK;
    case FUNCTION_IRI:
    case FUNCTION_URI:
        return apply_iri(application);
    case FUNCTION_STRDT:
    case FUNCTION_STRLANG:
        return apply_tag(application);
    case FUNCTION_BNODE:
        return apply_bnode(application);
    default:
        return apply_random(application);
    }
}
