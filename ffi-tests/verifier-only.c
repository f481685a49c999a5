/* Links against a library with the verifier alone, and verifies each kind of certificate. */

#include <reachcert.h>
#include <string.h>

#include "../c-examples/files.h"

static bool verifies_a_verdict(void) {
    const uint32_t table[] = {1, 4, 3, 2, 5, 0, 5, 2, 2, 3, 4, 0, 0, 1, 2, 4, 4, 5};
    size_t length;
    char *bytes = read_file("tests/golden/v1-six.cert", &length);
    reachcert_automaton *dfa = NULL;
    reachcert_certificate *proof = NULL;
    reachcert_verdict yes = REACHCERT_NOT_COMPLETELY_REACHABLE;
    bool failed =
        reachcert_automaton_from_table(6, 3, table, 18, REACHCERT_BY_LETTER, &dfa, NULL) ||
        reachcert_certificate_decode(dfa, bytes, length, &proof, NULL) ||
        reachcert_verify(dfa, proof, &yes, NULL);
    reachcert_certificate_free(proof);
    reachcert_automaton_free(dfa);
    free(bytes);
    return !failed && yes;
}

static bool is_cernys_word(const reachcert_certified_word *word) {
    const uint32_t expected[] = {1, 0, 0, 1};
    uint32_t letters[5];
    size_t count = 0;
    reachcert_word_reader *reader = NULL;
    bool failed = reachcert_word_reader_new(word, &reader, NULL) ||
                  reachcert_word_reader_read(reader, letters, 5, &count, NULL);
    reachcert_word_reader_free(reader);
    return !failed && count == 4 && memcmp(letters, expected, sizeof expected) == 0;
}

/* Whether the claim that this word resets Cerny's automaton of three states breaks this rule, or
 * with null, none. */
static bool breaks(const char *word, const char *rule) {
    const uint32_t table[] = {1, 2, 0, 1, 1, 2};
    reachcert_automaton *dfa = NULL;
    char digest[REACHCERT_DIGEST_SIZE];
    if (reachcert_automaton_from_table(3, 2, table, 6, REACHCERT_BY_LETTER, &dfa, NULL) ||
        reachcert_automaton_digest(dfa, NULL, digest, NULL)) {
        return false;
    }
    char file[512];
    snprintf(
        file, sizeof file,
        "{\"format\": \"reachcert-answer\", \"version\": 1,"
        " \"automaton\": {\"states\": 3, \"letters\": 2, \"sha256\": \"%s\"},"
        " \"question\": {\"goal\": \"one\", \"from\": null, \"target\": null, \"avoid\": null},"
        " \"answer\": {\"word\": {\"phrases\": [], \"symbols\": [%s]},"
        " \"images\": null, \"preimages\": null, \"predecessors\": null}}",
        digest, word);
    reachcert_question reset = REACHCERT_QUESTION_INIT;
    reset.goal = REACHCERT_GOAL_ONE;
    reachcert_answer_certificate *proof = NULL;
    reachcert_proved_answer proved = REACHCERT_PROVED_ANSWER_INIT;
    reachcert_error *error = NULL;
    bool failed =
        reachcert_answer_certificate_decode(dfa, file, strlen(file), NULL, &proof, &error) ||
        reachcert_verify_answer(dfa, proof, &reset, NULL, &proved, &error);
    const char *broken = reachcert_error_rule(error);
    bool is_right = rule ? broken && strcmp(broken, rule) == 0
                         : !failed && proved.length == 4 && is_cernys_word(proved.word);
    reachcert_error_free(error);
    reachcert_answer_certificate_free(proof);
    reachcert_automaton_free(dfa);
    return is_right;
}

/* The same, for the claim that this input vector clears a latch that loads its input. */
static bool circuit_breaks(const char *vector, const char *rule) {
    const char circuit[] = "aag 2 1 1 0 0\n2\n4 2\nl0 loaded\n";
    reachcert_netlist *netlist = NULL;
    char digest[REACHCERT_DIGEST_SIZE];
    if (reachcert_netlist_read(circuit, strlen(circuit), NULL, &netlist, NULL) ||
        reachcert_netlist_digest(netlist, NULL, digest, NULL)) {
        return false;
    }
    char file[512];
    snprintf(file, sizeof file,
             "{\"format\": \"reachcert-circuit\", \"version\": 1,"
             " \"circuit\": {\"inputs\": 1, \"latches\": 1, \"gates\": 0, \"sha256\": \"%s\"},"
             " \"question\": {\"inputs\": \"=\", \"latches\": \"1\"}, \"word\": [\"%s\"],"
             " \"checkpoints\": ["
             "{\"time\": 0, \"state\": \"x\", \"cases\": [{\"splits\": [], \"target\": 1}]},"
             " {\"time\": 1, \"state\": \"0\", \"cases\": []}], \"groups\": []}",
             digest, vector);
    const char *const asked[] = {"loaded"};
    reachcert_circuit_question question = REACHCERT_CIRCUIT_QUESTION_INIT;
    question.latches = asked;
    question.latch_count = 1;
    reachcert_circuit_certificate *proof = NULL;
    reachcert_circuit_answer *answer = NULL;
    reachcert_error *error = NULL;
    bool failed =
        reachcert_circuit_certificate_decode(netlist, file, strlen(file), NULL, &proof, &error) ||
        reachcert_verify_circuit(netlist, proof, &question, NULL, &answer, &error);
    const char *broken = reachcert_error_rule(error);
    bool is_found = !failed && reachcert_circuit_answer_outcome(answer) == REACHCERT_OUTCOME_FOUND;
    bool is_right = rule ? broken && strcmp(broken, rule) == 0
                         : is_found && strcmp(reachcert_circuit_answer_state(answer), "0") == 0;
    reachcert_error_free(error);
    reachcert_circuit_answer_free(answer);
    reachcert_circuit_certificate_free(proof);
    reachcert_netlist_free(netlist);
    return is_right;
}

int main(void) {
    bool verifies_answers =
        breaks("1, 0, 0, 1", NULL) && breaks("1, 0", "end") && breaks("2", "shape");
    bool verifies_circuits =
        circuit_breaks("0", NULL) && circuit_breaks("x", "advance") && circuit_breaks("", "shape");
    return verifies_a_verdict() && verifies_answers && verifies_circuits ? 0 : 1;
}
