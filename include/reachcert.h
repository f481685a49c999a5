/*
 * reachcert: decides whether a complete DFA is completely reachable, and proves the answer.
 *
 * Generated from src/ffi by `make header`. These conventions hold for every function:
 *
 * Failure.    A function that returns a reachcert_status writes its outputs only if it returns
 *             REACHCERT_OK. Otherwise, if `error` is not null, it stores there an error that the
 *             caller must free. A rejected certificate is a failure. "Not completely reachable"
 *             is a result. Nothing unwinds into C.
 * Pointers.   A null pointer is REACHCERT_INVALID_ARGUMENT unless the function allows it. An array
 *             of length 0 may be null. Given a null handle or an index out of range, a function
 *             that returns no status returns null, 0 or REACHCERT_NONE.
 * Ownership.  A handle stored through a `**` output is the caller's, until the one `_free` of its
 *             type, which accepts null. No handle depends on another, and no argument is kept
 *             after a call. A returned `const` pointer is borrowed: it lives as long as the handle
 *             that it came from.
 * Threads.    There is no global state. All handles but reachcert_solver are immutable and can be
 *             shared between threads.
 * Callbacks.  They run on the calling thread, and only during the call that they were given to.
 *             They must return: no exception and no longjmp may leave them.
 * Memory.     If a table, the solver, the verifier, a certificate or a word does not fit, the
 *             status is REACHCERT_OUT_OF_MEMORY. reachcert_automaton_read makes no such promise,
 *             and may abort the process.
 * Numbers.    States, letters, vertices and steps count from 0. A subset is a nonempty array of
 *             states, in any order.
 *
 * Define REACHCERT_VERIFIER_ONLY to hide what a library built with the verifier alone lacks.
 */

#ifndef REACHCERT_H
#define REACHCERT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifndef REACHCERT_VERIFIER_ONLY
#define REACHCERT_HAS_SOLVER
#define REACHCERT_HAS_FORMATS
#endif

/** In place of a state, a letter or a step: there is none. */
#define REACHCERT_NONE UINT32_MAX

/** The defaults: `reachcert_options options = REACHCERT_OPTIONS_INIT;` */
#define REACHCERT_OPTIONS_INIT {sizeof(reachcert_options), NULL, NULL, 0, 0}

/** The defaults: `reachcert_read_options options = REACHCERT_READ_OPTIONS_INIT;` */
#define REACHCERT_READ_OPTIONS_INIT {sizeof(reachcert_read_options), NULL, NULL, 0, 0, 0, 0, 0}

/**
 * Order of a table: the target of state q under letter a is at `q * letters + a`.
 */
#define REACHCERT_BY_STATE 0

/**
 * Order of a table: the target of state q under letter a is at `a * states + q`.
 */
#define REACHCERT_BY_LETTER 1

#if defined(REACHCERT_HAS_FORMATS)
/**
 * Completion: refuse a partial machine.
 */
#define REACHCERT_COMPLETE_NEVER 0
#endif

#if defined(REACHCERT_HAS_FORMATS)
/**
 * Completion: missing transitions stay in their state.
 */
#define REACHCERT_COMPLETE_LOOP 1
#endif

#if defined(REACHCERT_HAS_FORMATS)
/**
 * Completion: missing transitions lead to a new state, "sink".
 */
#define REACHCERT_COMPLETE_SINK 2
#endif

#if defined(REACHCERT_HAS_FORMATS)
/**
 * Reading flag: never split a DOT label into several letters.
 */
#define REACHCERT_READ_WHOLE_LABELS 1
#endif

#if defined(REACHCERT_HAS_FORMATS)
/**
 * Reading flag: take the automaton number `index`. Without it, a file of several is refused.
 */
#define REACHCERT_READ_INDEX 2
#endif

#if defined(REACHCERT_HAS_SOLVER)
/**
 * Flag: find a shortest word, by exact search.
 */
