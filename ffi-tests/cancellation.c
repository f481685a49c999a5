/* Each long call is cancelled at its first poll, its second, and so on until it gets through. */

#include "support.h"

/* The budget sets the length of a first exact search, and each poll of that costs a run. */
#define BUDGET 1000000

typedef struct {
    unsigned polls, cancel_at;
    uint64_t furthest;
} Watch;

static int poll(void *context, uint64_t done, uint64_t total) {
    Watch *watch = context;
    CHECK(done <= total && watch->polls < watch->cancel_at);
    if (done > watch->furthest) watch->furthest = done;
    return ++watch->polls == watch->cancel_at;
}

static reachcert_status certify(const reachcert_automaton *dfa, const reachcert_options *options) {
    reachcert_certificate *certificate = NULL;
    reachcert_status status = reachcert_certify(dfa, options, &certificate, NULL);
    CHECK((status == REACHCERT_OK) == (certificate != NULL));
    reachcert_certificate_free(certificate);
    return status;
}

static reachcert_status decide(const reachcert_automaton *dfa, const reachcert_options *options) {
    reachcert_verdict verdict;
    return reachcert_decide(dfa, options, &verdict, NULL);
}

static reachcert_status reset(const reachcert_automaton *dfa, const reachcert_options *options) {
    reachcert_certificate *certificate = certified(dfa);
    reachcert_answer *answer = NULL;
    reachcert_status status = reachcert_reset(dfa, certificate, options, &answer, NULL);
    CHECK((status == REACHCERT_OK) == (consume(answer) > 0));
    reachcert_certificate_free(certificate);
    return status;
}

typedef reachcert_status Call(const reachcert_automaton *, const reachcert_options *);

static void cancel_everywhere(Call *call, uint32_t states, uint64_t flags) {
    reachcert_automaton *dfa = cerny(states);
    for (unsigned nth = 1;; nth++) {
        Watch watch = {0, nth, 0};
        const reachcert_options options = {sizeof options, poll, &watch, BUDGET, flags};
        reachcert_status status = call(dfa, &options);
        if (status == REACHCERT_OK) {
            CHECK(watch.polls == nth - 1 && nth > 3 && watch.furthest > 0);
            break;
        }
        CHECK(status == REACHCERT_CANCELLED && watch.polls == nth);
    }
    reachcert_automaton_free(dfa);
}

static int gives_up(void *calls, uint32_t state, uint32_t letter, uint32_t *target) {
    (void)letter;
    *target = state;
    return ++*(int *)calls == 5;
}

int main(void) {
    cancel_everywhere(certify, 100000, 0);
    cancel_everywhere(decide, 100000, 0);
    cancel_everywhere(reset, 200, 0);
    cancel_everywhere(reset, 13, REACHCERT_OPTIONS_SHORTEST);

    int calls = 0;
    reachcert_automaton *dfa = NULL;
    FAILS(REACHCERT_CANCELLED,
          reachcert_automaton_from_callback(9, 9, gives_up, &calls, &dfa, &error));
    CHECK(calls == 5 && !dfa);
    return 0;
}
