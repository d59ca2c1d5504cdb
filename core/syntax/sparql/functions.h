// The operators, functions and aggregates of SPARQL 1.1, declared once.
#ifndef DLREPL_SPARQL_FUNCTIONS_H
#define DLREPL_SPARQL_FUNCTIONS_H

enum { ANY_ARITY = 100000 };

// X(name, fewest arguments, most arguments). Each is spelled as it is named.
// clang-format off
#define SPARQL_FUNCTIONS(X) \
    /* These need not have a value for every argument. */ \
    X(BOUND, 1, 1) X(IF, 3, 3) X(COALESCE, 0, ANY_ARITY) \
    /* On terms. */ \
    X(SAMETERM, 2, 2) X(ISIRI, 1, 1) X(ISURI, 1, 1) X(ISBLANK, 1, 1) X(ISLITERAL, 1, 1) \
    X(ISNUMERIC, 1, 1) X(STR, 1, 1) X(LANG, 1, 1) X(DATATYPE, 1, 1) X(IRI, 1, 1) X(URI, 1, 1) \
    X(STRDT, 2, 2) X(STRLANG, 2, 2) \
    /* With a new value at each call. */ \
    X(BNODE, 0, 1) X(UUID, 0, 0) X(STRUUID, 0, 0) X(RAND, 0, 0) \
    /* On strings. */ \
    X(STRLEN, 1, 1) X(SUBSTR, 2, 3) X(UCASE, 1, 1) X(LCASE, 1, 1) X(STRSTARTS, 2, 2) \
    X(STRENDS, 2, 2) X(CONTAINS, 2, 2) X(STRBEFORE, 2, 2) X(STRAFTER, 2, 2) \
    X(ENCODE_FOR_URI, 1, 1) X(CONCAT, 0, ANY_ARITY) X(LANGMATCHES, 2, 2) \
    X(MD5, 1, 1) X(SHA1, 1, 1) X(SHA256, 1, 1) X(SHA384, 1, 1) X(SHA512, 1, 1) \
    X(REGEX, 2, 3) X(REPLACE, 3, 4) \
    /* On numbers. */ \
    X(ABS, 1, 1) X(ROUND, 1, 1) X(CEIL, 1, 1) X(FLOOR, 1, 1) \
    /* On dates and times. */ \
    X(NOW, 0, 0) X(YEAR, 1, 1) X(MONTH, 1, 1) X(DAY, 1, 1) X(HOURS, 1, 1) X(MINUTES, 1, 1) \
    X(SECONDS, 1, 1) X(TIMEZONE, 1, 1) X(TZ, 1, 1) \
    /* Aggregates. */ \
    X(COUNT, 1, 1) X(SUM, 1, 1) X(AVG, 1, 1) X(MIN, 1, 1) X(MAX, 1, 1) X(SAMPLE, 1, 1) \
    X(GROUP_CONCAT, 1, 1)

typedef enum SparqlFunction {
    FUNCTION_TERM, FUNCTION_EXISTS, FUNCTION_OR, FUNCTION_AND, FUNCTION_IN,
#define X(name, fewest, most) FUNCTION_##name,
    SPARQL_FUNCTIONS(X)
#undef X
    FUNCTION_NOT, FUNCTION_CAST,
    FUNCTION_EQUAL, FUNCTION_UNEQUAL, FUNCTION_LESS, FUNCTION_AT_MOST, FUNCTION_GREATER,
    FUNCTION_AT_LEAST,
    FUNCTION_ADD, FUNCTION_SUBTRACT, FUNCTION_MULTIPLY, FUNCTION_DIVIDE, FUNCTION_PLUS,
    FUNCTION_MINUS,
} SparqlFunction;
// clang-format on

#endif
