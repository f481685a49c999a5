/*
 * reachcert: decides whether a complete DFA is completely reachable, and proves the answer.
 *
 * From a model to two files that `reachcert verify` checks offline:
 *
 *     reachcert_automaton_explore     the model's states and transitions
 *     reachcert_certify               the verdict, with its proof
 *     reachcert_automaton_write       the first file
 *     reachcert_certificate_encode    the second
 *
 * For a word alone, which needs no certificate:
 *
 *     reachcert_words_of              a handle for requests
 *     reachcert_words_reset           a reset word, or the reason why there is none
 *
 * For a circuit of any size, whatever state it powers up in:
 *
 *     reachcert_netlist_read          its gates and latches
 *     reachcert_initialize            inputs that set its latches, or a proof that none do
 *
 * The sections, in order: Version; Statuses and errors; Long calls; Bytes; Automata; Netlists;
 * Models; Names; Files; Circuits; Certificates; Solving; Questions and answers; Words; Witnesses
 * and images; Thresholds; Initializing a circuit; Short names of flags.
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
 *             type, which accepts null. Handles may be freed in any order, and no other argument
 *             is kept after a call. A returned `const` pointer is borrowed: it lives as long as
 *             the handle that it came from.
 * Threads.    There is no global state. All handles except reachcert_solver and
 *             reachcert_word_reader are immutable and can be shared between threads. Only
 *             REACHCERT_OPTIONS_JOBS starts threads, and they end with the call. A stack of 128 KiB
 *             is enough for every call.
 * Callbacks.  They run on the calling thread, and only during the call that they were given to.
 *             They must return: no exception and no longjmp may leave them.
 * Memory.     If a file's content, a model, a table, the solver, the verifier, a certificate or a
 *             word does not fit, the status is REACHCERT_OUT_OF_MEMORY. Only reachcert_initialize
 *             makes no such promise, and may abort the process.
 * Numbers.    States, letters, vertices and steps count from 0. A subset is a nonempty array of
 *             states, in any order.
 * Flags.      A flag's name starts like the _INIT macro of the struct that it belongs in, such as
 *             REACHCERT_OPTIONS_ or REACHCERT_QUESTION_. Flags of different structs share values,
 *             so one in the wrong struct means something else there, and may cause no error.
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
#define REACHCERT_HAS_INITIALIZE
#endif

/** Marks a call whose result says whether anything was proved. */
#if defined(__GNUC__)
#define REACHCERT_MUST_USE __attribute__((warn_unused_result))
#else
#define REACHCERT_MUST_USE
#endif

/** In place of a state, a letter or a step: there is none. */
#define REACHCERT_NONE UINT32_MAX

