/* Every kind of call works on a stack of 128 KiB, which is what musl gives a thread. */

#include <pthread.h>

#include "long-circuit-calls.h"

static void long_calls(void) {
    LongCall *const calls[] = {
        explore, build,     read_back, write_json,    write_dot,   digest,       encode,
        verify,  new_words, reach,     decode_binary, decode_json, test_witness, CALLS_FOR_ANSWERS};
    set_up(2000);
    for (size_t index = 0; index < COUNT(calls); index++) {
        OK(calls[index](NULL));
    }
    tear_down();
}

static void long_circuit_calls(void) {
    LongCall *const calls[] = {initialize, digest_netlist, CALLS_FOR_CIRCUITS};
    set_up_circuit(5000);
    for (size_t index = 0; index < COUNT(calls); index++) {
        OK(calls[index](NULL));
    }
    tear_down_circuit();
}

static void words_of_cerny(uint32_t states, uint64_t flags) {
    reachcert_options options = REACHCERT_OPTIONS_INIT;
    options.flags = flags;
    reachcert_automaton *automaton = cerny(states);
    reachcert_certificate *certificate = certified(automaton);
    const uint32_t subset[] = {0, states / 2};
    reachcert_answer *answer = NULL;
    OK(reachcert_extend(automaton, certificate, subset, 2, &options, &answer, NULL));
    CHECK(consume(answer) > 0);
    OK(reachcert_reach(automaton, certificate, subset, 2, &options, &answer, NULL));
    CHECK(consume(answer) > 0);
    OK(reachcert_reset(automaton, certificate, &options, &answer, NULL));
    CHECK(consume(answer) >= (long)(states - 1) * (states - 1));
    reachcert_certificate_free(certificate);
    reachcert_automaton_free(automaton);
}

static int scrambled(void *states, uint32_t state, uint32_t letter, uint32_t *target) {
    uint32_t bits = (2 * state + letter + 1) * 2654435761u;
    bits = (bits ^ bits >> 15) * 2246822519u;
    *target = (bits >> 13) % *(uint32_t *)states;
    return 0;
}

/* Unlike Cerny's, a random automaton takes the beams, and the exact search from both ends. */
static void reset_word_of_random(uint32_t states, uint64_t flags, uint64_t budget) {
    const reachcert_options options = {sizeof options, NULL, NULL, budget, flags};
    reachcert_automaton *automaton = NULL;
    OK(reachcert_automaton_from_callback(states, 2, scrambled, &states, &automaton, NULL));
    reachcert_certificate *certificate = certified(automaton);
    reachcert_answer *answer = NULL;
    OK(reachcert_reset(automaton, certificate, &options, &answer, NULL));
    CHECK(consume(answer) > 0 || budget > 0);
    reachcert_certificate_free(certificate);
    reachcert_automaton_free(automaton);
}

static void thresholds(void) {
    reachcert_automaton *automaton = cerny(16);
    reachcert_thresholds *found = NULL;
    OK(reachcert_thresholds_new(automaton, NULL, &found, NULL));
    CHECK(reachcert_thresholds_verdict(found) == REACHCERT_COMPLETELY_REACHABLE);
    reachcert_thresholds_free(found);
    reachcert_automaton_free(automaton);

    automaton = cerny(40);
    OK(reachcert_thresholds_missing(automaton, 4, NULL, &found, NULL));
    CHECK(reachcert_thresholds_threshold(found, 36) == 160);
    reachcert_thresholds_free(found);
    reachcert_automaton_free(automaton);
}

/* A file whose middle stands within `depth` pairs of `open` and `close`. */
typedef struct {
    const char *format, *start, *open, *middle, *close, *end;
} Nesting;

static char *nested(const Nesting *parts, size_t depth) {
    char *text = malloc(1000 + depth * (strlen(parts->open) + strlen(parts->close)));
    CHECK(text);
    char *end = text + sprintf(text, "%s", parts->start);
    for (size_t level = 0; level < depth; level++) {
        end += sprintf(end, "%s", parts->open);
    }
    end += sprintf(end, "%s", parts->middle);
    for (size_t level = 0; level < depth; level++) {
        end += sprintf(end, "%s", parts->close);
    }
    sprintf(end, "%s", parts->end);
    return text;
}

static reachcert_status read_nested(const Nesting *parts, size_t depth) {
    char *text = nested(parts, depth);
    reachcert_read_options reading = REACHCERT_READ_OPTIONS_INIT;
    reading.format = parts->format;
    reading.complete = REACHCERT_COMPLETE_LOOP;
    reachcert_automaton *automaton = NULL;
    reachcert_status status =
        reachcert_automaton_read(text, strlen(text), &reading, &automaton, NULL);
    reachcert_automaton_free(automaton);
    free(text);
    return status;
}

/* A reader may refuse a depth, but only with a status. */
static void deep_files(void) {
    const Nesting files[] = {
        {"dot", "digraph {", "subgraph {", "p -> p [label=a]", "}", "}"},
        {"json", "{\"transitions\": {\"p\": {\"a\": \"p\"}}, \"note\": ", "[", "0", "]", "}"},
        {"hoa", "HOA: v1 States: 1 AP: 1 \"a\" Acceptance: 0 t --BODY-- State: 0 [", "(", "t", ")",
         "] 0 --END--"},
        {"gap", "x := ", "[", "Transformation([2, 1])", "]", ";"},
        {"jflap",
         "<structure><type>fa</type><state id='0'/>"
         "<transition><from>0</from><to>0</to><read>a</read></transition>",
         "<note>", "", "</note>", "</structure>"},
    };
    for (size_t index = 0; index < COUNT(files); index++) {
        OK(read_nested(&files[index], 1));
        for (size_t depth = 2; depth < 5000; depth += 1 + depth / 32) {
            reachcert_status status = read_nested(&files[index], depth);
            CHECK(status == REACHCERT_OK || status == REACHCERT_MALFORMED);
        }
    }
    const Nesting wide = {"kiss2", ".i 1024\n.o 1\n", "0", " p q 0\n", "-", " q q 0\n"};
    OK(read_nested(&wide, 1024));
}

static void *every_call(void *unused) {
    long_calls();
    long_circuit_calls();
    words_of_cerny(100, 0);
    words_of_cerny(12, REACHCERT_OPTIONS_SHORTEST);
    reset_word_of_random(500, 0, 0);
    reset_word_of_random(70, REACHCERT_OPTIONS_SHORTEST | REACHCERT_OPTIONS_JOBS(2), 0);
    /* With little memory, that search goes on depth first. */
    reset_word_of_random(70, REACHCERT_OPTIONS_SHORTEST, 20000);
    thresholds();
    deep_files();
    return unused;
}

int main(void) {
    pthread_attr_t attributes;
    pthread_t thread;
    CHECK(pthread_attr_init(&attributes) == 0);
    CHECK(pthread_attr_setstacksize(&attributes, 128 << 10) == 0);
    CHECK(pthread_create(&thread, &attributes, every_call, NULL) == 0);
    CHECK(pthread_join(thread, NULL) == 0);
    pthread_attr_destroy(&attributes);
    return 0;
}
