#include <reachcert.h>
#include <stdio.h>
int main(void) {
    const uint32_t table[] = {1, 2, 3, 0, /* the second letter: */ 1, 1, 2, 3};
    reachcert_automaton *dfa = NULL; reachcert_certificate *proof = NULL; reachcert_verdict yes = 0;
    int failed = reachcert_automaton_from_table(4, 2, table, 8, REACHCERT_BY_LETTER, &dfa, NULL)
        || reachcert_certify(dfa, NULL, &proof, NULL) || reachcert_verify(dfa, proof, &yes, NULL);
    if (!failed) printf("verified: %scompletely reachable\n", yes ? "" : "not ");
    reachcert_certificate_free(proof); reachcert_automaton_free(dfa); return failed;
}
