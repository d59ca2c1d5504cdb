// What release 1 saved still opens, and what it replied still holds. A reply may gain fields and
// change its wording; `record` made the files.
#include <glob.h>
#include <jansson.h>
#include <unistd.h>

#include "tests/support/support.h"

// Words for people, and results that are one choice among many: only their form must stay.
static bool is_free(const char *key, const json_t *object) {
    static const char *const keys[] = {"message", "proof", "refutations", "model",
                                       "repairs", "claim", "logic",       "assumed"};
    for (size_t i = 0; i < COUNT_OF(keys); i++)
        if (strcmp(key, keys[i]) == 0)
            return true;
    return strcmp(key, "text") == 0 &&
           (json_object_get(object, "status") || json_object_get(object, "event") ||
            json_object_get(object, "functional"));
}

// Each returns the key of a field that no longer holds, or NULL.
static const char *broken_value(const char *key, json_t *then, json_t *now, bool form_only);

static const char *broken_object(json_t *then, json_t *now, bool form_only) {
    const char *key, *broken = NULL;
    json_t *value;
    json_object_foreach(then, key, value) {
        json_t *present = json_object_get(now, key);
        const bool may_rise = strcmp(key, "complete") == 0 && json_is_false(value);
        if (!broken)
            broken = broken_value(key, value, present, form_only || may_rise || is_free(key, then));
    }
    return broken;
}

static const char *broken_array(const char *key, json_t *then, json_t *now, bool form_only) {
    const size_t count = MIN_OF(json_array_size(then), json_array_size(now));
    if (!form_only && json_array_size(then) != json_array_size(now))
        return key;
    const char *broken = NULL;
    for (size_t i = 0; i < (form_only ? MIN_OF(count, 1) : count) && !broken; i++)
        broken = broken_value(key, json_array_get(then, i), json_array_get(now, i), form_only);
    return broken;
}

static const char *broken_value(const char *key, json_t *then, json_t *now, bool form_only) {
    if (json_is_object(then) && json_is_object(now))
        return broken_object(then, now, form_only);
    if (json_is_array(then) && json_is_array(now))
        return broken_array(key, then, now, form_only);
    const bool same_type = now && (json_typeof(then) == json_typeof(now) ||
                                   (json_is_boolean(then) && json_is_boolean(now)));
    return same_type && (form_only || json_equal(then, now)) ? NULL : key;
}

static const char *broken_reply(const char *then, const char *now) {
    json_t *recorded = json_loadb(then, strcspn(then, "\n"), 0, NULL);
    json_t *present = json_loadb(now, strcspn(now, "\n"), 0, NULL);
    REQUIRE(recorded, "a recorded reply is not JSON: %.200s", then);
    const char *broken = broken_value("status", recorded, present, false);
    broken = broken ? shell(NULL, "printf %%s '%s'", broken) : NULL;
    json_decref(recorded);
    json_decref(present);
    return broken;
}

static const char *next_line(const char *text) {
    text += strcspn(text, "\n");
    return text + (*text == '\n');
}

static void replay(const char *path) {
    const char *command = read_file(path);
    const char *then = shell(NULL, "cat %.*s.jsonl", (int)strcspn(path, "."), path);
    const char *now = shell(NULL, "'%s' --json < %s 2>/dev/null", program_path(), path);
    for (; *command; command = next_line(command), then = next_line(then), now = next_line(now)) {
        const char *broken = broken_reply(then, now);
        REQUIRE(!broken, "%s: `%.*s`: the field \"%s\" no longer holds\nthen: %.*s\nnow:  %.*s",
                path, (int)strcspn(command, "\n"), command, broken,
                (int)MIN_OF(strcspn(then, "\n"), 1500), then, (int)MIN_OF(strcspn(now, "\n"), 1500),
                now);
    }
}

static void replay_all(const char *pattern) {
    glob_t found;
    REQUIRE(chdir("tests/compatibility/release-1") == 0, "run the tests from the project's root");
    REQUIRE(glob(pattern, 0, NULL, &found) == 0, "no file matches %s", pattern);
    for (size_t i = 0; i < found.gl_pathc; i++)
        replay(found.gl_pathv[i]);
    globfree(&found);
}

START_TEST(sessions_go_on_with_the_same_steps) {
    replay_all("*-*.in");
}
END_TEST

START_TEST(transcripts_verify) {
    replay_all("transcripts.in");
}
END_TEST

START_TEST(exports_give_the_same_axioms) {
    replay_all("exports.in");
}
END_TEST

START_TEST(replies_keep_their_fields_and_answers) {
    replay_all("replies.in");
}
END_TEST

START_TEST(the_comparison_notices_a_break) {
    const char *then = "{\"status\":\"ok\",\"text\":\"a\",\"rows\":[[\"x\"]],\"model\":{\"n\":1}}";
    ck_assert_ptr_null(broken_reply(
        then, "{\"status\":\"ok\",\"text\":\"b\",\"rows\":[[\"x\"]],\"model\":{\"n\":2},\"m\":0}"));
    ck_assert_str_eq(broken_reply(then, "{\"status\":\"ok\",\"rows\":[[\"x\"]]}"), "text");
    ck_assert_str_eq(broken_reply(then, "{\"status\":\"ok\",\"text\":\"a\",\"rows\":[[\"y\"]]}"),
                     "rows");
    ck_assert_str_eq(
        broken_reply(then, "{\"status\":\"ok\",\"text\":\"a\",\"rows\":[[\"x\"]],\"model\":{}}"),
        "n");
    ck_assert_str_eq(broken_reply(then, "crashed"), "status");
}
END_TEST

SUITE(compatibility_release, sessions_go_on_with_the_same_steps, transcripts_verify,
      exports_give_the_same_axioms, replies_keep_their_fields_and_answers,
      the_comparison_notices_a_break)
