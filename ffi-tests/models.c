/* From a model or a named table to two files, and the way back to the caller's own terms. */

#include "counter.h"

static bool state_is(const reachcert_automaton *automaton, uint32_t state, const char *expected) {
    char name[100];
    reachcert_automaton_state_name(automaton, state, name, sizeof name);
    return strcmp(name, expected) == 0;
}

/* Each format reads back with the same digest, and the certificate is valid for what was read. */
static void files_agree(const reachcert_automaton *automaton) {
    const char *const formats[] = {"json", "dot", "csv", "att", "aut", "plain", "gap"};
    const reachcert_options options = REACHCERT_OPTIONS_INIT;
    reachcert_certificate *certificate = certified(automaton);
    char digest[REACHCERT_DIGEST_SIZE];
    OK(reachcert_automaton_digest(automaton, NULL, digest, NULL));
    for (size_t index = 0; index < COUNT(formats); index++) {
        reachcert_bytes *file = NULL;
        OK(reachcert_automaton_write(automaton, formats[index], NULL, &file, NULL));
        size_t length;
        const uint8_t *data = reachcert_bytes_data(file, &length);
        reachcert_automaton *read = NULL;
        OK(reachcert_automaton_read_with(data, length, NULL, &options, &read, NULL));
        char again[REACHCERT_DIGEST_SIZE];
        OK(reachcert_automaton_digest(read, NULL, again, NULL));
        CHECK(strlen(digest) == 64 && strcmp(digest, again) == 0);
        reachcert_verdict verdict;
        OK(reachcert_verify_with(read, certificate, &options, &verdict, NULL));
        reachcert_automaton_free(read);
        reachcert_bytes_free(file);
    }
    reachcert_certificate_free(certificate);
}

static void lost_names_give_a_warning(void) {
    const char file[] = "digraph { on -> off [label=flip]; off -> on [label=flip] }";
    reachcert_automaton *automaton = NULL;
    OK(reachcert_automaton_read(file, strlen(file), NULL, &automaton, NULL));
    char warning[200];
    size_t length = reachcert_automaton_lost_in(automaton, "plain", warning, sizeof warning);
    CHECK(length == strlen(warning) && strstr(warning, "no names"));
    CHECK(reachcert_automaton_lost_in(automaton, "json", warning, sizeof warning) == 0);
    CHECK(reachcert_automaton_lost_in(automaton, "no such format", NULL, 0) == 0);
    CHECK(reachcert_automaton_lost_in(automaton, NULL, NULL, 0) == 0);
    CHECK(reachcert_automaton_lost_in(NULL, "plain", NULL, 0) == 0);
    reachcert_automaton_free(automaton);
}

/* printf 'RCAUTOM1\1\0\0\0\1\0\0\0\0\0\0\0' | sha256sum */
static void the_digest_is_sha256(void) {
    reachcert_automaton *automaton = NULL;
    OK(reachcert_automaton_read("1 1 0", 5, NULL, &automaton, NULL));
    char digest[REACHCERT_DIGEST_SIZE];
    OK(reachcert_automaton_digest(automaton, NULL, digest, NULL));
    CHECK(!strcmp(digest, "27ca6820806f26d3093e0d3d3777f6aedffa5f2857f90f83a92e15b2a3e80085"));
    CHECK(reachcert_automaton_original_state(automaton, 0) == REACHCERT_NONE);
    reachcert_automaton_free(automaton);
}

static void exploring_with_merged_letters(void) {
    Counter counter;
    reachcert_model model = counter_model(&counter, 12, 5);
    model.flags = REACHCERT_MODEL_MERGE_LETTERS;
    reachcert_automaton *automaton = NULL;
    OK(reachcert_automaton_explore(&model, NULL, &automaton, NULL));
    CHECK(reachcert_automaton_state_count(automaton) == 12);
    CHECK(reachcert_automaton_letter_count(automaton) == 2);

    for (uint32_t value = 0; value < 12; value++) {
        uint32_t state = reachcert_automaton_state_of_bytes(automaton, &value, sizeof value);
        CHECK(state == 11 - value);
        CHECK(reachcert_automaton_original_state(automaton, state) == value);
        size_t length;
        const void *bytes = reachcert_automaton_state_bytes(automaton, state, &length);
        CHECK(value_in(bytes, length) == value);
    }
    CHECK(state_is(automaton, 9, "left10"));
    CHECK(reachcert_automaton_state_of_bytes(automaton, "?", 1) == REACHCERT_NONE);
    CHECK(!reachcert_automaton_state_bytes(automaton, 12, NULL));

    size_t count;
    const uint32_t *nudges = reachcert_automaton_original_letters(automaton, 0, &count);
    CHECK(count == 2 && nudges[0] == 1 && nudges[1] == 3);
    CHECK(reachcert_automaton_letter_of_original(automaton, 4) == 1);
    CHECK(reachcert_automaton_letter_of_original(automaton, 5) == REACHCERT_NONE);
    CHECK(reachcert_automaton_find_letter(automaton, "step0") == 1);
    files_agree(automaton);
    reachcert_automaton_free(automaton);
}

