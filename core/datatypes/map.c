// The OWL 2 datatype map (section 4 of the Structural Specification), and the dates, times and
// durations that ontologies use beside it.
#include "core/datatypes/value.h"

#define INTEGERS(name, from, to, range) \
    { XSD_NS name, VALUES_REAL, .least = (from), .most = (to), .defect = "is " range }
#define BETWEEN(name, from, to) INTEGERS(name, from, to, "not between " from " and " to)
#define STRINGS(name, form, what) \
    { XSD_NS name, VALUES_STRING, .pattern = (form), .defect = (what) }

// The first row of each space and kind of number is the widest.
static const Datatype map[] = {
    {XSD_NS "string", .space = VALUES_STRING},
    {XSD_NS "integer", VALUES_REAL, .kind = NUMBER_INTEGER},
    {XSD_NS "decimal", VALUES_REAL, .kind = NUMBER_DECIMAL},
    {OWL_NS "rational", VALUES_REAL, .kind = NUMBER_RATIONAL},
    {OWL_NS "real", VALUES_REAL, .kind = NUMBER_REAL},
    {XSD_NS "float", .space = VALUES_FLOAT},
    {XSD_NS "double", .space = VALUES_DOUBLE},
    {XSD_NS "boolean", .space = VALUES_BOOLEAN},
    {XSD_NS "dateTime", .space = VALUES_DATE_TIME},
    {XSD_NS "date", .space = VALUES_DATE},
    {XSD_NS "time", .space = VALUES_TIME},
    {XSD_NS "gYear", .space = VALUES_YEAR},
    {XSD_NS "gYearMonth", .space = VALUES_YEAR_MONTH},
    {XSD_NS "gMonth", .space = VALUES_MONTH},
    {XSD_NS "gMonthDay", .space = VALUES_MONTH_DAY},
    {XSD_NS "gDay", .space = VALUES_DAY},
    {XSD_NS "duration", .space = VALUES_DURATION},
    {XSD_NS "anyURI", .space = VALUES_URI},
    {XSD_NS "hexBinary", .space = VALUES_HEX_BINARY},
    {XSD_NS "base64Binary", .space = VALUES_BASE64_BINARY},
    {RDF_NS "XMLLiteral", .space = VALUES_XML},
    {RDF_NS "langString", .space = VALUES_TAGGED_STRING},
    {OTHER_DATATYPE, .space = VALUES_OTHER},
    {RDF_NS "PlainLiteral", VALUES_STRING, .variety = WITH_TAGS},
    {XSD_NS "dateTimeStamp", VALUES_DATE_TIME, .variety = WITH_ZONE, .defect = "has no time zone"},
    {XSD_NS "dayTimeDuration", VALUES_DURATION, .variety = WITHOUT_MONTHS,
     .defect = "has years or months"},
    {XSD_NS "yearMonthDuration", VALUES_DURATION, .variety = ONLY_MONTHS,
     .defect = "has more than years and months"},
    INTEGERS("nonNegativeInteger", "0", NULL, "negative"),
    INTEGERS("positiveInteger", "1", NULL, "not positive"),
    INTEGERS("nonPositiveInteger", NULL, "0", "positive"),
    INTEGERS("negativeInteger", NULL, "-1", "not negative"),
    BETWEEN("long", "-9223372036854775808", "9223372036854775807"),
    BETWEEN("int", "-2147483648", "2147483647"),
    BETWEEN("short", "-32768", "32767"),
    BETWEEN("byte", "-128", "127"),
    BETWEEN("unsignedLong", "0", "18446744073709551615"),
    BETWEEN("unsignedInt", "0", "4294967295"),
    BETWEEN("unsignedShort", "0", "65535"),
    BETWEEN("unsignedByte", "0", "255"),
    STRINGS("normalizedString", "[^\\t\\n\\r]*", "has a tab or a line break"),
    STRINGS("token", "(\\S+( \\S+)*)?", "has white space other than single spaces between words"),
    STRINGS("language", "[a-zA-Z]{1,8}(-[a-zA-Z0-9]{1,8})*", "is not a language tag such as en-GB"),
    STRINGS("Name", "\\i\\c*", "is not an XML name"),
    STRINGS("NCName", "[\\i-[:]][\\c-[:]]*", "is not an XML name without a colon"),
    STRINGS("NMTOKEN", "\\c+", "is not made of the characters of XML names"),
};

Status datatype_find(Datatypes *datatypes, Expr datatype, const Datatype **row) {
    const uint32_t index = leaf_index(datatypes->store, datatype);
    assert(expr_op(datatypes->store, datatype) == OP_DATATYPE);
    if (index >= datatypes->rows.count)
        TRY(VEC_RESIZE(datatypes->arena, &datatypes->rows, index + 1));
    uint32_t *known = &datatypes->rows.at[index];
    for (uint32_t i = 0; *known == 0; i++)
        if (i == COUNT_OF(map) || strcmp(map[i].iri, leaf_text(datatypes->store, datatype)) == 0)
            *known = i == COUNT_OF(map) ? ID_NONE : i + 1;
    *row = *known == ID_NONE ? NULL : &map[*known - 1];
    return STATUS_OK;
}

const char *datatype_iri(const Value *value) {
    const Datatype *row = map;
    assert(value->space != VALUES_OPAQUE);
    while (row->space != value->space || (row->space == VALUES_REAL && row->kind != value->kind))
        row++;
    return row->iri;
}
