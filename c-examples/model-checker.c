/*
 * A small model, given as a successor function over its own states.
 *
 * The model is a parts feeder with no sensors. A part arrives in an unknown pose. The belt turns
 * it by a quarter, and it tips over on each full turn. A fence pushes it on from one pose only.
 * Can blind actions narrow the pose down to any set that we like?
 *
 * `model-checker TABLE CERT` also saves the first feeder, for `reachcert verify TABLE CERT`.
 */

#include <reachcert.h>
#include <stdio.h>
#include <string.h>

#include "files.h"

enum { TURN, FENCE, ACTIONS };
enum { POSES = 8 };

/* States are compared as bytes, so this has no padding. */
typedef struct {
    uint8_t quarters;
    uint8_t face_down;
} Pose;

typedef struct {
    uint8_t fence_quarters;
} Feeder;

static Pose pose_in(const void *bytes) {
    Pose pose;
    memcpy(&pose, bytes, sizeof pose);
    return pose;
}

static int act(void *context, const void *state, size_t length, uint32_t action,
               reachcert_reply *reply) {
    const Feeder *feeder = context;
    Pose pose = pose_in(state);
    if (action == TURN) {
        pose.quarters = (pose.quarters + 1) % 4;
        if (pose.quarters == 0) pose.face_down = !pose.face_down;
    } else if (pose.quarters == 0 && !pose.face_down) {
        pose.quarters = feeder->fence_quarters;
    }
    return reachcert_reply_bytes(reply, &pose, length);
}

static int name_pose(void *context, const void *state, size_t length, reachcert_reply *reply) {
    (void)context;
    (void)length;
    Pose pose = pose_in(state);
    char name[16];
    snprintf(name, sizeof name, "%d/%s", 90 * pose.quarters, pose.face_down ? "down" : "up");
    return reachcert_reply_text(reply, name);
}

static int name_action(void *context, uint32_t action, reachcert_reply *reply) {
    (void)context;
    return reachcert_reply_text(reply, action == TURN ? "turn" : "fence");
}

static reachcert_status explore(Feeder *feeder, reachcert_automaton **automaton,
                                reachcert_error **error) {
    const Pose first = {0, false};
    const reachcert_span start = {&first, sizeof first};
    reachcert_model model = REACHCERT_MODEL_INIT;
    model.context = feeder;
    model.starts = &start;
    model.start_count = 1;
    model.letters = ACTIONS;
    model.successor = act;
    model.state_name = name_pose;
    model.letter_name = name_action;
    return reachcert_automaton_explore(&model, NULL, automaton, error);
}

static void print_verdict(const Feeder *feeder, const reachcert_automaton *automaton,
                          const reachcert_certificate *certificate) {
    reachcert_verdict verdict = reachcert_certificate_verdict(certificate);
    printf("a fence of %d degrees: %zu poses, %s\n", 90 * feeder->fence_quarters,
           reachcert_automaton_state_count(automaton),
           verdict ? "completely reachable" : "not completely reachable");
    if (verdict) return;

    size_t length;
    const uint32_t *missing = reachcert_certificate_complement(certificate, 0, &length);
    printf("  no actions rule out exactly these poses:");
    for (size_t index = 0; index < length; index++) {
        char name[16];
        reachcert_automaton_state_name(automaton, missing[index], name, sizeof name);
        printf(" %s", name);
    }
    putchar('\n');
}

/* Looks for actions after which the part can be in any pose that is face up, and in no other. */
static reachcert_status face_up(const reachcert_automaton *automaton, reachcert_error **error) {
    uint32_t subset[POSES];
    size_t size = 0;
    for (uint32_t state = 0; state < reachcert_automaton_state_count(automaton); state++) {
        Pose pose = pose_in(reachcert_automaton_state_bytes(automaton, state, NULL));
        if (!pose.face_down) subset[size++] = state;
    }

    reachcert_words *words = NULL;
    reachcert_answer *answer = NULL;
    reachcert_status status = reachcert_words_of(automaton, &words, error);
    if (status == REACHCERT_OK) {
        status = reachcert_words_reach(words, subset, size, NULL, &answer, error);
    }
    reachcert_words_free(words);

    size_t length;
    const uint32_t *word = reachcert_answer_word(answer, &length);
    if (word) {
        printf("  to leave every part face up:");
        for (size_t index = 0; index < length; index++) {
            char name[16];
            reachcert_automaton_letter_name(automaton, word[index], name, sizeof name);
            printf(" %s", name);
        }
        putchar('\n');
    }
    reachcert_answer_free(answer);
    return status;
}

/* Saves the table and the certificate under the two paths. */
static reachcert_status hand_over(const reachcert_automaton *automaton,
                                  const reachcert_certificate *certificate, char *const *paths,
                                  reachcert_error **error) {
    reachcert_bytes *table = NULL, *proof = NULL;
    reachcert_status status = reachcert_automaton_write(automaton, "json", NULL, &table, error);
    if (status == REACHCERT_OK) {
        status = reachcert_certificate_encode(certificate, REACHCERT_BINARY, &proof, error);
    }
    if (status == REACHCERT_OK && !(save_file(paths[0], table) && save_file(paths[1], proof))) {
        exit(1);
    }
    reachcert_bytes_free(table);
    reachcert_bytes_free(proof);
    return status;
}

/* `paths` is null, or says where to save the two files. */
static bool check(Feeder feeder, char *const *paths) {
    reachcert_automaton *automaton = NULL;
    reachcert_certificate *certificate = NULL;
    reachcert_error *error = NULL;
    reachcert_status status = explore(&feeder, &automaton, &error);
    if (status == REACHCERT_OK) {
        status = reachcert_certify(automaton, NULL, &certificate, &error);
    }
    if (status == REACHCERT_OK) {
        print_verdict(&feeder, automaton, certificate);
        status = face_up(automaton, &error);
    }
    if (status == REACHCERT_OK && paths) {
        status = hand_over(automaton, certificate, paths, &error);
    }
    if (status != REACHCERT_OK) {
        fprintf(stderr, "%s\n", reachcert_error_message(error));
    }

    reachcert_error_free(error);
    reachcert_certificate_free(certificate);
    reachcert_automaton_free(automaton);
    return status == REACHCERT_OK;
}

int main(int argc, char **argv) {
    if (argc != 1 && argc != 3) {
        fprintf(stderr, "usage: model-checker [TABLE CERT]\n");
        return 2;
    }
    bool checked = check((Feeder){1}, argc == 3 ? argv + 1 : NULL) && check((Feeder){2}, NULL);
    return checked ? 0 : 1;
}
