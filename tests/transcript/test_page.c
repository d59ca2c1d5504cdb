// The page in headless Chromium. A script is added that acts as a student and notes what is seen.
#include <stdio.h>
#include <unistd.h>

#include "tests/transcript/exporting.h"

static const char student[] =
    "<script>{\n"
    "/** @type {(selector: string) => number} */\n"
    "const visible = selector =>\n"
    "  [...document.querySelectorAll(selector)].filter(line => line.checkVisibility()).length;\n"
    "/** @type {(key: string) => boolean} */\n"
    "const press = key => dispatchEvent(new KeyboardEvent('keydown', {key}));\n"
    "/** @type {(id: string) => void} */\n"
    "const click = id => document.getElementById(id).click();\n"
    "/** @type {string[]} */\n"
    "const notes = [];\n"
    "/** @type {(when: string) => number} */\n"
    "const note = when => notes.push(`${when}: ${document.getElementById('place').textContent}, ` "
    "+\n"
    "  `rows ${visible('.row')}, new ${visible('.row.now')}, used ${visible('.row.used')}, ` +\n"
    "  `branches ${visible('.tree [data-id]')}, details ${visible('pre')}.`);\n"
    "note('open');\n"
    "click('first'); note('first');\n"
    "press('ArrowLeft'); note('before the first');\n"
    "click('step'); note('step');\n"
    "press('ArrowRight'); note('right');\n"
    "click('back'); note('back');\n"
    "press('End'); note('end');\n"
    "click('fold'); note('fold');\n"
    "document.querySelector('.tree summary').click(); note('root');\n"
    "press('u'); note('unfold');\n"
    "document.querySelector('summary.row').click(); note('why');\n"
    "notes.push(`scripts ${document.scripts.length}, bold ${visible('b')}, ` +\n"
    "  `named ${document.querySelector('main').innerText.includes('<\\/script><b>&amp;')}.`);\n"
    "document.documentElement.textContent = notes.join('\\n');\n"
    "}</script>\n";

static const char *visit(const char *page, const char *fragment) {
    FILE *file = fopen("visit.html", "w");
    REQUIRE(file && fprintf(file, "%s%s", page, student) > 0 && fclose(file) == 0, "cannot write");
    return shell(NULL,
                 "chromium --headless --disable-gpu --disable-quic --no-first-run "
                 "--disable-background-networking --disable-component-update --disable-sync %s "
                 "--user-data-dir='%s' --dump-dom 'file://%s%s' 2>/dev/null",
                 geteuid() == 0 ? "--no-sandbox" : "", temp_path("profile"),
                 temp_path("visit.html"), fragment);
}

START_TEST(judged_a_student_steps_and_folds) {
    Console *console = console_after("A ⊑ B\nB ⊑ ⊥\nA(a)\nrun");
    const char *page = export_as(console, "html", "proof");
    ASSERT_LACKS(page, "src=");
    ASSERT_LACKS(page, "href=");
    ASSERT_LACKS(page, "url(");
    const char *notes = visit(page, "");
    ASSERT_CONTAINS(notes, "open: Step 0 of 2, rows 3, new 0, used 0, branches 5, details 0.");
    ASSERT_CONTAINS(notes, "\nfirst: Step 0 of 2, rows 3, new 0, used 0,");
    ASSERT_CONTAINS(notes, "before the first: Step 0 of 2, rows 3,");
    ASSERT_CONTAINS(notes, "step: Step 1 of 2, rows 4, new 1, used 2,");
    ASSERT_CONTAINS(notes, "right: Step 2 of 2, rows 5,");
    ASSERT_CONTAINS(notes, "back: Step 1 of 2, rows 4,");
    ASSERT_CONTAINS(notes, "end: Step 2 of 2, rows 5,");
    ASSERT_CONTAINS(notes, "\nfold: Step 2 of 2, rows 5, new 1, used 2, branches 1,");
    ASSERT_CONTAINS(notes, "root: Step 2 of 2, rows 5, new 1, used 2, branches 3,");
    ASSERT_CONTAINS(notes, "unfold: Step 2 of 2, rows 5, new 1, used 2, branches 5,");
    ASSERT_CONTAINS(notes, "branches 5, details 1.");
    console_close(console);
}
END_TEST

START_TEST(judged_names_stay_text_and_an_address_names_a_step) {
    Console *console = console_with_awkward_names();
    const char *notes = visit(export_as(console, "html", "explanation"), "#1");
    ASSERT_CONTAINS(notes, "open: Step 1 of ");
    ASSERT_CONTAINS(notes, "scripts 2, bold 0, named true.");
    console_close(console);
}
END_TEST

SUITE(transcript_page, judged_a_student_steps_and_folds,
      judged_names_stay_text_and_an_address_names_a_step)
