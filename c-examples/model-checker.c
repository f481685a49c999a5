/*
 * A small explicit-state model checker that hands its successor function to reachcert.
 *
 * The model is a parts feeder with no sensors. A part arrives in an unknown pose. The belt turns
 * it by a quarter, and it tips over on each full turn. A fence pushes it on from one pose only.
 * Can blind actions narrow the pose down to any set that we like?
 */

#include <reachcert.h>
#include <stdio.h>

enum { TURN, FENCE, ACTIONS };
static const char *const action_names[ACTIONS] = {"turn", "fence"};

typedef struct {
    int quarters;
    bool face_down;
} Pose;

enum { MAX_POSES = 64 };

typedef struct {
    int fence_quarters; /* The design parameter. */
    Pose poses[MAX_POSES];
    uint32_t count;
} Model;

static Pose act(const Model *model, Pose pose, uint32_t action) {
    if (action == TURN) {
        pose.quarters = (pose.quarters + 1) % 4;
        if (pose.quarters == 0) pose.face_down = !pose.face_down;
    } else if (pose.quarters == 0 && !pose.face_down) {
        pose.quarters = model->fence_quarters;
    }
    return pose;
}

/* The number of a pose, which is stored if it is new. A real checker would hash. */
static uint32_t number_of(Model *model, Pose pose) {
    for (uint32_t state = 0; state < model->count; state++) {
        const Pose *known = &model->poses[state];
        if (known->quarters == pose.quarters && known->face_down == pose.face_down) return state;
    }
    model->poses[model->count] = pose;
    return model->count++;
}

static void explore(Model *model) {
    number_of(model, (Pose){0, false});
    for (uint32_t state = 0; state < model->count; state++) {
        for (uint32_t action = 0; action < ACTIONS; action++) {
            number_of(model, act(model, model->poses[state], action));
        }
    }
}

static int successor(void *context, uint32_t state, uint32_t action, uint32_t *target) {
    Model *model = context;
    *target = number_of(model, act(model, model->poses[state], action));
    return 0;
}

static void print_witness(const Model *model, const reachcert_certificate *certificate) {
    size_t length;
    const uint32_t *missing = reachcert_certificate_complement(certificate, 0, &length);
    printf("  no actions rule out exactly these poses:");
    for (size_t index = 0; index < length; index++) {
        const Pose *pose = &model->poses[missing[index]];
        printf(" %d/%s", 90 * pose->quarters, pose->face_down ? "down" : "up");
    }
    putchar('\n');
}

static void print_word(const reachcert_answer *answer) {
    size_t length;
    const uint32_t *word = reachcert_answer_word(answer, &length);
    printf("  to leave every part face up:");
    for (size_t index = 0; index < length; index++) printf(" %s", action_names[word[index]]);
    putchar('\n');
}

static bool check(int fence_quarters) {
    Model model = {.fence_quarters = fence_quarters};
    explore(&model);
    uint32_t face_up[MAX_POSES], face_up_count = 0;
    for (uint32_t state = 0; state < model.count; state++) {
        if (!model.poses[state].face_down) face_up[face_up_count++] = state;
    }

    reachcert_automaton *dfa = NULL;
    reachcert_certificate *certificate = NULL;
    reachcert_answer *answer = NULL;
    reachcert_error *error = NULL;
    bool failed =
        reachcert_automaton_from_callback(model.count, ACTIONS, successor, &model, &dfa, &error) ||
        reachcert_certify(dfa, NULL, &certificate, &error) ||
        reachcert_reach(dfa, certificate, face_up, face_up_count, NULL, &answer, &error);
    if (failed) {
        fprintf(stderr, "%s\n", reachcert_error_message(error));
    } else {
        bool reachable = reachcert_certificate_verdict(certificate);
        printf("a fence of %d degrees: %u poses, %scompletely reachable\n", 90 * fence_quarters,
               (unsigned)model.count, reachable ? "" : "not ");
        if (!reachable) print_witness(&model, certificate);
        if (reachcert_answer_outcome(answer) == REACHCERT_OUTCOME_FOUND) print_word(answer);
    }

    reachcert_error_free(error);
    reachcert_answer_free(answer);
    reachcert_certificate_free(certificate);
    reachcert_automaton_free(dfa);
    return !failed;
}

int main(void) { return check(1) && check(2) ? 0 : 1; }
