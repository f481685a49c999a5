/* Several threads share one automaton, one certificate and one handle for words. */

#include <pthread.h>

#include "support.h"

enum { STATES = 40, THREADS = 4, ROUNDS = 25 };

static const reachcert_automaton *dfa;
static const reachcert_certificate *proof;
/* Made without the certificate, so the threads race to fill in what it computes on demand. */
static reachcert_words *words;

static int on_calling_thread(void *thread, uint64_t done, uint64_t total) {
    (void)done, (void)total;
    CHECK(pthread_equal(*(pthread_t *)thread, pthread_self()));
    return 0;
}

static void *work(void *unused) {
    pthread_t self = pthread_self();
    const reachcert_options options = {sizeof options, on_calling_thread, &self, 0, 0};
    for (int round = 0; round < ROUNDS; round++) {
        reachcert_verdict decided = -1, verified = -1;
        reachcert_answer *answer = NULL;
        const uint32_t subset[] = {0, STATES / 2};
        OK(reachcert_words_extend(words, subset, 2, &options, &answer, NULL));
        CHECK(consume(answer) > 0);
        OK(reachcert_decide(dfa, &options, &decided, NULL));
        OK(reachcert_verify(dfa, proof, &verified, NULL));
        OK(reachcert_reset(dfa, proof, &options, &answer, NULL));
        CHECK(decided == REACHCERT_COMPLETELY_REACHABLE && verified == decided);
        CHECK(consume(answer) == (STATES - 1) * (STATES - 1));
    }
    return unused;
}

int main(void) {
    reachcert_automaton *automaton = cerny(STATES);
    reachcert_certificate *certificate = certified(automaton);
    dfa = automaton;
    proof = certificate;
    OK(reachcert_words_of(automaton, &words, NULL));
    pthread_t threads[THREADS];
    for (int i = 0; i < THREADS; i++)
        CHECK(pthread_create(&threads[i], NULL, work, NULL) == 0);
    for (int i = 0; i < THREADS; i++)
        CHECK(pthread_join(threads[i], NULL) == 0);
    reachcert_words_free(words);
    reachcert_certificate_free(certificate);
    reachcert_automaton_free(automaton);
    return 0;
}