#define REACHCERT_SHORTEST 1
#endif

/**
 * Encoding of a certificate: binary.
 */
#define REACHCERT_BINARY 0

/**
 * Encoding of a certificate: JSON.
 */
#define REACHCERT_JSON 1

/**
 * An outcome, with the word if one was found.
 */
typedef struct reachcert_answer reachcert_answer;

/**
 * A complete deterministic automaton, with from 1 to 2^30 transitions.
 */
typedef struct reachcert_automaton reachcert_automaton;

/**
 * An encoded certificate.
 */
typedef struct reachcert_bytes reachcert_bytes;

/**
 * A proof of either verdict. A decoded one is only a claim until reachcert_verify accepts it.
 */
typedef struct reachcert_certificate reachcert_certificate;

/**
 * Why a call failed.
 */
typedef struct reachcert_error reachcert_error;

#if defined(REACHCERT_HAS_SOLVER)
/**
 * A list of sets of states.
 */
typedef struct reachcert_sets reachcert_sets;
#endif

#if defined(REACHCERT_HAS_SOLVER)
/**
 * A solver that keeps its memory between automata. One thread at a time may use it.
 */
typedef struct reachcert_solver reachcert_solver;
#endif

/**
 * REACHCERT_OK, or why a call failed.
 */
typedef int reachcert_status;

/**
 * Stores the target of `state` under `letter` in `*target` and returns 0, or returns anything else
 * to end the call with REACHCERT_CANCELLED.
 */
typedef int (*reachcert_successor_fn)(void *context,
                                      uint32_t state,
                                      uint32_t letter,
                                      uint32_t *target);

#if defined(REACHCERT_HAS_FORMATS)
/**
 * How to read a file. Start from REACHCERT_READ_OPTIONS_INIT; zero is each field's default.
 */
typedef struct reachcert_read_options {
    /**
     * The size of this struct, so that it can grow.
     */
    size_t size;
    /**
     * "plain", "json", "csv", "triples", "dot", "kiss2", "hoa", "jflap" or "gap"; null detects it.
     */
    const char *format;
    /**
     * A character set such as "iso-8859-2"; null detects it.
     */
    const char *charset;
    /**
     * The most states times letters to accept, up to 2^30; 0 means 2^28.
     */
    size_t max_transitions;
    /**
     * See REACHCERT_READ_INDEX.
     */
    size_t index;
    /**
     * One of the REACHCERT_COMPLETE_ values.
     */
    int complete;
    /**
     * The ASCII delimiter of a CSV file; 0 detects it.
     */
    int delimiter;
    /**
     * REACHCERT_READ_ flags, joined with `|`.
     */
    uint64_t flags;
} reachcert_read_options;
#endif

#if defined(REACHCERT_HAS_SOLVER)
/**
 * Called on the calling thread, at the start and after every short stretch of work. `done` is at
 * most `total`; a stage may end early, and the next starts anew. Returns 0 to go on, or anything
 * else to end the call with REACHCERT_CANCELLED.
 */
typedef int (*reachcert_progress_fn)(void *context, uint64_t done, uint64_t total);
#endif

#if defined(REACHCERT_HAS_SOLVER)
/**
 * Options of a long call. Start from REACHCERT_OPTIONS_INIT; zero is each field's default.
 */
typedef struct reachcert_options {
    /**
     * The size of this struct, so that it can grow.
     */
    size_t size;
    /**
     * For progress and cancellation; may be null.
     */
    reachcert_progress_fn progress;
    /**
     * Passed to `progress`.
     */
    void *context;
    /**
     * The most letters in a word, and the most pairs or subsets in a search, where a subset counts
     * once for every 16 states of the automaton. 0 means 50,000,000. The solver needs none.
     */
    uint64_t budget;
    /**
     * 0 or REACHCERT_SHORTEST, which only the calls for words read.
     */
    uint64_t flags;
} reachcert_options;
#endif