static void a_gap_is_refused_or_completed(void) {
    Counter counter;
    reachcert_model model = counter_model(&counter, 5, 2);
    counter.gap_at = 3;
    reachcert_automaton *automaton = NULL;
    reachcert_error *error = NULL;
    CHECK(reachcert_automaton_explore(&model, NULL, &automaton, &error) && !automaton);
    CHECK(reachcert_error_kind(error) == REACHCERT_KIND_PARTIAL);
    CHECK(reachcert_error_state(error) == 3 && reachcert_error_letter(error) == 1);
    CHECK(!strcmp(reachcert_error_state_name(error), "left2"));
    CHECK(!strcmp(reachcert_error_letter_name(error), "nudge1"));
    size_t length;
    const void *bytes = reachcert_error_state_bytes(error, &length);
    CHECK(value_in(bytes, length) == 3 && reachcert_error_line(error) == 0);
    reachcert_error_free(error);

    model.complete = REACHCERT_COMPLETE_SINK;
    OK(reachcert_automaton_explore(&model, NULL, &automaton, NULL));
    uint32_t sink = reachcert_automaton_next(automaton, 1, 0);
    CHECK(state_is(automaton, sink, "sink") &&
          !reachcert_automaton_state_bytes(automaton, sink, NULL));
    CHECK(reachcert_automaton_transitions_added(automaton) == 1);
    files_agree(automaton);
    reachcert_automaton_free(automaton);
}

static void a_named_table(void) {
    const char *const states[] = {"s10", "s9", "idle"};
    const char *const letters[] = {"go", "back"};
    const uint32_t targets[] = {1, 2, 2, REACHCERT_NONE, 0, 2};
    reachcert_table table = REACHCERT_TABLE_INIT;
    table.states = 3;
    table.letters = 2;
    table.targets = targets;
    table.length = 6;
    table.state_names = states;
    table.letter_names = letters;
    table.complete = REACHCERT_COMPLETE_LOOP;
    reachcert_automaton *automaton = NULL;
    OK(reachcert_automaton_build(&table, NULL, &automaton, NULL));
    for (uint32_t row = 0; row < 3; row++) {
        uint32_t state = reachcert_automaton_state_of_original(automaton, row);
        CHECK(state == 2 - row && state_is(automaton, state, states[row]));
        for (uint32_t column = 0; column < 2; column++) {
            uint32_t letter = reachcert_automaton_letter_of_original(automaton, column);
            uint32_t next = reachcert_automaton_next(automaton, state, letter);
            uint32_t given = targets[2 * row + column];
            uint32_t expected = given == REACHCERT_NONE ? row : given;
            CHECK(reachcert_automaton_original_state(automaton, next) == expected);
        }
    }
    files_agree(automaton);
    reachcert_automaton_free(automaton);
}

static int forgets(void *context, const void *state, size_t length, uint32_t letter,
                   reachcert_reply *reply) {
    (void)state, (void)length, (void)letter, (void)reply;
    return *(int *)context;
}

static int replies_null(void *context, uint32_t letter, reachcert_reply *reply) {
    (void)context, (void)letter;
    return reachcert_reply_text(reply, NULL);
}

static int replies_latin1(void *context, uint32_t letter, reachcert_reply *reply) {
    (void)context;
    return reachcert_reply_text(reply, letter ? "\xe9" : "e");
}