#ifdef __cplusplus
extern "C" {
#endif

/* == Version ======================================================================================
 * A program that was built with this header runs with this version of the library or any later one.
 */

#define REACHCERT_VERSION_MAJOR 1
#define REACHCERT_VERSION_MINOR 3
#define REACHCERT_VERSION_PATCH 0
#define REACHCERT_VERSION "1.3.0"

/** For `#if`: 1.2.3 is 1002003. */
#define REACHCERT_VERSION_NUMBER \
    (REACHCERT_VERSION_MAJOR * 1000000 + REACHCERT_VERSION_MINOR * 1000 + REACHCERT_VERSION_PATCH)

/**
 * The version of the library that is running, in the form of REACHCERT_VERSION. The string is
 * static.
 */
const char *reachcert_version(void);

/* == Statuses and errors ==========================================================================
 * A status is 0 on success, so calls chain with `||`. The error says what went wrong and where, both
 * as a message and as values to branch on.
 */

/** REACHCERT_OK, or why a call failed. */
typedef int reachcert_status;

/** Status: success. */
#define REACHCERT_OK 0

/** Status: a null pointer, a bad length, a number out of range. */
#define REACHCERT_INVALID_ARGUMENT 1

/** Status: the bytes of a file or a certificate are malformed or oversized. */
#define REACHCERT_MALFORMED 2

/** Status: a certificate breaks a rule. */
#define REACHCERT_REJECTED 3

/** Status: an allocation failed. */
#define REACHCERT_OUT_OF_MEMORY 4

/** Status: a callback asked to stop. */
#define REACHCERT_CANCELLED 5

/** Status: a bug in the library, such as a result that failed its own check. */
#define REACHCERT_INTERNAL 6

/**
 * Status: verifying takes more work than REACHCERT_OPTIONS_LIMIT_WORK allows. The certificate is
 * neither accepted nor rejected.
 */
#define REACHCERT_OUT_OF_WORK 7

/** Why a call failed. */
typedef struct reachcert_error reachcert_error;

/** What went wrong, more finely than the status tells. A later release may add kinds. */
typedef int reachcert_kind;

/** Kind: an argument is wrong in a way that no other kind covers. */
#define REACHCERT_KIND_INVALID_ARGUMENT 1

/** Kind: a file is wrong in a way that no other kind covers. */
#define REACHCERT_KIND_MALFORMED 2

/** Kind: a certificate breaks a rule. */
#define REACHCERT_KIND_REJECTED 3

/** Kind: an allocation failed. */
#define REACHCERT_KIND_OUT_OF_MEMORY 4

/** Kind: a callback asked to stop. */
#define REACHCERT_KIND_CANCELLED 5

/** Kind: a bug in the library. */
#define REACHCERT_KIND_INTERNAL 6

/** Kind: a state lacks a transition on a letter. A completion would add it. */
#define REACHCERT_KIND_PARTIAL 7

/** Kind: a state has two transitions on one letter, or one on the empty word. */
#define REACHCERT_KIND_NONDETERMINISTIC 8

/** Kind: a transition leads to a state that does not exist. */
#define REACHCERT_KIND_NO_SUCH_TARGET 9

/** Kind: there are more states or transitions than the limit. */
#define REACHCERT_KIND_TOO_LARGE 10

/** Kind: a name is empty, repeated or not UTF-8, or the format to write cannot carry it. */
#define REACHCERT_KIND_BAD_NAME 11

/** Kind: the file is in no format that could be recognised. */
#define REACHCERT_KIND_UNKNOWN_FORMAT 12

/** Kind: the file is in a format that is recognised, but not read. The message names it. */
#define REACHCERT_KIND_FOREIGN_FORMAT 13

/** Kind: the file could mean several automata, and an option has to decide. */
#define REACHCERT_KIND_AMBIGUOUS 14

/** Kind: verifying takes more work than the caller allows. */
#define REACHCERT_KIND_OUT_OF_WORK 15

/** The place and the cause, in UTF-8, for people. Borrowed from the error, as are all that follow. */
const char *reachcert_error_message(const reachcert_error *error);

/** One of the REACHCERT_KIND_ values. */
reachcert_kind reachcert_error_kind(const reachcert_error *error);

/** The line of the file, from 1; or 0. */
size_t reachcert_error_line(const reachcert_error *error);

/** The caller's number for the state, or REACHCERT_NONE. A refused file has names only. */
uint32_t reachcert_error_state(const reachcert_error *error);

/** The caller's number for the letter, or REACHCERT_NONE. */
uint32_t reachcert_error_letter(const reachcert_error *error);

/** The state's name, or null. */
const char *reachcert_error_state_name(const reachcert_error *error);

/** The letter's name, or null. */
const char *reachcert_error_letter_name(const reachcert_error *error);

/**
 * The bytes of the state of a model that was being explored, or null. Stores their number in
 * `*length`, unless that is null.
 */
const void *reachcert_error_state_bytes(const reachcert_error *error, size_t *length);

/** For a refused file, the reading option that would help, such as "complete"; else null. */
const char *reachcert_error_setting(const reachcert_error *error);

/** One of the warnings that a reader gave before it refused the file. Past the last one, null. */
const char *reachcert_error_warning(const reachcert_error *error, size_t index);

/** For REACHCERT_REJECTED, the name of the broken rule, such as "closure"; else null. */
const char *reachcert_error_rule(const reachcert_error *error);

/** The step that breaks the rule, or REACHCERT_NONE. */
uint32_t reachcert_error_step(const reachcert_error *error);

/** Frees an error. */
void reachcert_error_free(reachcert_error *error);

/* == Long calls ===================================================================================
 * Each takes these options, or null for the defaults. The callback is how a call is cancelled.
 */

/**
 * Flag of reachcert_options: find a shortest word, by exact search. Only the calls for words read
 * it.
 */
#define REACHCERT_OPTIONS_SHORTEST 1

/**
 * Flag of reachcert_options: verifying ends with REACHCERT_OUT_OF_WORK if it takes more than
 * `budget` units of work. A unit is about one look-up in a table. Only the reachcert_verify_ calls
 * read this flag, and without it they have no limit.
 */
#define REACHCERT_OPTIONS_LIMIT_WORK 4

/**
 * Called on the calling thread, at the start and after every short stretch of work. `done` is at
 * most `total`; a stage may end early, and the next starts anew. Returns 0 to go on, or anything
 * else to end the call with REACHCERT_CANCELLED.
 */
typedef int (*reachcert_progress_fn)(void *context, uint64_t done, uint64_t total);

/** Options of a long call. Start from REACHCERT_OPTIONS_INIT; zero is each field's default. */
typedef struct reachcert_options {
    /** The size of this struct, so that it can grow. */
    size_t size;
    /** For progress and cancellation; may be null. */
    reachcert_progress_fn progress;
    /** Passed to `progress`. */
    void *context;
    /**
     * The most letters in a word, and the most pairs or subsets in a search, where a subset counts
     * once for every 16 states of the automaton. 0 means 50,000,000. The solver needs none.
     * It also bounds the work of reachcert_initialize.
     * With REACHCERT_OPTIONS_LIMIT_WORK, it is also the verifier's limit on work.
     */
    uint64_t budget;
    /** REACHCERT_OPTIONS_ flags, joined with `|`; or 0. */
    uint64_t flags;
} reachcert_options;

/**
 * Flag of reachcert_options: let the search for a shortest reset word use up to `count` threads,
 * the calling one included. The default is 1, and 0 counts as 1. The word does not depend on it.
 */
#define REACHCERT_OPTIONS_JOBS(count) ((uint64_t)(uint16_t)(count) << 32)

/** The defaults: `reachcert_options options = REACHCERT_OPTIONS_INIT;` */
#define REACHCERT_OPTIONS_INIT {sizeof(reachcert_options), NULL, NULL, 0, 0}

/* == Bytes ========================================================================================
 * The library opens no file. It takes and gives the bytes of one.
 */

/** An encoded certificate, or a written automaton or netlist. */
typedef struct reachcert_bytes reachcert_bytes;

/**
 * The bytes, with no zero after them. Borrowed from the handle. Stores their number in `*length`,
 * unless that is null.
 */
const uint8_t *reachcert_bytes_data(const reachcert_bytes *bytes, size_t *length);

/** Frees the bytes. */
void reachcert_bytes_free(reachcert_bytes *bytes);

/* == Automata =====================================================================================
 * An automaton has no initial or final states. The two constructors here keep the caller's numbers.
 */

/** Order of a table: the target of state q under letter a is at `q * letters + a`. */
#define REACHCERT_BY_STATE 0

/** Order of a table: the target of state q under letter a is at `a * states + q`. */
#define REACHCERT_BY_LETTER 1

/** The room that a digest takes: 64 hex digits and a zero byte. */
#define REACHCERT_DIGEST_SIZE 65

/** A complete deterministic automaton, with from 1 to 2^30 transitions. */
typedef struct reachcert_automaton reachcert_automaton;

/**
 * Stores the target of `state` under `letter` in `*target` and returns 0, or returns anything else
 * to end the call with REACHCERT_CANCELLED.
 */
typedef int (*reachcert_successor_fn)(void *context,
                                      uint32_t state,
                                      uint32_t letter,
                                      uint32_t *target);

/**
 * Builds an automaton from a copy of a flat table. `length` must be `states * letters`, and
 * `order` REACHCERT_BY_STATE or REACHCERT_BY_LETTER. The caller frees `*automaton`.
 */
reachcert_status reachcert_automaton_from_table(size_t states,
                                                size_t letters,
                                                const uint32_t *table,
                                                size_t length,
                                                int order,
                                                reachcert_automaton **automaton,
                                                reachcert_error **error);

/**
 * Builds an automaton by calling `successor` once for each transition, on this thread and in no
 * promised order. `context` is only passed on, and may be null. The caller frees `*automaton`.
 */
reachcert_status reachcert_automaton_from_callback(size_t states,
                                                   size_t letters,
                                                   reachcert_successor_fn successor,
                                                   void *context,
                                                   reachcert_automaton **automaton,
                                                   reachcert_error **error);

/** The number of states. */
size_t reachcert_automaton_state_count(const reachcert_automaton *automaton);

/** The number of letters. */
size_t reachcert_automaton_letter_count(const reachcert_automaton *automaton);

/** The target of a transition, or REACHCERT_NONE if there is no such state or letter. */
uint32_t reachcert_automaton_next(const reachcert_automaton *automaton,
                                  uint32_t state,
                                  uint32_t letter);

/**
 * Writes the SHA-256 digest that ties a certificate to this table, as the program prints it.
 * `digest` has room for REACHCERT_DIGEST_SIZE bytes. `options` may be null.
 */
reachcert_status reachcert_automaton_digest(const reachcert_automaton *automaton,
                                            const reachcert_options *options,
                                            char *digest,
                                            reachcert_error **error);

/** Frees an automaton. */
void reachcert_automaton_free(reachcert_automaton *automaton);

/* == Netlists =====================================================================================
 * The gates and latches of a circuit. Unlike its automaton, a netlist needs no table of states, so
 * the circuit may be of any size.
 */

/**
 * A circuit in memory, in AIGER's literals: 2v is the variable v, 2v + 1 its negation, 0 false and
 * 1 true. The numbering may have gaps, and the gates may come in any order. Start from
 * REACHCERT_CIRCUIT_INIT.
 */
typedef struct reachcert_circuit {
    /** The size of this struct, so that it can grow. */
    size_t size;
    /** The literal of each input. */
    const uint32_t *inputs;
    /** How many inputs there are. */
    size_t input_count;
    /**
     * Three literals for each latch: its own, its next value, and its initial value. That is 0, 1,
     * or its own literal if it may start with either.
     */
    const uint32_t *latches;
    /** How many latches there are. */
    size_t latch_count;
    /** Three literals for each AND gate: its own, and its two operands. */
    const uint32_t *gates;
    /** How many gates there are. */
    size_t gate_count;
    /** The literals that must be true in every step. */
    const uint32_t *constraints;
    /** How many constraints there are. */
    size_t constraint_count;
    /** Null, or for each input a name or null. */
    const char *const *input_names;
    /** Null, or for each latch a name or null. */
    const char *const *latch_names;
} reachcert_circuit;

/** A circuit with nothing in it: `reachcert_circuit circuit = REACHCERT_CIRCUIT_INIT;` */
#define REACHCERT_CIRCUIT_INIT \
    {sizeof(reachcert_circuit), NULL, 0, NULL, 0, NULL, 0, NULL, 0, NULL, NULL}

/**
 * A circuit that has been read and checked. Its inputs and its latches have positions from 0, in
 * the order in which the file or the reachcert_circuit lists them.
 */
typedef struct reachcert_netlist reachcert_netlist;

/**
 * Reads a netlist from the bytes of a file in AIGER 1.9, ASCII or binary. `options` may be null.
 * The caller frees `*netlist`.
 */
reachcert_status reachcert_netlist_read(const void *bytes,
                                        size_t length,
                                        const reachcert_options *options,
                                        reachcert_netlist **netlist,
                                        reachcert_error **error);

/**
 * Makes the netlist that reachcert_netlist_read makes of the same circuit in ASCII AIGER, so a
 * certificate for either is valid for the other. `options` may be null. The caller frees
 * `*netlist`.
 */
reachcert_status reachcert_netlist_from_circuit(const reachcert_circuit *circuit,
                                                const reachcert_options *options,
                                                reachcert_netlist **netlist,
                                                reachcert_error **error);

/** The number of inputs. */
size_t reachcert_netlist_input_count(const reachcert_netlist *netlist);

/** The number of latches. */
size_t reachcert_netlist_latch_count(const reachcert_netlist *netlist);

/** The number of AND gates. */
size_t reachcert_netlist_gate_count(const reachcert_netlist *netlist);

/** The number of constraints. Initialization ignores them, so tell your user if there are any. */
size_t reachcert_netlist_constraint_count(const reachcert_netlist *netlist);

/**
 * Copies an input's name, in UTF-8, as snprintf does: it writes at most `capacity` bytes, the last
 * of them zero, and returns the length of the whole name. `buffer` may be null. An input without a
 * symbol is called by its position, as in "i0". Past the last input, the length is 0.
 */
size_t reachcert_netlist_input_name(const reachcert_netlist *netlist,
                                    size_t position,
                                    char *buffer,
                                    size_t capacity);

/** The same for a latch, whose position is written as in "l0". */
size_t reachcert_netlist_latch_name(const reachcert_netlist *netlist,
                                    size_t position,
                                    char *buffer,
                                    size_t capacity);

/**
 * Writes the SHA-256 digest that ties a certificate to these gates and latches. It leaves out
 * names, initial values and constraints. `digest` has room for REACHCERT_DIGEST_SIZE bytes.
 * `options` may be null.
 */
reachcert_status reachcert_netlist_digest(const reachcert_netlist *netlist,
                                          const reachcert_options *options,
                                          char *digest,
                                          reachcert_error **error);

/**
 * Writes the gates and latches as binary AIGER with the same digest, so that `reachcert verify`
 * can check a certificate of a circuit that has no file. Names, initial values and constraints are
 * left out. `options` may be null. The caller frees `*bytes`.
 */
reachcert_status reachcert_netlist_export(const reachcert_netlist *netlist,
                                          const reachcert_options *options,
                                          reachcert_bytes **bytes,
                                          reachcert_error **error);

/** Frees a netlist. */
void reachcert_netlist_free(reachcert_netlist *netlist);

#ifdef REACHCERT_HAS_FORMATS

/* == Models =======================================================================================
 * An automaton from a successor function over the caller's own states, or from a table with names
 * and gaps. Like a file's, its states and letters are numbered in the natural order of their names.
 * So the table that is certified here is the one that is read from the written file.
 */

/** Completion: refuse a partial machine. */
#define REACHCERT_COMPLETE_NEVER 0

/** Completion: missing transitions stay in their state. */
#define REACHCERT_COMPLETE_LOOP 1

/** Completion: missing transitions lead to a new state, "sink", with `_` added until that is free. */
#define REACHCERT_COMPLETE_SINK 2

/**
 * Flag of reachcert_model: make one letter of all that act alike once it is complete. That
 * letter takes the name of the first. No verdict and no length of a word changes.
 */
#define REACHCERT_MODEL_MERGE_LETTERS 1

/** Where a model's callback puts its answer. It lives until the callback returns. */
typedef struct reachcert_reply reachcert_reply;

/** Some bytes of the caller's. */
typedef struct reachcert_span {
    /** May be null if `length` is 0. */
    const void *data;
    /** In bytes. */
    size_t length;
} reachcert_span;

/**
 * Replies with the state that `letter` leads to from `state`, or with reachcert_reply_none. It is
 * called once for each state and letter: state by state, with the letters ascending. `state` is
 * not aligned, so copy it out with memcpy.
 */
typedef int (*reachcert_model_successor_fn)(void *context,
                                            const void *state,
                                            size_t length,
                                            uint32_t letter,
                                            reachcert_reply *reply);

/** Replies with a state's name: UTF-8, nonempty, and unlike any other state's. */
typedef int (*reachcert_state_name_fn)(void *context,
                                       const void *state,
                                       size_t length,
                                       reachcert_reply *reply);

/** Replies with a letter's name, in the same way. */
typedef int (*reachcert_letter_name_fn)(void *context,
                                        uint32_t letter,
                                        reachcert_reply *reply);

/**
 * A model to explore. Start from REACHCERT_MODEL_INIT, and set at least `starts`, `start_count`,
 * `letters` and `successor`. Each callback replies and returns 0, or returns anything else to end
 * the call with REACHCERT_CANCELLED.
 */
typedef struct reachcert_model {
    /** The size of this struct, so that it can grow. */
    size_t size;
    /** Passed to the callbacks. */
    void *context;
    /** The start states. Two states are the same exactly when their bytes are, so clear any padding. */
    const reachcert_span *starts;
    /** At least 1. */
    size_t start_count;
    /** The number of letters. */
    size_t letters;
    /** The transitions. */
    reachcert_model_successor_fn successor;
    /** If null, states are named 0, 1, 2 and so on, in the order in which they were found. */
    reachcert_state_name_fn state_name;
    /** If null, letters are named a to z, or by their numbers if there are more. */
    reachcert_letter_name_fn letter_name;
    /** The most states to find; more are REACHCERT_KIND_TOO_LARGE. 0 means 2^24. */
    size_t max_states;
    /** One of the REACHCERT_COMPLETE_ values. */
    int complete;
    /** 0 or REACHCERT_MODEL_MERGE_LETTERS. */
    uint64_t flags;
} reachcert_model;

/**
 * Replies with a copy of these bytes. It returns 0 unless it fails, so a callback can end with
 * `return reachcert_reply_bytes(...)`; the failure then becomes that of the whole call.
 */
int reachcert_reply_bytes(reachcert_reply *reply, const void *bytes, size_t length);

/** The same, for a string that ends in a zero byte. */
int reachcert_reply_text(reachcert_reply *reply, const char *text);

/** Replies that there is no transition, which `complete` then settles. Returns 0. */
int reachcert_reply_none(reachcert_reply *reply);

/**
 * Builds the automaton of all states that a model can reach from its start states. While it
 * searches, progress counts the states that are finished against those found so far. `options` may
 * be null. The caller frees `*automaton`.
 */
reachcert_status reachcert_automaton_explore(const reachcert_model *model,
                                             const reachcert_options *options,
                                             reachcert_automaton **automaton,
                                             reachcert_error **error);

/** The defaults: `reachcert_model model = REACHCERT_MODEL_INIT;` */
#define REACHCERT_MODEL_INIT {sizeof(reachcert_model), NULL, NULL, 0, 0, NULL, NULL, NULL, 0, 0, 0}

/**
 * A table that may have names and gaps. Start from REACHCERT_TABLE_INIT, and set at least
 * `states`, `letters`, `targets` and `length`.
 */
typedef struct reachcert_table {
    /** The size of this struct, so that it can grow. */
    size_t size;
    /** The number of states. */
    size_t states;
    /** The number of letters. */
    size_t letters;
    /** The target of each transition, or REACHCERT_NONE where there is none. */
    const uint32_t *targets;
    /** Must be `states * letters`. */
    size_t length;
    /** A name for each state: UTF-8, nonempty and distinct. If null, the states keep their order. */
    const char *const *state_names;
    /** The same for the letters. */
    const char *const *letter_names;
    /** REACHCERT_BY_STATE or REACHCERT_BY_LETTER. */
    int order;
    /** One of the REACHCERT_COMPLETE_ values. */
    int complete;
    /** 0 or REACHCERT_TABLE_MERGE_LETTERS. */
    uint64_t flags;
} reachcert_table;

/**
 * Builds an automaton from a copy of such a table. `options` may be null. The caller frees
 * `*automaton`.
 */
reachcert_status reachcert_automaton_build(const reachcert_table *table,
                                           const reachcert_options *options,
                                           reachcert_automaton **automaton,
                                           reachcert_error **error);

/** Flag of reachcert_table: as REACHCERT_MODEL_MERGE_LETTERS. */
#define REACHCERT_TABLE_MERGE_LETTERS REACHCERT_MODEL_MERGE_LETTERS

/** The defaults: `reachcert_table table = REACHCERT_TABLE_INIT;` */
#define REACHCERT_TABLE_INIT {sizeof(reachcert_table), 0, 0, NULL, 0, NULL, NULL, 0, 0, 0}

/*
 * The way back, for an automaton from those two calls. An "original" state is a row of the caller's
 * table, or counts explored states in the order in which they were found, start states first. An
 * "original" letter is the caller's number. For any other automaton these give null or
 * REACHCERT_NONE.
 */

/** The original number of a state. A sink that completion added has none. */
uint32_t reachcert_automaton_original_state(const reachcert_automaton *automaton, uint32_t state);

/** The state that an original one became. */
uint32_t reachcert_automaton_state_of_original(const reachcert_automaton *automaton,
                                               uint32_t original);

/**
 * The original letters behind a letter, ascending: one, unless letters were merged. Borrowed from
 * the automaton. Stores their number in `*length`, unless that is null.
 */
const uint32_t *reachcert_automaton_original_letters(const reachcert_automaton *automaton,
                                                     uint32_t letter,
                                                     size_t *length);

/** The letter that stands for an original one. */
uint32_t reachcert_automaton_letter_of_original(const reachcert_automaton *automaton,
                                                uint32_t original);

/**
 * The bytes of an explored state, which are not aligned; null for a sink that completion added.
 * Borrowed from the automaton. Stores their number in `*length`, unless that is null.
 */
const void *reachcert_automaton_state_bytes(const reachcert_automaton *automaton,
                                            uint32_t state,
                                            size_t *length);

/** The explored state that has these bytes, or REACHCERT_NONE. */
uint32_t reachcert_automaton_state_of_bytes(const reachcert_automaton *automaton,
                                            const void *bytes,
                                            size_t length);

/* == Names ========================================================================================
 * Every state and letter has one.
 */

/**
 * Copies a state's name, in UTF-8, as snprintf does: it writes at most `capacity` bytes, the last
 * of them zero, and returns the length of the whole name. `buffer` may be null. Unnamed states are
 * 0, 1, 2 and so on.
 */
size_t reachcert_automaton_state_name(const reachcert_automaton *automaton,
                                      uint32_t state,
                                      char *buffer,
                                      size_t capacity);

/** Copies a letter's name in the same way. Unnamed letters are a to z, or numbers if there are more. */
size_t reachcert_automaton_letter_name(const reachcert_automaton *automaton,
                                       uint32_t letter,
                                       char *buffer,
                                       size_t capacity);

/** The state of this name, or REACHCERT_NONE. */
uint32_t reachcert_automaton_find_state(const reachcert_automaton *automaton, const char *name);

/** The letter of this name, or REACHCERT_NONE. */
uint32_t reachcert_automaton_find_letter(const reachcert_automaton *automaton, const char *name);

/**
 * The state that REACHCERT_COMPLETE_SINK added, or that a written file marks as such; else
 * REACHCERT_NONE.
 */
uint32_t reachcert_automaton_added_sink(const reachcert_automaton *automaton);

/* == Files ========================================================================================
 * Reading and writing automata.
 */

/** Reading flag: never split a DOT label into several letters. */
#define REACHCERT_READ_WHOLE_LABELS 1

/** Reading flag: take the automaton number `index`. Without it, a file of several is refused. */
#define REACHCERT_READ_INDEX 2

/** Reading flag: read a list or a range in a DOT or JFLAP label, such as `[0-9]`, as its letters. */
#define REACHCERT_READ_SPLIT_LABELS 4

/** Reading flag: take `m:0` and `m:1` in DOT for two states, not for two ports of the node `m`. */
#define REACHCERT_READ_KEEP_PORTS 8

/** Reading flag: read as release 1.0.0 did where that was a mistake, to verify its certificate. */
#define REACHCERT_READ_LEGACY 16

/** Reading flag: take the `controllable-AP` of HOA for outputs, which are no part of a letter. */
#define REACHCERT_READ_MEALY 32

/** Reading flag: take every value of a circuit's latches for a state, reachable or not. */
#define REACHCERT_READ_ANY_STATE 64

/** Reading flag: refuse a file that would be read with a warning, as REACHCERT_KIND_AMBIGUOUS. */
#define REACHCERT_READ_STRICT 128

/** Reading flag: read a table that has a row for each letter, and a column for each state. */
#define REACHCERT_READ_TRANSPOSE 256

/** How to read a file. Start from REACHCERT_READ_OPTIONS_INIT; zero is each field's default. */
typedef struct reachcert_read_options {
    /** The size of this struct, so that it can grow. */
    size_t size;
    /**
     * "plain", "json", "csv", "triples", "dot", "kiss2", "hoa", "jflap", "gap", "att", "aut" or
     * "aiger"; null detects it.
     */
    const char *format;
    /** A character set such as "iso-8859-2"; null detects it. */
    const char *charset;
    /** The most states times letters to accept, up to 2^30; 0 means 2^28. */
    size_t max_transitions;
    /** See REACHCERT_READ_INDEX. */
    size_t index;
    /** One of the REACHCERT_COMPLETE_ values. */
    int complete;
    /** The ASCII delimiter of a CSV file; 0 detects it. */
    int delimiter;
    /** REACHCERT_READ_ flags, joined with `|`. */
    uint64_t flags;
    /** What ends the letter in a DOT label; null means "/", and "" that labels have no output. */
    const char *output_separator;
    /** The file's name, whose extension helps detection as it does for the program; may be null. */
    const char *file_name;
    /** The names of the only letters to keep; null keeps all. */
    const char *const *letters;
    /** How many `letters` there are. */
    size_t letter_count;
    /** Null, or the three CSV headers or JSON keys of the source, the letter and the target. */
    const char *const *columns;
    /** The inputs of a circuit to fix, each by its symbol or by its position, as in "i0". */
    const char *const *hold;
    /** The value of each of those: 0 or 1. */
    const uint8_t *hold_values;
    /** How many inputs are fixed. */
    size_t hold_count;
} reachcert_read_options;

/**
 * Reads an automaton from the bytes of a file, in any format that the program reads. States and
 * letters are numbered in the natural order of their names. `reading` may be null. The caller
 * frees `*automaton`.
 */
reachcert_status reachcert_automaton_read(const void *bytes,
                                          size_t length,
                                          const reachcert_read_options *reading,
                                          reachcert_automaton **automaton,
                                          reachcert_error **error);

/** The same, with progress and cancellation. All is done on the calling thread. */
reachcert_status reachcert_automaton_read_with(const void *bytes,
                                               size_t length,
                                               const reachcert_read_options *reading,
                                               const reachcert_options *options,
                                               reachcert_automaton **automaton,
                                               reachcert_error **error);

/**
 * Copies the name of the format that was read, as reachcert_automaton_state_name does; "plain" if
 * none was.
 */
size_t reachcert_automaton_format(const reachcert_automaton *automaton,
                                  char *buffer,
                                  size_t capacity);

/**
 * Copies one of the reader's warnings in the same way. Past the last one, the length is 0. Show
 * them to the user: each says what the reader assumed or ignored.
 */
size_t reachcert_automaton_warning(const reachcert_automaton *automaton,
                                   size_t index,
                                   char *buffer,
                                   size_t capacity);

/** How many missing transitions completion added. */
size_t reachcert_automaton_transitions_added(const reachcert_automaton *automaton);

/**
 * Writes an automaton as "json", "dot", "csv", "att", "aut", "plain" or "gap". The program reads
 * exactly this table from those bytes, so a certificate made here is valid for the file. JSON
 * carries any name; another format may refuse one as REACHCERT_KIND_BAD_NAME, or lose names or
 * the mark of an added sink, as reachcert_automaton_lost_in tells. `options` may be null. The
 * caller frees `*bytes`.
 */
reachcert_status reachcert_automaton_write(const reachcert_automaton *automaton,
                                           const char *format,
                                           const reachcert_options *options,
                                           reachcert_bytes **bytes,
                                           reachcert_error **error);

/**
 * Copies a warning for the user, as reachcert_automaton_state_name does, if writing in this format
 * drops names, forgets which state is the added sink, or gives its tools a letter that they take
 * otherwise. If not, or if there is no such format, the length is 0.
 */
size_t reachcert_automaton_lost_in(const reachcert_automaton *automaton,
                                   const char *format,
                                   char *buffer,
                                   size_t capacity);

/** The defaults: `reachcert_read_options options = REACHCERT_READ_OPTIONS_INIT;` */
#define REACHCERT_READ_OPTIONS_INIT \
    {sizeof(reachcert_read_options), NULL, NULL, 0, 0, 0, 0, 0, NULL, NULL, NULL, 0, NULL, NULL, \
     NULL, 0}

/* == Circuits =====================================================================================
 * The automaton of a small circuit. A state is a value of the latches, and a letter a class of
 * input vectors. Files in AIGER are read like any other.
 */

/**
 * Makes the automaton that reachcert_automaton_read makes of the same circuit in AIGER, so a
 * certificate for either is valid for the other. `reading` and `options` may be null. The caller
 * frees `*automaton`.
 */
reachcert_status reachcert_automaton_from_circuit(const reachcert_circuit *circuit,
                                                  const reachcert_read_options *reading,
                                                  const reachcert_options *options,
                                                  reachcert_automaton **automaton,
                                                  reachcert_error **error);

/**
 * Copies the words for which states of its circuit the automaton has, as
 * reachcert_automaton_state_name does: "the 8 of 32 states that are reachable from the initial
 * state". Show them with every answer. If there is no circuit, the length is 0.
 */
size_t reachcert_automaton_scope(const reachcert_automaton *automaton,
                                 char *buffer,
                                 size_t capacity);

/**
 * Copies the name of the input that is this digit of a letter, in the same way. One without a
 * symbol is called by its position, as in "i0". Past the last input, the length is 0.
 */
size_t reachcert_automaton_input_name(const reachcert_automaton *automaton,
                                      size_t position,
                                      char *buffer,
                                      size_t capacity);

/** The same for the latch that is this digit of a state. */
size_t reachcert_automaton_latch_name(const reachcert_automaton *automaton,
                                      size_t position,
                                      char *buffer,
                                      size_t capacity);

/**
 * Finds the states of a circuit that match a pattern such as "1x0x", which has 0, 1 or x for each
 * latch. Writes the first `capacity` of them to `states`, ascending, and stores the number of all
 * in `*count`.
 */
reachcert_status reachcert_automaton_states_matching(const reachcert_automaton *automaton,
                                                     const char *pattern,
                                                     uint32_t *states,
                                                     size_t capacity,
                                                     size_t *count,
                                                     reachcert_error **error);

/**
 * Writes a word for a circuit as a stimulus that `aigsim` replays, with one input vector a line.
 * The caller frees `*bytes`.
 */
reachcert_status reachcert_automaton_write_stimulus(const reachcert_automaton *automaton,
                                                    const uint32_t *word,
                                                    size_t length,
                                                    reachcert_bytes **bytes,
                                                    reachcert_error **error);

#endif /* REACHCERT_HAS_FORMATS */

/* == Certificates =================================================================================
 * Checking one, saving and loading it, and looking inside.
 */

/** Encoding of a certificate: binary. */
#define REACHCERT_BINARY 0

/** Encoding of a certificate: JSON. */
#define REACHCERT_JSON 1

/** A proof of either verdict. A decoded one is only a claim until reachcert_verify accepts it. */
typedef struct reachcert_certificate reachcert_certificate;

/** One of the two verdicts. As a condition, it means "completely reachable". */
typedef int reachcert_verdict;

/**
 * One step of a history. Its word properly extends every subset that misses `vertex` and holds
 * `target`. Vertex q, below the number of states, is {q}; each cycle makes the next vertex.
 */
typedef struct reachcert_step {
    /** Where the edge starts. */
    uint32_t vertex;
    /** The earlier step whose word comes before `letter`, or REACHCERT_NONE. */
    uint32_t prefix;
    /** The last letter of the word. */
    uint32_t letter;
    /** Where the edge ends. */
    uint32_t target;
    /** The vertices of the cycle that the edge closes. Borrowed from the certificate. */
    const uint32_t *cycle;
    /** 0 if it closes none. */
    size_t cycle_length;
} reachcert_step;

/** Verdict: some nonempty set of states is not the image of all states under any word. */
#define REACHCERT_NOT_COMPLETELY_REACHABLE 0

/** Verdict: every nonempty set of states is the image of all states under some word. */
#define REACHCERT_COMPLETELY_REACHABLE 1

/**
 * Checks a certificate, in linear time and without the solver. Returns REACHCERT_OK, and the
 * verdict that is proved, only if every rule holds; a broken rule is REACHCERT_REJECTED.
 */
REACHCERT_MUST_USE
reachcert_status reachcert_verify(const reachcert_automaton *automaton,
                                  const reachcert_certificate *certificate,
                                  reachcert_verdict *verdict,
                                  reachcert_error **error);

/** The same, with progress, cancellation and a limit on work. */
REACHCERT_MUST_USE
reachcert_status reachcert_verify_with(const reachcert_automaton *automaton,
                                       const reachcert_certificate *certificate,
                                       const reachcert_options *options,
                                       reachcert_verdict *verdict,
                                       reachcert_error **error);

/** Encodes a certificate as REACHCERT_BINARY or REACHCERT_JSON. The caller frees `*bytes`. */
reachcert_status reachcert_certificate_encode(const reachcert_certificate *certificate,
                                              int encoding,
                                              reachcert_bytes **bytes,
                                              reachcert_error **error);

/** The same, with progress and cancellation. */
reachcert_status reachcert_certificate_encode_with(const reachcert_certificate *certificate,
                                                   int encoding,
                                                   const reachcert_options *options,
                                                   reachcert_bytes **bytes,
                                                   reachcert_error **error);

/**
 * Decodes a certificate in either encoding, but does NOT verify it. The automaton limits its size;
 * another automaton's certificate is REACHCERT_REJECTED. The caller frees `*certificate`.
 */
reachcert_status reachcert_certificate_decode(const reachcert_automaton *automaton,
                                              const void *bytes,
                                              size_t length,
                                              reachcert_certificate **certificate,
                                              reachcert_error **error);

/** The same, with progress and cancellation. */
reachcert_status reachcert_certificate_decode_with(const reachcert_automaton *automaton,
                                                   const void *bytes,
                                                   size_t length,
                                                   const reachcert_options *options,
                                                   reachcert_certificate **certificate,
                                                   reachcert_error **error);

/** The verdict that a certificate claims. */
reachcert_verdict reachcert_certificate_verdict(const reachcert_certificate *certificate);

/** The number of maximal witnesses, which are the largest unreachable sets. */
size_t reachcert_certificate_complement_count(const reachcert_certificate *certificate);

/**
 * The states that one maximal witness lacks, ascending. Borrowed from the certificate. Stores
 * their number in `*length`, unless that is null.
 */
const uint32_t *reachcert_certificate_complement(const reachcert_certificate *certificate,
                                                 size_t index,
                                                 size_t *length);

/** The number of steps in the history. */
size_t reachcert_certificate_step_count(const reachcert_certificate *certificate);

/** Fills in `*step`, whose `cycle` is borrowed from the certificate. */
reachcert_status reachcert_certificate_step(const reachcert_certificate *certificate,
                                            size_t index,
                                            reachcert_step *step,
                                            reachcert_error **error);

/** Frees a certificate. */
void reachcert_certificate_free(reachcert_certificate *certificate);

#ifdef REACHCERT_HAS_SOLVER

/* == Solving ======================================================================================
 * A verdict alone, or with its certificate.
 */

/** A solver that keeps its memory between automata. One thread at a time may use it. */
typedef struct reachcert_solver reachcert_solver;

/** Decides whether an automaton is completely reachable, without a proof. `options` may be null. */
reachcert_status reachcert_decide(const reachcert_automaton *automaton,
                                  const reachcert_options *options,
                                  reachcert_verdict *verdict,
                                  reachcert_error **error);

/**
 * Solves an automaton, and gives a certificate that has passed reachcert_verify. `options` may be
 * null. The caller frees `*certificate`.
 */
reachcert_status reachcert_certify(const reachcert_automaton *automaton,
                                   const reachcert_options *options,
                                   reachcert_certificate **certificate,
                                   reachcert_error **error);

/** Makes a solver for many automata. The caller frees `*solver`. */
reachcert_status reachcert_solver_new(reachcert_solver **solver, reachcert_error **error);

/**
 * Decides the automaton of a table, given as for reachcert_automaton_from_table. After one
 * success, it allocates nothing for another with no more states and letters. `options` may be
 * null. The solver stays usable after any failure.
 */
reachcert_status reachcert_solver_decide(reachcert_solver *solver,
                                         size_t states,
                                         size_t letters,
                                         const uint32_t *table,
                                         size_t length,
                                         int order,
                                         const reachcert_options *options,
                                         reachcert_verdict *verdict,
                                         reachcert_error **error);

/** Frees a solver. */
void reachcert_solver_free(reachcert_solver *solver);

#endif /* REACHCERT_HAS_SOLVER */

/* == Questions and answers ========================================================================
 * What is asked of a word, what that comes to, and its proof. Giving up is never reported as "none".
 */

/** An outcome, with the word if one was found, and else the reason. */
typedef struct reachcert_answer reachcert_answer;

/** What a request for a word came to. */
typedef int reachcert_outcome;

/**
 * Why there is no word, or why that is unknown; 0 if a word was found. A later release may add
 * reasons.
 */
typedef int reachcert_reason;

/** Outcome: the budget ran out; there may be a word or not. */
#define REACHCERT_OUTCOME_UNKNOWN 0

/** Outcome: a word was found. */
#define REACHCERT_OUTCOME_FOUND 1

/** Outcome: it is proved that there is no such word. */
#define REACHCERT_OUTCOME_NONE 2

/** Reason for none: the set of all states cannot be extended. */
#define REACHCERT_REASON_ALL_STATES 1

/** Reason for none: the subset is a witness. */
#define REACHCERT_REASON_WITNESS 2

/** Reason for none: an exact search tried everything. */
#define REACHCERT_REASON_EXHAUSTED 3

/** Reason for none: no word sends the states of reachcert_answer_pair to one. */
#define REACHCERT_REASON_UNMERGEABLE_PAIR 4

/** Reason for unknown: the search outgrew the budget. */
#define REACHCERT_REASON_SEARCH_BUDGET 5

/** Reason for unknown: the word outgrew the budget. */
#define REACHCERT_REASON_WORD_BUDGET 6

/** Reason for none: nothing leads from the start state of reachcert_answer_state to the target. */
#define REACHCERT_REASON_NO_PATH_FROM 7

/** Reason for none: no word takes both states of reachcert_answer_pair to the goal. */
#define REACHCERT_REASON_NO_PATH_FROM_PAIR 8

/** Reason for none: nothing leads to the state of reachcert_answer_state, of an exact target. */
#define REACHCERT_REASON_NO_PATH_TO 9

/** Reason for none: an exact target has more states than the start. */
#define REACHCERT_REASON_TOO_FEW_STATES 10

/** Reason for none: every letter takes a start state to one that is avoided, or has no path on. */
#define REACHCERT_REASON_NO_FIRST_LETTER 11

/** Reason for none: every letter leaves a state of an exact target out of its image. */
#define REACHCERT_REASON_NO_LAST_LETTER 12

/** Gives the word of a step, as an answer that is always found. The caller frees `*answer`. */
reachcert_status reachcert_certificate_word(const reachcert_certificate *certificate,
                                            size_t index,
                                            reachcert_answer **answer,
                                            reachcert_error **error);

/** One of the REACHCERT_OUTCOME_ values. */
reachcert_outcome reachcert_answer_outcome(const reachcert_answer *answer);

/** One of the REACHCERT_REASON_ values, or 0. */
reachcert_reason reachcert_answer_reason(const reachcert_answer *answer);

/**
 * The reason as a phrase for people, in UTF-8 and with the names of the states; null if a word was
 * found. The wording may change in any release. Borrowed from the answer.
 */
const char *reachcert_answer_message(const reachcert_answer *answer);

/** The two states that a reason names, if it names two; else null. Borrowed from the answer. */
const uint32_t *reachcert_answer_pair(const reachcert_answer *answer);

/** The single state that the word ends in, or the one that a reason names; else REACHCERT_NONE. */
uint32_t reachcert_answer_state(const reachcert_answer *answer);

/**
 * The word's letters, or null if none was found; the empty word is not null. Borrowed from the
 * answer. Stores their number in `*length`, unless that is null.
 */
const uint32_t *reachcert_answer_word(const reachcert_answer *answer, size_t *length);

/**
 * The bound of Ferens and Szykula on the word's length, or -1 where their theorem does not apply.
 * It is also -1 for an answer from reachcert_words_of, since the theorem needs the verdict.
 */
int64_t reachcert_answer_bound(const reachcert_answer *answer);

/** If the search for a shortest word gave up, no word is shorter than this; else -1. */
int64_t reachcert_answer_lower_bound(const reachcert_answer *answer);

/** If the search for a shortest word gave up, the length of reachcert_answer_best_word; else -1. */
int64_t reachcert_answer_upper_bound(const reachcert_answer *answer);

/**
 * If the search for a shortest word gave up, the best word that it found; else null. The word has
 * been checked and answers the question, but is not proved shortest. Borrowed from the answer.
 * Stores the number of letters in `*length`, unless that is null.
 */
const uint32_t *reachcert_answer_best_word(const reachcert_answer *answer, size_t *length);

/** Frees an answer. */
void reachcert_answer_free(reachcert_answer *answer);

/**
 * A word that the verifier has run. It may have billions of letters, so it stays compressed, and a
 * reachcert_word_reader spells it out in pieces.
 */
typedef struct reachcert_certified_word reachcert_certified_word;

/** A position in a certified word. One thread at a time may use it. */
typedef struct reachcert_word_reader reachcert_word_reader;

/**
 * Makes a handle that shares the word's memory, and may outlive the certificate that lent `word`.
 * The caller frees `*copy`.
 */
reachcert_status reachcert_certified_word_copy(const reachcert_certified_word *word,
                                               reachcert_certified_word **copy,
                                               reachcert_error **error);

/** Frees a word from reachcert_certified_word_copy. */
void reachcert_certified_word_free(reachcert_certified_word *word);

/**
 * Starts to read a word at its first letter. The reader's memory is bounded by the size of the
 * certificate, however long the word is. The word and its certificate may be freed before the
 * reader. The caller frees `*reader`.
 */
reachcert_status reachcert_word_reader_new(const reachcert_certified_word *word,
                                           reachcert_word_reader **reader,
                                           reachcert_error **error);

/**
 * Stores the next letters of the word in `letters`, which has room for `capacity` of them, and
 * their number in `*count`. That is less than `capacity` only at the end of the word.
 */
reachcert_status reachcert_word_reader_read(reachcert_word_reader *reader,
                                            uint32_t *letters,
                                            size_t capacity,
                                            size_t *count,
                                            reachcert_error **error);

/** Frees a reader. */
void reachcert_word_reader_free(reachcert_word_reader *reader);

/**
 * Flag of reachcert_question: use only the transitions that a partial machine defines, by avoiding
 * the state that REACHCERT_COMPLETE_SINK added. If loops were added, it is an invalid argument.
 */
#define REACHCERT_QUESTION_CAREFUL 1

/**
 * A proof of the answer to a question. A decoded one is only a claim until reachcert_verify_answer
 * accepts it. The calls for verdicts refuse its file.
 */
typedef struct reachcert_answer_certificate reachcert_answer_certificate;

/** Where a word has to end. */
typedef int reachcert_goal;

/**
 * A request for a word. Start from REACHCERT_QUESTION_INIT. A list may be in any order. One that
 * is null and of length 0 has its default, and any other of length 0 is empty.
 */
typedef struct reachcert_question {
    /** The size of this struct, so that it can grow. */
    size_t size;
    /** One of the REACHCERT_GOAL_ values. */
    reachcert_goal goal;
    /** The machine starts in one of these states. The default is all that are not avoided. */
    const uint32_t *from;
    size_t from_length;
    /** The states that the goal speaks of. Only REACHCERT_GOAL_ONE has a default: any state. */
    const uint32_t *target;
    size_t target_length;
    /** The machine is never in one of these states, at the start or on the way. */
    const uint32_t *avoid;
    size_t avoid_length;
    /** 0 or REACHCERT_QUESTION_CAREFUL. */
    uint64_t flags;
} reachcert_question;

/** What a valid certificate of an answer proves. Start from REACHCERT_PROVED_ANSWER_INIT. */
typedef struct reachcert_proved_answer {
    /** The size of this struct, so that it can grow. */
    size_t size;
    /**
     * What was asked, with the sink in `avoid` if it was careful. Each list ascends and has no
     * repeats, however the certificate spells it. Borrowed from the certificate.
     */
    const reachcert_question *question;
    /** A word of this many letters answers it. With -1, no word does. */
    int64_t length;
    /** If true, no shorter word does. */
    bool shortest;
    /** If true, the target of REACHCERT_GOAL_EXTEND is a witness. */
    bool witness;
    /** The word, or null if there is none. Borrowed from the certificate. */
    const reachcert_certified_word *word;
    /** The state that the word ends in, if that is a single one; else REACHCERT_NONE. */
    uint32_t state;
} reachcert_proved_answer;

/** Goal: the image of the start states is the target. */
#define REACHCERT_GOAL_EXACTLY 0

/** Goal: it lies within the target. */
#define REACHCERT_GOAL_WITHIN 1

/** Goal: it is one state of the target, so the word is a reset word. */
#define REACHCERT_GOAL_ONE 2

/** Goal: the target is the image of a larger set. This takes neither `from` nor `avoid`. */
#define REACHCERT_GOAL_EXTEND 3

/**
 * Checks a certificate without the solver. Returns REACHCERT_OK, and what is proved, only if every
 * rule holds. Unless `demanded` is null, one that asks anything else is REACHCERT_REJECTED
 * too, by the rule "question". With null, look at `proved->question`. `options` may be null.
 */
REACHCERT_MUST_USE
reachcert_status reachcert_verify_answer(const reachcert_automaton *automaton,
                                         const reachcert_answer_certificate *certificate,
                                         const reachcert_question *demanded,
                                         const reachcert_options *options,
                                         reachcert_proved_answer *proved,
                                         reachcert_error **error);

/**
 * The same, and also demands that the certified word is exactly this word. A certificate of
 * another word, or of "none", is REACHCERT_REJECTED by the rule "question".
 */
REACHCERT_MUST_USE
reachcert_status reachcert_verify_word(const reachcert_automaton *automaton,
                                       const reachcert_answer_certificate *certificate,
                                       const reachcert_question *demanded,
                                       const uint32_t *word,
                                       size_t length,
                                       const reachcert_options *options,
                                       reachcert_proved_answer *proved,
                                       reachcert_error **error);

/** As reachcert_certificate_encode_with. The caller frees `*bytes`. */
reachcert_status reachcert_answer_certificate_encode(const reachcert_answer_certificate *certificate,
                                                     int encoding,
                                                     const reachcert_options *options,
                                                     reachcert_bytes **bytes,
                                                     reachcert_error **error);

/** As reachcert_certificate_decode_with: it does NOT verify. The caller frees `*certificate`. */
reachcert_status reachcert_answer_certificate_decode(const reachcert_automaton *automaton,
                                                     const void *bytes,
                                                     size_t length,
                                                     const reachcert_options *options,
                                                     reachcert_answer_certificate **certificate,
                                                     reachcert_error **error);

/** Frees a certificate of an answer. */
void reachcert_answer_certificate_free(reachcert_answer_certificate *certificate);

/** The defaults: `reachcert_question question = REACHCERT_QUESTION_INIT;` */
#define REACHCERT_QUESTION_INIT {sizeof(reachcert_question), 0, NULL, 0, NULL, 0, NULL, 0, 0}

/** Nothing proved yet: `reachcert_proved_answer proved = REACHCERT_PROVED_ANSWER_INIT;` */
#define REACHCERT_PROVED_ANSWER_INIT \
    {sizeof(reachcert_proved_answer), NULL, 0, false, false, NULL, REACHCERT_NONE}

#ifdef REACHCERT_HAS_SOLVER

/* == Words ========================================================================================
 * Words that extend a subset, reach it, or reset the automaton.
 */

/** An automaton that is ready to answer any number of requests for words. */
typedef struct reachcert_words reachcert_words;

/**
 * Makes a handle that answers requests for words, and needs no certificate. A request runs the
 * solver only if its search needs it. The handle shares the automaton's memory, and the automaton
 * may be freed before it. The caller frees `*words`.
 */
reachcert_status reachcert_words_of(const reachcert_automaton *automaton,
                                    reachcert_words **words,
                                    reachcert_error **error);

/**
 * Makes such a handle from a certificate, which it verifies once. The words are the same, and the
 * answers also have reachcert_answer_bound. The automaton and the certificate may be freed before
 * the handle. `options` may be null. The caller frees `*words`.
 */
reachcert_status reachcert_words_new(const reachcert_automaton *automaton,
                                     const reachcert_certificate *certificate,
                                     const reachcert_options *options,
                                     reachcert_words **words,
                                     reachcert_error **error);

/**
 * Looks for a properly extending word: the subset is the image of a larger set under it. A word is
 * checked before it is given. `options` may be null. The caller frees `*answer`.
 */
reachcert_status reachcert_words_extend(const reachcert_words *words,
                                        const uint32_t *subset,
                                        size_t length,
                                        const reachcert_options *options,
                                        reachcert_answer **answer,
                                        reachcert_error **error);

/** Looks for a word under which the image of all states is the subset, in the same way. */
reachcert_status reachcert_words_reach(const reachcert_words *words,
                                       const uint32_t *subset,
                                       size_t length,
                                       const reachcert_options *options,
                                       reachcert_answer **answer,
                                       reachcert_error **error);

/** Looks for a word that sends all states to one, in the same way. */
reachcert_status reachcert_words_reset(const reachcert_words *words,
                                       const reachcert_options *options,
                                       reachcert_answer **answer,
                                       reachcert_error **error);

/**
 * Looks for a word for any question, of which those three are special cases. A question that
 * contradicts itself is REACHCERT_INVALID_ARGUMENT, with the state at fault in the error.
 */
reachcert_status reachcert_words_ask(const reachcert_words *words,
                                     const reachcert_question *question,
                                     const reachcert_options *options,
                                     reachcert_answer **answer,
                                     reachcert_error **error);

/** Frees the handle. Its answers stay valid. */
void reachcert_words_free(reachcert_words *words);

/** reachcert_words_extend with a handle made for this call alone, which verifies each time. */
reachcert_status reachcert_extend(const reachcert_automaton *automaton,
                                  const reachcert_certificate *certificate,
                                  const uint32_t *subset,
                                  size_t length,
                                  const reachcert_options *options,
                                  reachcert_answer **answer,
                                  reachcert_error **error);

/** The same for reachcert_words_reach. */
reachcert_status reachcert_reach(const reachcert_automaton *automaton,
                                 const reachcert_certificate *certificate,
                                 const uint32_t *subset,
                                 size_t length,
                                 const reachcert_options *options,
                                 reachcert_answer **answer,
                                 reachcert_error **error);

/** The same for reachcert_words_reset. */
reachcert_status reachcert_reset(const reachcert_automaton *automaton,
                                 const reachcert_certificate *certificate,
                                 const reachcert_options *options,
                                 reachcert_answer **answer,
                                 reachcert_error **error);

/**
 * Proves the answer to a question, and verifies the proof. With REACHCERT_OPTIONS_SHORTEST it
 * proves the length too. Stores null if the answer is unknown, or if the proof outgrows the
 * budget. `options` may be null. The caller frees `*certificate`.
 */
reachcert_status reachcert_certify_answer(const reachcert_automaton *automaton,
                                          const reachcert_question *question,
                                          const reachcert_answer *answer,
                                          const reachcert_options *options,
                                          reachcert_answer_certificate **certificate,
                                          reachcert_error **error);

/**
 * Whether a word that answers a question takes some state along a transition that completion
 * added. `options` may be null.
 */
reachcert_status reachcert_automaton_uses_added(const reachcert_automaton *automaton,
                                                const reachcert_question *question,
                                                const uint32_t *word,
                                                size_t length,
                                                const reachcert_options *options,
                                                bool *uses_added,
                                                reachcert_error **error);

/* == Witnesses and images =========================================================================
 * A witness is a set of states that is unreachable for a reason that is quick to check.
 */

/** A list of sets of states. */
typedef struct reachcert_sets reachcert_sets;

/**
 * Tests, in linear time, whether a subset is a witness, which proves it unreachable. If it is, and
 * `complements` is not null, that gets the pairwise disjoint complements of its predecessors, its
 * own first; if it is not, an empty list. The caller frees `*complements`.
 */
reachcert_status reachcert_test_witness(const reachcert_automaton *automaton,
                                        const uint32_t *subset,
                                        size_t length,
                                        bool *is_witness,
                                        reachcert_sets **complements,
                                        reachcert_error **error);

/** The same, with progress and cancellation. */
reachcert_status reachcert_test_witness_with(const reachcert_automaton *automaton,
                                             const uint32_t *subset,
                                             size_t length,
                                             const reachcert_options *options,
                                             bool *is_witness,
                                             reachcert_sets **complements,
                                             reachcert_error **error);

/**
 * The image of a subset under a word, as set 0 of a list of one. The subset may be empty.
 * `options` may be null. The caller frees `*image`.
 */
reachcert_status reachcert_image(const reachcert_automaton *automaton,
                                 const uint32_t *subset,
                                 size_t subset_length,
                                 const uint32_t *word,
                                 size_t word_length,
                                 const reachcert_options *options,
                                 reachcert_sets **image,
                                 reachcert_error **error);

/** The states that a word takes into a subset, in the same way. The caller frees `*preimage`. */
reachcert_status reachcert_preimage(const reachcert_automaton *automaton,
                                    const uint32_t *subset,
                                    size_t subset_length,
                                    const uint32_t *word,
                                    size_t word_length,
                                    const reachcert_options *options,
                                    reachcert_sets **preimage,
                                    reachcert_error **error);

/**
 * The closed part that a word leaves the machine in for good: all states that its `end` leads to,
 * `end` included, as set 0 of a list of one. If that is the whole machine, the list is empty. A
 * sink that completion added counts only if it is `end`. `options` may be null. The caller frees
 * `*part`.
 */
reachcert_status reachcert_closed_part(const reachcert_automaton *automaton,
                                       uint32_t end,
                                       const reachcert_options *options,
                                       reachcert_sets **part,
                                       reachcert_error **error);

/** The number of sets. */
size_t reachcert_sets_count(const reachcert_sets *sets);

/**
 * The states of one set, ascending. Borrowed from the list. Stores their number in `*length`,
 * unless that is null.
 */
const uint32_t *reachcert_sets_get(const reachcert_sets *sets, size_t index, size_t *length);

/** Frees a list of sets. */
void reachcert_sets_free(reachcert_sets *sets);

/* == Thresholds ===================================================================================
 * Exact lengths, from a search of all subsets of a small automaton, or the largest ones of any.
 */

/** For each size, how long the shortest words to the subsets of that size get. */
typedef struct reachcert_thresholds reachcert_thresholds;

/**
 * Searches all subsets of an automaton with at most 32 states, in up to 2^(n-1) bytes and 4 KiB a
 * letter. It needs no certificate and no budget. `options` may be null. The caller frees
 * `*thresholds`.
 */
reachcert_status reachcert_thresholds_new(const reachcert_automaton *automaton,
                                          const reachcert_options *options,
                                          reachcert_thresholds **thresholds,
                                          reachcert_error **error);

/**
 * Searches only the subsets that miss at most `missing` states, of an automaton with any number n
 * of states. The result covers the sizes from n - missing, or from 1, to n. It takes one to four
 * bits for each of those subsets, and 2^32 or more of them are REACHCERT_INVALID_ARGUMENT.
 * `options` may be null. The caller frees `*thresholds`.
 */
reachcert_status reachcert_thresholds_missing(const reachcert_automaton *automaton,
                                              size_t missing,
                                              const reachcert_options *options,
                                              reachcert_thresholds **thresholds,
                                              reachcert_error **error);

/**
 * The least size that was searched. The sizes run from there to the number of states. For a
 * smaller size the next three calls give 0, -1 and null, which says nothing about its subsets.
 */
size_t reachcert_thresholds_least_size(const reachcert_thresholds *thresholds);

/** How many subsets of this size are reachable. */
uint64_t reachcert_thresholds_reachable(const reachcert_thresholds *thresholds, size_t size);

/** The greatest length of a shortest word to one of them, or -1 if none is reachable. */
int64_t reachcert_thresholds_threshold(const reachcert_thresholds *thresholds, size_t size);

/** A subset that needs that length, as `size` ascending states; or null. Borrowed from the handle. */
const uint32_t *reachcert_thresholds_subset(const reachcert_thresholds *thresholds,
                                            size_t size);

/** Whether every nonempty subset is reachable, whatever sizes were searched. */
reachcert_verdict reachcert_thresholds_verdict(const reachcert_thresholds *thresholds);

/**
 * Whether the threshold of some searched size s is over Don's bound n(n - s), whatever the
 * verdict.
 */
bool reachcert_thresholds_exceeds_don(const reachcert_thresholds *thresholds);

/** Frees the thresholds. */
void reachcert_thresholds_free(reachcert_thresholds *thresholds);

#endif /* REACHCERT_HAS_SOLVER */

/* == Initializing a circuit =======================================================================
 * Which inputs give the latches of a netlist known values, whatever state it powers up in? Initial
 * values and constraints play no part. Giving up is never reported as "none".
 */

/**
 * Flag of reachcert_circuit_question, with no list: reachcert_verify_circuit is to accept ANY
 * question. A certificate may ask for no latch at all, and then its "found" says nothing. So look
 * at reachcert_circuit_answer_question.
 */
#define REACHCERT_CIRCUIT_QUESTION_ANY 65536

/** Who sets an input. */
typedef uint8_t reachcert_input_role;

/**
 * Asks for a word after which some latches have known values. Start from
 * REACHCERT_CIRCUIT_QUESTION_INIT. A list that is null and of length 0 has its default, and any
 * other of length 0 is empty.
 *
 * A name is a symbol, a position such as "i0" or "l0", or a bus such as "count" for `count[0]`,
 * `count[1]` and so on. It may have the wildcards `*` and `?`, and must stand for some signal.
 * Each name costs a pass over the symbols, so give thousands of signals by their positions.
 */
typedef struct reachcert_circuit_question {
    /** The size of this struct, so that it can grow. */
    size_t size;
    /** The names of the latches that the word has to set. The default is all. */
    const char *const *latches;
    size_t latch_count;
    /**
     * The names of the inputs that the word sets. The others are free, unless they are held. The
     * default is all.
     */
    const char *const *drive;
    size_t drive_count;
    /** The names of the inputs that keep one value. The default is none. */
    const char *const *hold;
    /** The value of each of those: 0 or 1. */
    const uint8_t *hold_values;
    size_t hold_count;
    /** By positions, in place of `latches`: for each latch, 1 if the word has to set it, else 0. */
    const uint8_t *asked_latches;
    size_t asked_latches_length;
    /** By positions, in place of `drive` and `hold`: a REACHCERT_INPUT_ value for each input. */
    const reachcert_input_role *input_roles;
    size_t input_roles_length;
    /** 0 or REACHCERT_CIRCUIT_QUESTION_ANY. */
    uint64_t flags;
} reachcert_circuit_question;

/** Role: the word sets the input in each step. */
#define REACHCERT_INPUT_DRIVEN 0

/** Role: the input may do anything in each step, and the word has to work all the same. */
#define REACHCERT_INPUT_FREE 1

/** Role: the input is 0 in every step. */
#define REACHCERT_INPUT_HELD_AT_0 2

/** Role: the input is 1 in every step. */
#define REACHCERT_INPUT_HELD_AT_1 3

/** The default question: all latches, with all inputs driven. */
#define REACHCERT_CIRCUIT_QUESTION_INIT \
    {sizeof(reachcert_circuit_question), NULL, 0, NULL, 0, NULL, NULL, 0, NULL, 0, NULL, 0, 0}

/**
 * What a valid certificate of a circuit proves. With every outcome, it has a word and the latches
 * that the word sets. All that its functions return is borrowed from it.
 */
typedef struct reachcert_circuit_answer reachcert_circuit_answer;

/**
 * REACHCERT_OUTCOME_FOUND if the word sets every latch that is asked for, REACHCERT_OUTCOME_NONE
 * if no word does, and REACHCERT_OUTCOME_UNKNOWN if neither is proved.
 */
reachcert_outcome reachcert_circuit_answer_outcome(const reachcert_circuit_answer *answer);

/** What was asked, by positions: only `asked_latches` and `input_roles` are set. */
const reachcert_circuit_question *reachcert_circuit_answer_question(const reachcert_circuit_answer *answer);

/**
 * An input vector for each step: a string with 0, 1 or x for each input, where an x may take
 * either value. A shorter word may exist. Stores the number of steps in `*length`, unless that is
 * null.
 */
const char *const *reachcert_circuit_answer_word(const reachcert_circuit_answer *answer,
                                                 size_t *length);

/**
 * A string that has, for each latch, its 0 or 1 after the word, from every power-up state. An x
 * claims nothing.
 */
const char *reachcert_circuit_answer_state(const reachcert_circuit_answer *answer);

/** How many latches the word sets, whether or not they are asked for. */
size_t reachcert_circuit_answer_known(const reachcert_circuit_answer *answer);

/**
 * Whether an ordinary three-valued simulation of these gates, from all x, confirms every 0 and 1
 * of the state. If not, the proof needs cases, and a simulator shows some x there.
 */
bool reachcert_circuit_answer_three_valued(const reachcert_circuit_answer *answer);

/**
 * For "none", power-up states that no word brings to agree on all asked latches, as strings of 0
 * and 1. Most often there are two. Free inputs may act differently in each run, so a state may be
 * listed twice. Stores their number in `*count`, unless that is null; for another outcome it is 0.
 */
const char *const *reachcert_circuit_answer_apart_states(const reachcert_circuit_answer *answer,
                                                         size_t *count);

/**
 * For "none", the positions of some asked latches, ascending. After every word, runs from those
 * states can still differ on one of these. Stores their number in the same way.
 */
const size_t *reachcert_circuit_answer_apart_latches(const reachcert_circuit_answer *answer,
                                                     size_t *count);

/** Frees the answer about a circuit. */
void reachcert_circuit_answer_free(reachcert_circuit_answer *answer);

/**
 * A proof of the answer to a question about a circuit. A decoded one is only a claim until
 * reachcert_verify_circuit accepts it. The calls for verdicts and answers refuse its file.
 */
typedef struct reachcert_circuit_certificate reachcert_circuit_certificate;

/**
 * Checks a certificate by simulation alone. Returns REACHCERT_OK, and what is proved, only if
 * every rule holds and the certificate answers the question `demanded`. Any other question is
 * REACHCERT_REJECTED, by the rule "question". Null demands the default question; to accept any,
 * see REACHCERT_CIRCUIT_QUESTION_ANY. A valid certificate may prove "none" or "unknown", so look
 * at the outcome too. `options` may be null. The caller frees `*answer`.
 */
REACHCERT_MUST_USE
reachcert_status reachcert_verify_circuit(const reachcert_netlist *netlist,
                                          const reachcert_circuit_certificate *certificate,
                                          const reachcert_circuit_question *demanded,
                                          const reachcert_options *options,
                                          reachcert_circuit_answer **answer,
                                          reachcert_error **error);

/** As reachcert_certificate_encode_with. The caller frees `*bytes`. */
reachcert_status reachcert_circuit_certificate_encode(const reachcert_circuit_certificate *certificate,
                                                      int encoding,
                                                      const reachcert_options *options,
                                                      reachcert_bytes **bytes,
                                                      reachcert_error **error);

/**
 * Decodes a certificate in either encoding, but does NOT verify it. Another circuit's certificate
 * is REACHCERT_REJECTED. `options` may be null. The caller frees `*certificate`.
 */
reachcert_status reachcert_circuit_certificate_decode(const reachcert_netlist *netlist,
                                                      const void *bytes,
                                                      size_t length,
                                                      const reachcert_options *options,
                                                      reachcert_circuit_certificate **certificate,
                                                      reachcert_error **error);

/** Frees the certificate of a circuit. */
void reachcert_circuit_certificate_free(reachcert_circuit_certificate *certificate);

#ifdef REACHCERT_HAS_INITIALIZE

/**
 * Looks for a word that gives known values to the latches that are asked for, or for a proof that
 * there is none. If the budget runs out, the outcome is unknown. In each case the answer has the
 * best word, and the certificate has passed reachcert_verify_circuit.
 *
 * Null is the default question. `options` and `certificate` may be null too. The caller frees
 * `*answer` and `*certificate`. If memory runs out, this function may abort the process.
 */
reachcert_status reachcert_initialize(const reachcert_netlist *netlist,
                                      const reachcert_circuit_question *question,
                                      const reachcert_options *options,
                                      reachcert_circuit_answer **answer,
                                      reachcert_circuit_certificate **certificate,
                                      reachcert_error **error);

#endif /* REACHCERT_HAS_INITIALIZE */

/* == Short names of flags =========================================================================
 * These stay for the programs that use them. Prefer the long names, which show their struct.
 */

#define REACHCERT_SHORTEST REACHCERT_OPTIONS_SHORTEST
#define REACHCERT_JOBS(count) REACHCERT_OPTIONS_JOBS(count)
#define REACHCERT_CAREFUL REACHCERT_QUESTION_CAREFUL
#ifdef REACHCERT_HAS_FORMATS
#define REACHCERT_MERGE_LETTERS REACHCERT_MODEL_MERGE_LETTERS
#endif

#ifdef __cplusplus
} /* extern "C" */
#endif

#endif /* REACHCERT_H */