/**
 * One of the two verdicts. As a condition, it means "completely reachable".
 */
typedef int reachcert_verdict;

/**
 * One step of a history. Its word properly extends every subset that misses `vertex` and holds
 * `target`. Vertex q, below the number of states, is {q}; each cycle makes the next vertex.
 */
typedef struct reachcert_step {
    /**
     * Where the edge starts.
     */
    uint32_t vertex;
    /**
     * The earlier step whose word comes before `letter`, or REACHCERT_NONE.
     */
    uint32_t prefix;
    /**
     * The last letter of the word.
     */
    uint32_t letter;
    /**
     * Where the edge ends.
     */
    uint32_t target;
    /**
     * The vertices of the cycle that the edge closes. Borrowed from the certificate.
     */
    const uint32_t *cycle;
    /**
     * 0 if it closes none.
     */
    size_t cycle_length;
} reachcert_step;

/**
 * What a request for a word came to.
 */
typedef int reachcert_outcome;

/**
 * Status: success.
 */
#define REACHCERT_OK 0

/**
 * Status: a null pointer, a bad length, a number out of range.
 */
#define REACHCERT_INVALID_ARGUMENT 1

/**
 * Status: the bytes of a file or a certificate are malformed or oversized.
 */
#define REACHCERT_MALFORMED 2

/**
 * Status: a certificate breaks a rule.
 */
#define REACHCERT_REJECTED 3

/**
 * Status: an allocation failed.
 */
#define REACHCERT_OUT_OF_MEMORY 4

/**
 * Status: a callback asked to stop.
 */
#define REACHCERT_CANCELLED 5

/**
 * Status: a bug in the library, such as a result that failed its own check.
 */
#define REACHCERT_INTERNAL 6

/**
 * Verdict: some nonempty set of states is not the image of all states under any word.
 */
#define REACHCERT_NOT_COMPLETELY_REACHABLE 0

/**
 * Verdict: every nonempty set of states is the image of all states under some word.
 */
#define REACHCERT_COMPLETELY_REACHABLE 1

/**
 * Outcome: the budget ran out; there may be a word or not.
 */
#define REACHCERT_OUTCOME_UNKNOWN 0

/**
 * Outcome: a word was found.
 */
#define REACHCERT_OUTCOME_FOUND 1

/**
 * Outcome: it is proved that there is no such word.
 */
#define REACHCERT_OUTCOME_NONE 2