static void explore_fails(reachcert_kind kind, reachcert_model model) {
    reachcert_automaton *automaton = NULL;
    reachcert_error *error = NULL;
    CHECK(reachcert_automaton_explore(&model, NULL, &automaton, &error) && !automaton);
    CHECK(reachcert_error_kind(error) == kind);
    reachcert_error_free(error);
}

#define EXPLORE_FAILS(kind, field, value)         \
    do {                                          \
        reachcert_model changed = model;          \
        changed.field = value;                    \
        explore_fails(REACHCERT_##kind, changed); \
    } while (0)

static void bad_models(void) {
    Counter counter;
    reachcert_model model = counter_model(&counter, 5, 2);
    EXPLORE_FAILS(KIND_INVALID_ARGUMENT, size, 0);
    EXPLORE_FAILS(KIND_INVALID_ARGUMENT, starts, NULL);
    EXPLORE_FAILS(KIND_INVALID_ARGUMENT, start_count, 0);
    EXPLORE_FAILS(KIND_INVALID_ARGUMENT, letters, 0);
    EXPLORE_FAILS(KIND_INVALID_ARGUMENT, successor, NULL);
    EXPLORE_FAILS(KIND_INVALID_ARGUMENT, complete, 3);
    EXPLORE_FAILS(KIND_INVALID_ARGUMENT, flags, 2);
    EXPLORE_FAILS(KIND_INVALID_ARGUMENT, letter_name, replies_null);
    EXPLORE_FAILS(KIND_BAD_NAME, letter_name, replies_latin1);
    EXPLORE_FAILS(KIND_TOO_LARGE, max_states, 4);
    EXPLORE_FAILS(KIND_TOO_LARGE, letters, SIZE_MAX);

    /* Completion must not hide a callback that forgot to reply. */
    int returns[] = {0, 7};
    model.successor = forgets;
    model.complete = REACHCERT_COMPLETE_LOOP;
    EXPLORE_FAILS(KIND_INVALID_ARGUMENT, context, &returns[0]);
    EXPLORE_FAILS(KIND_CANCELLED, context, &returns[1]);

    reachcert_automaton *automaton = NULL;
    INVALID(reachcert_automaton_explore(NULL, NULL, &automaton, &error));
    INVALID(reachcert_automaton_build(NULL, NULL, &automaton, &error));
    CHECK(reachcert_reply_none(NULL) && reachcert_reply_bytes(NULL, "", 0));
}

static void bad_tables(void) {
    const char *const names[][2] = {{"p", "p"}, {"p", NULL}, {"p", ""}, {"p", "\xff"}};
    const uint32_t targets[] = {0, 1};
    reachcert_table table = REACHCERT_TABLE_INIT;
    table.states = 2;
    table.letters = 1;
    table.targets = targets;
    table.length = 2;
    reachcert_automaton *automaton = NULL;
    reachcert_error *why = NULL;
    for (size_t index = 0; index < COUNT(names); index++) {
        table.state_names = names[index];
        CHECK(reachcert_automaton_build(&table, NULL, &automaton, &why));
        CHECK(reachcert_error_kind(why) == REACHCERT_KIND_BAD_NAME &&
              reachcert_error_state(why) == 1);
        reachcert_error_free(why);
    }

    const uint32_t astray[] = {0, 0, 0, 0, 2, 0};
    CHECK(reachcert_automaton_from_table(2, 3, astray, 6, REACHCERT_BY_LETTER, &automaton, &why));
    CHECK(reachcert_error_kind(why) == REACHCERT_KIND_NO_SUCH_TARGET);
    CHECK(reachcert_error_state(why) == 0 && reachcert_error_letter(why) == 2);
    reachcert_error_free(why);
}

static size_t states_times_letters(const char *text, reachcert_read_options options) {
    reachcert_automaton *automaton = NULL;
    OK(reachcert_automaton_read(text, strlen(text), &options, &automaton, NULL));
    size_t states = reachcert_automaton_state_count(automaton);
    size_t letters = reachcert_automaton_letter_count(automaton);
    reachcert_automaton_free(automaton);
    return states * letters;
}

static void reading_options(void) {
    reachcert_read_options options = REACHCERT_READ_OPTIONS_INIT;
    options.flags = REACHCERT_READ_SPLIT_LABELS | REACHCERT_READ_KEEP_PORTS;
    options.output_separator = " / ";
    options.file_name = "machine.att";
    CHECK(states_times_letters("0 1 7\n1 0 7\n", options) == 2);
    options.file_name = NULL;
    CHECK(states_times_letters("digraph { p -> p [label=\"[0-9]\"] }", options) == 10);
    CHECK(states_times_letters("digraph { edge [label=a] m:0 -> m:1 -> m:0 }", options) == 2);
    const char *requests =
        "digraph { p -> p [label=\"GET /a / 1\"] p -> p [label=\"GET /b / 1\"] }";
    CHECK(states_times_letters(requests, options) == 2);

    options.flags = REACHCERT_READ_TRANSPOSE;
    CHECK(states_times_letters("event,p,q,r\ngo,q,r,p\n", options) == 3);

    options.flags = REACHCERT_READ_MEALY;
    const char *controller =
        "HOA: v1 AP: 1 \"o\" controllable-AP: 0 --BODY-- State: 0 [0] 0 --END--";
    CHECK(states_times_letters(controller, options) == 1);
    const char *letters[] = {"a"};
    const char *columns[] = {"z", "y", "x"};
    options.letters = letters;
    options.letter_count = 1;
    options.columns = columns;
    CHECK(states_times_letters("x,y,z\nq,a,p\nq,a,q\nr,b,q\n", options) == 2);
}

static void strict_reading(void) {
    const char guarded[] = "from,input,to,guard\np,a,p,ready\n";
    reachcert_read_options options = REACHCERT_READ_OPTIONS_INIT;
    CHECK(states_times_letters(guarded, options) == 1);
    options.flags = REACHCERT_READ_STRICT;
    CHECK(states_times_letters("p a p\n", options) == 1);
    reachcert_automaton *automaton = NULL;
    reachcert_error *why = NULL;
    CHECK(reachcert_automaton_read(guarded, strlen(guarded), &options, &automaton, &why));
    CHECK(reachcert_error_kind(why) == REACHCERT_KIND_AMBIGUOUS);
    CHECK(strstr(reachcert_error_warning(why, 0), "guard"));
    reachcert_error_free(why);
}

static void bad_files(void) {
    const char clash[] = "digraph {\n p -> p [label=\"\xe9\"]\n p -> q [label=\"\xe9\"]\n}";
    reachcert_automaton *automaton = NULL;
    reachcert_error *why = NULL;
    CHECK(reachcert_automaton_read(clash, strlen(clash), NULL, &automaton, &why));
    CHECK(reachcert_error_kind(why) == REACHCERT_KIND_NONDETERMINISTIC);
    CHECK(reachcert_error_line(why) == 3 && !strcmp(reachcert_error_state_name(why), "p"));
    CHECK(strstr(reachcert_error_warning(why, 0), "1252") && !reachcert_error_warning(why, 1));
    reachcert_error_free(why);

    const char partial[] = "digraph { p -> q [label=a] }";
    CHECK(reachcert_automaton_read(partial, strlen(partial), NULL, &automaton, &why));
    CHECK(reachcert_error_kind(why) == REACHCERT_KIND_PARTIAL);
    CHECK(!strcmp(reachcert_error_setting(why), "complete"));
    CHECK(!strstr(reachcert_error_message(why), "--"));
    reachcert_error_free(why);

    automaton = seven();
    reachcert_certificate *certificate = NULL;
    CHECK(reachcert_certificate_decode_with(automaton, "{\n\n?", 4, NULL, &certificate, &why));
    CHECK(reachcert_error_kind(why) == REACHCERT_KIND_MALFORMED && reachcert_error_line(why) == 3);
    reachcert_error_free(why);

    reachcert_bytes *bytes = NULL;
    INVALID(reachcert_automaton_write(automaton, "hoa", NULL, &bytes, &error));
    INVALID(reachcert_automaton_write(automaton, NULL, NULL, &bytes, &error));
    INVALID(reachcert_automaton_digest(automaton, NULL, NULL, &error));
    reachcert_automaton_free(automaton);
}

int main(void) {
    lost_names_give_a_warning();
    CHECK(!strcmp(reachcert_version(), REACHCERT_VERSION) && REACHCERT_VERSION_NUMBER >= 1001000);
    the_digest_is_sha256();
    exploring_with_merged_letters();
    a_gap_is_refused_or_completed();
    a_named_table();
    bad_models();
    bad_tables();
    reading_options();
    strict_reading();
    bad_files();
    return 0;
}