#ifdef __cplusplus
extern "C" {
#endif // __cplusplus

/**
 * The library's version, such as "1.0.0". The string is static.
 */
const char *reachcert_version(void);

/**
 * The place and the cause, in UTF-8. Borrowed from the error.
 */
const char *reachcert_error_message(const struct reachcert_error *error);

/**
 * For REACHCERT_REJECTED, the name of the broken rule, such as "closure"; else null. Borrowed from
 * the error.
 */
const char *reachcert_error_rule(const struct reachcert_error *error);

/**
 * The step that breaks the rule, or REACHCERT_NONE.
 */
uint32_t reachcert_error_step(const struct reachcert_error *error);

/**
 * Frees an error.
 */
void reachcert_error_free(struct reachcert_error *error);

/**
 * Builds an automaton from a copy of a flat table. `length` must be `states * letters`, and
 * `order` REACHCERT_BY_STATE or REACHCERT_BY_LETTER. The caller frees `*automaton`.
 */
reachcert_status reachcert_automaton_from_table(size_t states,
                                                size_t letters,
                                                const uint32_t *table,
                                                size_t length,
                                                int order,
                                                struct reachcert_automaton **automaton,
                                                struct reachcert_error **error);

/**
 * Builds an automaton by calling `successor` once for each transition, on this thread and in no
 * promised order. `context` is only passed on, and may be null. The caller frees `*automaton`.
 */
reachcert_status reachcert_automaton_from_callback(size_t states,
                                                   size_t letters,
                                                   reachcert_successor_fn successor,
                                                   void *context,
                                                   struct reachcert_automaton **automaton,
                                                   struct reachcert_error **error);

/**
 * The number of states.
 */
size_t reachcert_automaton_state_count(const struct reachcert_automaton *automaton);

/**
 * The number of letters.
 */
size_t reachcert_automaton_letter_count(const struct reachcert_automaton *automaton);

/**
 * The target of a transition, or REACHCERT_NONE if there is no such state or letter.
 */
uint32_t reachcert_automaton_next(const struct reachcert_automaton *automaton,
                                  uint32_t state,
                                  uint32_t letter);

/**
 * Frees an automaton.
 */
void reachcert_automaton_free(struct reachcert_automaton *automaton);

#if defined(REACHCERT_HAS_FORMATS)
/**
 * Reads an automaton from the bytes of a file, in any format that the program reads. States and
 * letters are numbered in the natural order of their names. `options` may be null. The caller
 * frees `*automaton`. If memory runs out, this function may abort the process.
 */
reachcert_status reachcert_automaton_read(const void *bytes,
                                          size_t length,
                                          const struct reachcert_read_options *options,
                                          struct reachcert_automaton **automaton,
                                          struct reachcert_error **error);
#endif

#if defined(REACHCERT_HAS_FORMATS)
/**
 * Copies a state's name, in UTF-8, as snprintf does: it writes at most `capacity` bytes, the last
 * of them zero, and returns the length of the whole name. `buffer` may be null. The states of an
 * automaton that was not read from a file are named 0, 1, 2 and so on.
 */
size_t reachcert_automaton_state_name(const struct reachcert_automaton *automaton,
                                      uint32_t state,
                                      char *buffer,
                                      size_t capacity);
#endif

#if defined(REACHCERT_HAS_FORMATS)
/**
 * Copies a letter's name in the same way. Unnamed letters are a to z, or numbers if there are more.
 */
size_t reachcert_automaton_letter_name(const struct reachcert_automaton *automaton,
                                       uint32_t letter,
                                       char *buffer,
                                       size_t capacity);
#endif

#if defined(REACHCERT_HAS_FORMATS)
/**
 * Copies the name of the format that was read, in the same way; "plain" if none was.
 */
size_t reachcert_automaton_format(const struct reachcert_automaton *automaton,
                                  char *buffer,
                                  size_t capacity);
#endif

#if defined(REACHCERT_HAS_FORMATS)
/**
 * Copies one of the reader's warnings in the same way. Past the last one, the length is 0.
 */
size_t reachcert_automaton_warning(const struct reachcert_automaton *automaton,
                                   size_t index,
                                   char *buffer,
                                   size_t capacity);
#endif

#if defined(REACHCERT_HAS_FORMATS)
/**
 * The state of this name, or REACHCERT_NONE.
 */
uint32_t reachcert_automaton_find_state(const struct reachcert_automaton *automaton,
                                        const char *name);
#endif

#if defined(REACHCERT_HAS_FORMATS)
/**
 * The letter of this name, or REACHCERT_NONE.
 */
uint32_t reachcert_automaton_find_letter(const struct reachcert_automaton *automaton,
                                         const char *name);
#endif

#if defined(REACHCERT_HAS_FORMATS)
/**
 * How many missing transitions completion added.
 */
size_t reachcert_automaton_transitions_added(const struct reachcert_automaton *automaton);
#endif

#if defined(REACHCERT_HAS_SOLVER)
/**
 * Decides whether an automaton is completely reachable, without a proof. `options` may be null.
 */
reachcert_status reachcert_decide(const struct reachcert_automaton *automaton,
                                  const struct reachcert_options *options,
                                  reachcert_verdict *verdict,
                                  struct reachcert_error **error);
#endif

#if defined(REACHCERT_HAS_SOLVER)
/**
 * Solves an automaton, and gives a certificate that has passed reachcert_verify. `options` may be
 * null. The caller frees `*certificate`.
 */
reachcert_status reachcert_certify(const struct reachcert_automaton *automaton,
                                   const struct reachcert_options *options,
                                   struct reachcert_certificate **certificate,
                                   struct reachcert_error **error);
#endif

#if defined(REACHCERT_HAS_SOLVER)
/**
 * Makes a solver for many automata. The caller frees `*solver`.
 */
reachcert_status reachcert_solver_new(struct reachcert_solver **solver,
                                      struct reachcert_error **error);
#endif

#if defined(REACHCERT_HAS_SOLVER)
/**
 * Decides the automaton of a table, given as for reachcert_automaton_from_table. After one
 * success, it allocates nothing for another with no more states and letters. `options` may be
 * null. The solver stays usable after any failure.
 */
reachcert_status reachcert_solver_decide(struct reachcert_solver *solver,
                                         size_t states,
                                         size_t letters,
                                         const uint32_t *table,
                                         size_t length,
                                         int order,
                                         const struct reachcert_options *options,
                                         reachcert_verdict *verdict,
                                         struct reachcert_error **error);
#endif

#if defined(REACHCERT_HAS_SOLVER)
/**
 * Frees a solver.
 */
void reachcert_solver_free(struct reachcert_solver *solver);
#endif

/**
 * Checks a certificate, in linear time and without the solver. Returns REACHCERT_OK, and the
 * verdict that is proved, only if every rule holds; a broken rule is REACHCERT_REJECTED.
 */
reachcert_status reachcert_verify(const struct reachcert_automaton *automaton,
                                  const struct reachcert_certificate *certificate,
                                  reachcert_verdict *verdict,
                                  struct reachcert_error **error);

/**
 * Encodes a certificate as REACHCERT_BINARY or REACHCERT_JSON. The caller frees `*bytes`.
 */
reachcert_status reachcert_certificate_encode(const struct reachcert_certificate *certificate,
                                              int encoding,
                                              struct reachcert_bytes **bytes,
                                              struct reachcert_error **error);

/**
 * Decodes a certificate in either encoding, but does NOT verify it. The automaton limits its size;
 * another automaton's certificate is REACHCERT_REJECTED. The caller frees `*certificate`.
 */
reachcert_status reachcert_certificate_decode(const struct reachcert_automaton *automaton,
                                              const void *bytes,
                                              size_t length,
                                              struct reachcert_certificate **certificate,
                                              struct reachcert_error **error);

/**
 * The verdict that a certificate claims.
 */
reachcert_verdict reachcert_certificate_verdict(const struct reachcert_certificate *certificate);

/**
 * The number of maximal witnesses, which are the largest unreachable sets.
 */
size_t reachcert_certificate_complement_count(const struct reachcert_certificate *certificate);

/**
 * The states that one maximal witness lacks, ascending. Borrowed from the certificate. Stores
 * their number in `*length`, unless that is null.
 */
const uint32_t *reachcert_certificate_complement(const struct reachcert_certificate *certificate,
                                                 size_t index,
                                                 size_t *length);

/**
 * The number of steps in the history.
 */
size_t reachcert_certificate_step_count(const struct reachcert_certificate *certificate);

/**
 * Fills in `*step`, whose `cycle` is borrowed from the certificate.
 */
reachcert_status reachcert_certificate_step(const struct reachcert_certificate *certificate,
                                            size_t index,
                                            struct reachcert_step *step,
                                            struct reachcert_error **error);

/**
 * Frees a certificate.
 */
void reachcert_certificate_free(struct reachcert_certificate *certificate);

/**
 * The bytes, with no zero after them. Borrowed from the handle. Stores their number in `*length`,
 * unless that is null.
 */
const uint8_t *reachcert_bytes_data(const struct reachcert_bytes *bytes, size_t *length);

/**
 * Frees encoded bytes.
 */
void reachcert_bytes_free(struct reachcert_bytes *bytes);

/**
 * Gives the word of a step, as an answer that is always found. The caller frees `*answer`.
 */
reachcert_status reachcert_certificate_word(const struct reachcert_certificate *certificate,
                                            size_t index,
                                            struct reachcert_answer **answer,
                                            struct reachcert_error **error);

/**
 * One of the REACHCERT_OUTCOME_ values.
 */
reachcert_outcome reachcert_answer_outcome(const struct reachcert_answer *answer);

/**
 * The word's letters, or null if none was found; the empty word is not null. Borrowed from the
 * answer. Stores their number in `*length`, unless that is null.
 */
const uint32_t *reachcert_answer_word(const struct reachcert_answer *answer, size_t *length);

/**
 * The bound of Ferens and Szykula on the word's length, or -1 where their theorem does not apply.
 */
int64_t reachcert_answer_bound(const struct reachcert_answer *answer);

/**
 * Frees an answer.
 */
void reachcert_answer_free(struct reachcert_answer *answer);

#if defined(REACHCERT_HAS_SOLVER)
/**
 * Looks for a properly extending word: the subset is the image of a larger set under it. The
 * certificate is verified first, and a word is checked before it is given. `options` may be null.
 * The caller frees `*answer`.
 */
reachcert_status reachcert_extend(const struct reachcert_automaton *automaton,
                                  const struct reachcert_certificate *certificate,
                                  const uint32_t *subset,
                                  size_t length,
                                  const struct reachcert_options *options,
                                  struct reachcert_answer **answer,
                                  struct reachcert_error **error);
#endif

#if defined(REACHCERT_HAS_SOLVER)
/**
 * Looks for a word under which the image of all states is the subset. Otherwise as
 * reachcert_extend. The caller frees `*answer`.
 */
reachcert_status reachcert_reach(const struct reachcert_automaton *automaton,
                                 const struct reachcert_certificate *certificate,
                                 const uint32_t *subset,
                                 size_t length,
                                 const struct reachcert_options *options,
                                 struct reachcert_answer **answer,
                                 struct reachcert_error **error);
#endif

#if defined(REACHCERT_HAS_SOLVER)
/**
 * Looks for a word that sends all states to one. Otherwise as reachcert_extend. The caller frees
 * `*answer`.
 */
reachcert_status reachcert_reset(const struct reachcert_automaton *automaton,
                                 const struct reachcert_certificate *certificate,
                                 const struct reachcert_options *options,
                                 struct reachcert_answer **answer,
                                 struct reachcert_error **error);
#endif

#if defined(REACHCERT_HAS_SOLVER)
/**
 * Tests, in linear time, whether a subset is a witness, which proves it unreachable. If it is, and
 * `complements` is not null, that gets the pairwise disjoint complements of its predecessors, its
 * own first; if it is not, an empty list. The caller frees `*complements`.
 */
reachcert_status reachcert_test_witness(const struct reachcert_automaton *automaton,
                                        const uint32_t *subset,
                                        size_t length,
                                        bool *is_witness,
                                        struct reachcert_sets **complements,
                                        struct reachcert_error **error);
#endif

#if defined(REACHCERT_HAS_SOLVER)
/**
 * The number of sets.
 */
size_t reachcert_sets_count(const struct reachcert_sets *sets);
#endif

#if defined(REACHCERT_HAS_SOLVER)
/**
 * The states of one set, ascending. Borrowed from the list. Stores their number in `*length`,
 * unless that is null.
 */
const uint32_t *reachcert_sets_get(const struct reachcert_sets *sets, size_t index, size_t *length);
#endif

#if defined(REACHCERT_HAS_SOLVER)
/**
 * Frees a list of sets.
 */
void reachcert_sets_free(struct reachcert_sets *sets);
#endif

#ifdef __cplusplus
}  // extern "C"
#endif  // __cplusplus

#endif  /* REACHCERT_H */
