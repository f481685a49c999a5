/*
 * Certifies the state machine of a circuit in ASCII AIGER.
 *
 *     cc aiger.c $(pkg-config --cflags --libs reachcert) -o aiger
 *     ./aiger CIRCUIT.aag OUT
 *     reachcert verify OUT.json OUT.cert
 *     reachcert verify OUT.json OUT.reset.cert
 *
 * A state is the values of the latches, and a letter those of the inputs. Both are written as one
 * digit each, in the file's order, or as "-" if there are none. The states are those that the
 * circuit can reach from its initial ones. Outputs and properties play no part.
 *
 * A transition that breaks an invariant constraint is undefined. It leads to an added state, which
 * the verdict counts and the reset word avoids.
 *
 * OUT.cert proves the verdict. OUT.reset.cert proves the reset word, or that there is none; it is
 * left out if the budget runs out. The exit code is 0 if the files were written, and else 2.
 */

#include <ctype.h>
#include <errno.h>
#include <reachcert.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    MAX_VARIABLES = 1 << 24,
    MAX_INPUTS = 20,
    MAX_UNINITIALISED = 16,
    MAX_STATES = 1 << 20,
    MAX_TRANSITIONS = 1 << 26, /* Before letters are merged. This bounds the time. */
    MAX_SHOWN = 12,
};

/* Variable v is the literal 2v, and its negation 2v + 1. Variable 0 is false. */
typedef uint32_t Literal;

typedef enum { UNDEFINED, SOURCE, GATE, GATE_ON_PATH, GATE_IN_ORDER } Role;

typedef struct {
    Role role;
    Literal left, right; /* A gate's operands. */
    size_t line;         /* Where it is defined; until then, where it was last used. */
} Variable;

typedef struct {
    Literal literal;
    Literal next;    /* For a latch. */
    Literal initial; /* For a latch: 0, 1, or its own literal for "either". */
    char *name;
} Signal;

typedef struct {
    const char *path;
    uint32_t last_variable;
    Variable *variables;
    uint32_t input_count, latch_count, constraint_count, gate_count;
    Signal *inputs, *latches;
    Literal *constraints;
    uint32_t *gates; /* Each after those that it reads. */

    /* The simulation: for each variable, its values under 64 consecutive input vectors. */
    uint64_t *values;
    char *next_state;
} Circuit;

static void die(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    fputs("aiger: ", stderr);
    vfprintf(stderr, format, arguments);
    fputc('\n', stderr);
    va_end(arguments);
    exit(2);
}

static void *allocate(size_t count, size_t size) {
    void *memory = calloc(count + 1, size);
    if (!memory) die("out of memory");
    return memory;
}

/* == Reading the circuit == */

typedef struct {
    Circuit *circuit;
    FILE *file;
    size_t line;
    int next; /* The next character, or EOF. */
} Parser;

static void refuse(const Parser *parser, const char *cause) {
    die("%s: line %zu: %s", parser->circuit->path, parser->line, cause);
}

static void advance(Parser *parser) {
    if (parser->next == '\n') parser->line++;
    parser->next = fgetc(parser->file);
    if (ferror(parser->file)) die("%s: %s", parser->circuit->path, strerror(errno));
}

static bool line_has_more(Parser *parser) {
    while (parser->next == ' ' || parser->next == '\t' || parser->next == '\r') {
        advance(parser);
    }
    return parser->next != '\n' && parser->next != EOF;
}

static void end_line(Parser *parser) {
    if (line_has_more(parser)) refuse(parser, "expected the end of the line");
    advance(parser);
}

static uint32_t read_number(Parser *parser) {
    line_has_more(parser);
    if (parser->next == EOF) refuse(parser, "the file ends before all that its header counts");
    if (!isdigit(parser->next)) refuse(parser, "expected a number");
    uint32_t number = 0;
    while (isdigit(parser->next)) {
        number = 10 * number + (uint32_t)(parser->next - '0');
        if (number >= 2 * MAX_VARIABLES) refuse(parser, "the circuit is too large");
        advance(parser);
    }
    return number;
}

static Literal read_literal(Parser *parser) {
    Literal literal = read_number(parser);
    if (literal / 2 > parser->circuit->last_variable) {
        refuse(parser, "a literal is beyond the header's last variable");
    }
    Variable *variable = &parser->circuit->variables[literal / 2];
    if (variable->role == UNDEFINED) variable->line = parser->line;
    return literal;
}

static Literal read_definition(Parser *parser, Role role) {
    Literal literal = read_literal(parser);
    if (literal < 2 || literal % 2) refuse(parser, "a constant or a negation cannot be defined");
    Variable *variable = &parser->circuit->variables[literal / 2];
    if (variable->role != UNDEFINED) refuse(parser, "a variable is defined twice");
    variable->role = role;
    return literal;
}

static void skip_literals(Parser *parser, uint64_t count) {
    for (uint64_t index = 0; index < count; index++) {
        read_literal(parser);
        end_line(parser);
    }
}

static void skip_justice(Parser *parser, uint32_t count) {
    uint64_t literals = 0;
    for (uint32_t index = 0; index < count; index++) {
        literals += read_number(parser);
        end_line(parser);
    }
    skip_literals(parser, literals);
}

static void read_magic(Parser *parser) {
    char magic[4] = "";
    for (int index = 0; index < 3; index++) {
        magic[index] = (char)parser->next;
        advance(parser);
    }
    if (strcmp(magic, "aig") == 0) refuse(parser, "binary AIGER; aigtoaig converts it to ASCII");
    if (strcmp(magic, "aag") != 0) refuse(parser, "not ASCII AIGER, which starts with `aag`");
}

static void read_latch(Parser *parser, Signal *latch) {
    latch->literal = read_definition(parser, SOURCE);
    latch->next = read_literal(parser);
    latch->initial = line_has_more(parser) ? read_literal(parser) : 0;
    if (latch->initial > 1 && latch->initial != latch->literal) {
        refuse(parser, "a latch starts as 0, as 1, or as its own literal");
    }
    end_line(parser);
}

static void read_gate(Parser *parser) {
    Variable *gate = &parser->circuit->variables[read_definition(parser, GATE) / 2];
    gate->left = read_literal(parser);
    gate->right = read_literal(parser);
    end_line(parser);
}

/* The rest of the line, cut short and with nothing that a terminal would obey. */
static char *read_name(Parser *parser) {
    enum { LONGEST = 200 };
    char *name = allocate(LONGEST, 1);
    size_t length = 0;
    line_has_more(parser);
    while (parser->next != '\n' && parser->next != '\r' && parser->next != EOF) {
        if (length < LONGEST) name[length++] = isprint(parser->next) ? (char)parser->next : '?';
        advance(parser);
    }
    return name;
}

/* Reads lines such as `i0 request`, up to the comments or the end. */
static void read_symbols(Parser *parser) {
    Circuit *circuit = parser->circuit;
    while (parser->next != EOF) {
        if (!line_has_more(parser)) {
            advance(parser);
            continue;
        }
        int type = parser->next;
        if (isdigit(type)) refuse(parser, "more lines than the header counts");
        if (type == 0 || !strchr("ilobcjf", type)) refuse(parser, "expected a symbol or `c`");
        advance(parser);
        if (type == 'c' && !isdigit(parser->next)) return;

        uint32_t index = read_number(parser);
        if (type == 'i' && index >= circuit->input_count) refuse(parser, "no such input");
        if (type == 'l' && index >= circuit->latch_count) refuse(parser, "no such latch");
        char *name = read_name(parser);
        if (type == 'i' || type == 'l') {
            Signal *signal = type == 'i' ? &circuit->inputs[index] : &circuit->latches[index];
            free(signal->name);
            signal->name = name;
        } else {
            free(name);
        }
        end_line(parser);
    }
}

static void read_circuit(Circuit *circuit, const char *path) {
    circuit->path = path;
    Parser parser = {circuit, fopen(path, "rb"), 1, 0};
    if (!parser.file) die("%s: %s", path, strerror(errno));
    advance(&parser);
    read_magic(&parser);

    enum { LAST, INPUTS, LATCHES, OUTPUTS, GATES, BAD, CONSTRAINTS, JUSTICE, FAIRNESS, FIELDS };
    uint32_t header[FIELDS] = {0};
    for (int field = 0; field < FIELDS && (field <= GATES || line_has_more(&parser)); field++) {
        header[field] = read_number(&parser);
    }
    if (header[INPUTS] + header[LATCHES] + header[GATES] > header[LAST]) {
        refuse(&parser, "the header counts more inputs, latches and gates than variables");
    }
    if (header[INPUTS] > MAX_INPUTS) {
        die("%s: the circuit is too large: it has %u inputs, and the limit is %d", path,
            (unsigned)header[INPUTS], MAX_INPUTS);
    }
    end_line(&parser);

    circuit->last_variable = header[LAST];
    circuit->input_count = header[INPUTS];
    circuit->latch_count = header[LATCHES];
    circuit->constraint_count = header[CONSTRAINTS];
    circuit->variables = allocate(header[LAST] + 1, sizeof(Variable));
    circuit->inputs = allocate(header[INPUTS], sizeof(Signal));
    circuit->latches = allocate(header[LATCHES], sizeof(Signal));
    circuit->constraints = allocate(header[CONSTRAINTS], sizeof(Literal));
    circuit->gates = allocate(header[GATES], sizeof(uint32_t));
    circuit->values = allocate(header[LAST] + 1, sizeof(uint64_t));
    circuit->next_state = allocate(header[LATCHES], 1);
    circuit->variables[0].role = SOURCE;

    for (uint32_t index = 0; index < header[INPUTS]; index++) {
        circuit->inputs[index].literal = read_definition(&parser, SOURCE);
        end_line(&parser);
    }
    for (uint32_t index = 0; index < header[LATCHES]; index++) {
        read_latch(&parser, &circuit->latches[index]);
    }
    skip_literals(&parser, header[OUTPUTS] + header[BAD]);
    for (uint32_t index = 0; index < header[CONSTRAINTS]; index++) {
        circuit->constraints[index] = read_literal(&parser);
        end_line(&parser);
    }
    skip_justice(&parser, header[JUSTICE]);
    skip_literals(&parser, header[FAIRNESS]);
    for (uint32_t index = 0; index < header[GATES]; index++) {
        read_gate(&parser);
    }
    read_symbols(&parser);
    fclose(parser.file);
}

static void check_definitions(const Circuit *circuit) {
    for (uint32_t index = 1; index <= circuit->last_variable; index++) {
        const Variable *variable = &circuit->variables[index];
        if (variable->role == UNDEFINED && variable->line > 0) {
            die("%s: line %zu: literal %u is never defined", circuit->path, variable->line,
                (unsigned)(2 * index));
        }
    }
}

/* Whether a literal is a gate that is not in order yet. */
static bool is_pending(const Circuit *circuit, Literal literal) {
    const Variable *variable = &circuit->variables[literal / 2];
    if (variable->role == GATE_ON_PATH) {
        die("%s: line %zu: the gates form a cycle", circuit->path, variable->line);
    }
    return variable->role == GATE;
}

/* Puts in order the gates that a literal depends on. `path` has room for every variable. */
static void order_gates_under(Circuit *circuit, Literal root, uint32_t *path) {
    size_t depth = 0;
    if (is_pending(circuit, root)) path[depth++] = root / 2;
    while (depth > 0) {
        Variable *gate = &circuit->variables[path[depth - 1]];
        gate->role = GATE_ON_PATH;
        if (is_pending(circuit, gate->left)) {
            path[depth++] = gate->left / 2;
        } else if (is_pending(circuit, gate->right)) {
            path[depth++] = gate->right / 2;
        } else {
            gate->role = GATE_IN_ORDER;
            circuit->gates[circuit->gate_count++] = path[--depth];
        }
    }
}

/* ASCII AIGER lists its gates in any order. All are checked, but only the needed ones are kept. */
static void order_gates(Circuit *circuit) {
    uint32_t *path = allocate(circuit->last_variable, sizeof *path);
    for (uint32_t index = 0; index < circuit->latch_count; index++) {
        order_gates_under(circuit, circuit->latches[index].next, path);
    }
    for (uint32_t index = 0; index < circuit->constraint_count; index++) {
        order_gates_under(circuit, circuit->constraints[index], path);
    }
    uint32_t needed = circuit->gate_count;
    for (uint32_t variable = 1; variable <= circuit->last_variable; variable++) {
        order_gates_under(circuit, 2 * variable, path);
    }
    circuit->gate_count = needed;
    free(path);
}

static void free_signals(Signal *signals, uint32_t count) {
    for (uint32_t index = 0; index < count; index++) {
        free(signals[index].name);
    }
    free(signals);
}

static void free_circuit(Circuit *circuit) {
    free_signals(circuit->inputs, circuit->input_count);
    free_signals(circuit->latches, circuit->latch_count);
    free(circuit->variables);
    free(circuit->constraints);
    free(circuit->gates);
    free(circuit->values);
    free(circuit->next_state);
}

/* == The circuit as a model == */

/* The first input is the highest bit, so that letters are in the order of their names. */
static bool input_value(const Circuit *circuit, uint32_t letter, uint32_t input) {
    return letter >> (circuit->input_count - 1 - input) & 1;
}

static uint64_t values_of(const Circuit *circuit, Literal literal) {
    uint64_t values = circuit->values[literal / 2];
    return literal % 2 ? ~values : values;
}

/* Evaluates the gates for 64 letters at once, with one letter in each bit. */
static void simulate(Circuit *circuit, const char *state, uint32_t first_letter) {
    for (uint32_t input = 0; input < circuit->input_count; input++) {
        uint64_t values = 0;
        for (uint32_t lane = 0; lane < 64; lane++) {
            values |= (uint64_t)input_value(circuit, first_letter + lane, input) << lane;
        }
        circuit->values[circuit->inputs[input].literal / 2] = values;
    }
    for (uint32_t latch = 0; latch < circuit->latch_count; latch++) {
        circuit->values[circuit->latches[latch].literal / 2] = state[latch] == '1' ? UINT64_MAX : 0;
    }
    for (uint32_t index = 0; index < circuit->gate_count; index++) {
        const Variable *gate = &circuit->variables[circuit->gates[index]];
        uint64_t values = values_of(circuit, gate->left) & values_of(circuit, gate->right);
        circuit->values[circuit->gates[index]] = values;
    }
}

static int successor(void *context, const void *state, size_t length, uint32_t letter,
                     reachcert_reply *reply) {
    Circuit *circuit = context;
    /* The library asks for the letters of a state in order, so one simulation serves 64 calls. */
    uint32_t lane = letter % 64;
    if (lane == 0) simulate(circuit, state, letter);

    for (uint32_t index = 0; index < circuit->constraint_count; index++) {
        bool holds = values_of(circuit, circuit->constraints[index]) >> lane & 1;
        if (!holds) return reachcert_reply_none(reply);
    }
    for (uint32_t latch = 0; latch < circuit->latch_count; latch++) {
        uint64_t value = values_of(circuit, circuit->latches[latch].next) >> lane & 1;
        circuit->next_state[latch] = (char)('0' + value);
    }
    return reachcert_reply_bytes(reply, circuit->next_state, length);
}

static int state_name(void *context, const void *state, size_t length, reachcert_reply *reply) {
    (void)context;
    if (length == 0) return reachcert_reply_text(reply, "-");
    return reachcert_reply_bytes(reply, state, length);
}

static int letter_name(void *context, uint32_t letter, reachcert_reply *reply) {
    const Circuit *circuit = context;
    char name[MAX_INPUTS + 1] = "-";
    for (uint32_t input = 0; input < circuit->input_count; input++) {
        name[input] = input_value(circuit, letter, input) ? '1' : '0';
    }
    return reachcert_reply_text(reply, name);
}

/* There is one initial state for each choice of values for the uninitialised latches. */
static size_t count_initial_states(const Circuit *circuit) {
    size_t count = 1;
    for (uint32_t latch = 0; latch < circuit->latch_count; latch++) {
        if (circuit->latches[latch].initial > 1) count *= 2;
        if (count > (size_t)1 << MAX_UNINITIALISED) {
            die("%s: the circuit is too large: more than %d latches are uninitialised",
                circuit->path, MAX_UNINITIALISED);
        }
    }
    return count;
}

static void write_initial_state(const Circuit *circuit, size_t choice, char *state) {
    for (uint32_t latch = 0; latch < circuit->latch_count; latch++) {
        size_t value = circuit->latches[latch].initial;
        if (value > 1) {
            value = choice % 2;
            choice /= 2;
        }
        state[latch] = (char)('0' + value);
    }
}

static reachcert_automaton *explore(Circuit *circuit) {
    size_t start_count = count_initial_states(circuit);
    char *states = allocate(start_count * circuit->latch_count, 1);
    reachcert_span *starts = allocate(start_count, sizeof *starts);
    for (size_t choice = 0; choice < start_count; choice++) {
        char *state = states + choice * circuit->latch_count;
        write_initial_state(circuit, choice, state);
        starts[choice] = (reachcert_span){state, circuit->latch_count};
    }

    reachcert_model model = REACHCERT_MODEL_INIT;
    model.context = circuit;
    model.starts = starts;
    model.start_count = start_count;
    model.letters = (size_t)1 << circuit->input_count;
    model.successor = successor;
    model.state_name = state_name;
    model.letter_name = letter_name;
    model.max_states = MAX_TRANSITIONS / model.letters;
    if (model.max_states > MAX_STATES) model.max_states = MAX_STATES;
    model.complete = REACHCERT_COMPLETE_SINK;
    model.flags = REACHCERT_MODEL_MERGE_LETTERS;

    reachcert_automaton *automaton = NULL;
    reachcert_error *error = NULL;
    reachcert_status status = reachcert_automaton_explore(&model, NULL, &automaton, &error);
    free(starts);
    free(states);
    if (status == REACHCERT_OK) return automaton;

    if (reachcert_error_kind(error) == REACHCERT_KIND_TOO_LARGE) {
        die("%s: the circuit is too large: with %u inputs, the limit is %zu states", circuit->path,
            (unsigned)circuit->input_count, model.max_states);
    }
    die("%s: %s", circuit->path, reachcert_error_message(error));
    return NULL;
}

/* == The answers, and their proofs == */

typedef struct {
    reachcert_certificate *certificate;
    reachcert_answer *reset;
    reachcert_answer_certificate *reset_certificate; /* Null if the budget ran out. */
} Results;

static Results solve(const Circuit *circuit, const reachcert_automaton *automaton) {
    reachcert_question question = REACHCERT_QUESTION_INIT;
    question.goal = REACHCERT_GOAL_ONE;
    question.flags = REACHCERT_QUESTION_CAREFUL;

    Results results = {NULL, NULL, NULL};
    reachcert_words *words = NULL;
    reachcert_error *error = NULL;
    if (reachcert_certify(automaton, NULL, &results.certificate, &error) ||
        reachcert_words_of(automaton, &words, &error) ||
        reachcert_words_ask(words, &question, NULL, &results.reset, &error) ||
        reachcert_certify_answer(automaton, &question, results.reset, NULL,
                                 &results.reset_certificate, &error)) {
        die("%s: %s", circuit->path, reachcert_error_message(error));
    }
    reachcert_words_free(words);
    return results;
}

/* == The files == */

static char *joined(const char *stem, const char *ending) {
    char *path = allocate(strlen(stem) + strlen(ending), 1);
    strcpy(path, stem);
    strcat(path, ending);
    return path;
}

static bool write_whole(const char *path, const reachcert_bytes *bytes) {
    size_t length;
    const uint8_t *data = reachcert_bytes_data(bytes, &length);
    FILE *file = fopen(path, "wb");
    if (!file) return false;
    bool written = fwrite(data, 1, length, file) == length;
    return fclose(file) == 0 && written;
}

/* All files are written under other names first, so that a failure leaves nothing half-written. */
static void save(const char *stem, const reachcert_automaton *automaton, const Results *results) {
    enum { FILES = 3 };
    const char *const endings[FILES] = {".json", ".cert", ".reset.cert"};
    reachcert_bytes *bytes[FILES] = {NULL, NULL, NULL};
    reachcert_error *error = NULL;
    if (reachcert_automaton_write(automaton, "json", NULL, &bytes[0], &error) ||
        reachcert_certificate_encode(results->certificate, REACHCERT_BINARY, &bytes[1], &error)) {
        die("%s", reachcert_error_message(error));
    }
    if (results->reset_certificate &&
        reachcert_answer_certificate_encode(results->reset_certificate, REACHCERT_BINARY, NULL,
                                            &bytes[2], &error)) {
        die("%s", reachcert_error_message(error));
    }
    char *paths[FILES];
    char *drafts[FILES];
    for (int file = 0; file < FILES; file++) {
        paths[file] = joined(stem, endings[file]);
        drafts[file] = joined(paths[file], ".tmp");
    }
    const char *failed = NULL;
    for (int file = 0; file < FILES && !failed; file++) {
        if (bytes[file] && !write_whole(drafts[file], bytes[file])) failed = paths[file];
    }
    for (int file = 0; file < FILES && !failed; file++) {
        if (bytes[file] && rename(drafts[file], paths[file]) != 0) failed = paths[file];
    }
    if (failed) {
        int cause = errno;
        for (int file = 0; file < FILES; file++) {
            remove(drafts[file]);
        }
        die("%s: %s", failed, strerror(cause));
    }
    for (int file = 0; file < FILES; file++) {
        reachcert_bytes_free(bytes[file]);
        free(paths[file]);
        free(drafts[file]);
    }
}

/* == The answer, in the circuit's terms == */

static void print_signals(const char *title, const Signal *signals, uint32_t count) {
    printf("%s:", title);
    for (uint32_t index = 0; index < count; index++) {
        if (signals[index].name) {
            printf(" %s", signals[index].name);
        } else {
            printf(" %c%u", title[0], (unsigned)index);
        }
    }
    puts(count == 0 ? " none" : "");
}

static void print_state(const reachcert_automaton *automaton, uint32_t state) {
    size_t length;
    const char *latches = reachcert_automaton_state_bytes(automaton, state, &length);
    if (state == reachcert_automaton_added_sink(automaton)) {
        printf(" sink");
    } else if (length == 0) {
        printf(" -");
    } else {
        printf(" %.*s", (int)length, latches);
    }
}

static void print_witness(const reachcert_automaton *automaton,
                          const reachcert_certificate *certificate) {
    size_t count;
    const uint32_t *missing = reachcert_certificate_complement(certificate, 0, &count);
    printf("witness: no input sequence leaves exactly this set of states possible: all but");
    for (size_t index = 0; index < count && index < MAX_SHOWN; index++) {
        print_state(automaton, missing[index]);
    }
    if (count > MAX_SHOWN) printf(" and %zu more", count - MAX_SHOWN);
    putchar('\n');
}

static void print_reset_word(const reachcert_automaton *automaton, const reachcert_answer *answer) {
    size_t length;
    const uint32_t *word = reachcert_answer_word(answer, &length);
    printf("reset word:");
    for (size_t index = 0; index < length; index++) {
        char inputs[MAX_INPUTS + 1];
        reachcert_automaton_letter_name(automaton, word[index], inputs, sizeof inputs);
        printf(" %s", inputs);
    }
    puts(length == 0 ? " (empty)" : "");
    printf("it takes every state to");
    print_state(automaton, reachcert_answer_state(answer));
    putchar('\n');
}

static void print_reset(const reachcert_automaton *automaton, const Results *results) {
    reachcert_outcome outcome = reachcert_answer_outcome(results->reset);
    const uint32_t *pair = reachcert_answer_pair(results->reset);
    if (outcome == REACHCERT_OUTCOME_FOUND) {
        print_reset_word(automaton, results->reset);
    } else if (outcome == REACHCERT_OUTCOME_UNKNOWN) {
        puts("whether it can be reset is unknown: the search outgrew its budget");
    } else if (pair) {
        printf("it cannot be reset: no input sequence merges");
        print_state(automaton, pair[0]);
        printf(" and");
        print_state(automaton, pair[1]);
        putchar('\n');
    } else {
        puts("it cannot be reset: no input sequence takes all states to one");
    }
    if (!results->reset_certificate) puts("the budget ran out, so that has no certificate");
}

static void print_report(const Circuit *circuit, const reachcert_automaton *automaton,
                         const Results *results) {
    reachcert_verdict verdict = reachcert_certificate_verdict(results->certificate);
    puts(verdict ? "completely reachable" : "not completely reachable");
    printf("states: %zu; input vectors: %lu; letters, once those that act alike are merged: %zu\n",
           reachcert_automaton_state_count(automaton), 1UL << circuit->input_count,
           reachcert_automaton_letter_count(automaton));
    print_signals("latches", circuit->latches, circuit->latch_count);
    print_signals("inputs", circuit->inputs, circuit->input_count);
    bool is_constrained = reachcert_automaton_added_sink(automaton) != REACHCERT_NONE;
    if (is_constrained) {
        puts(
            "inputs that break a constraint lead to an added state, sink, which the verdict "
            "counts");
    }
    if (!verdict) print_witness(automaton, results->certificate);
    if (is_constrained) puts("a reset must keep the constraints, from every other state");
    print_reset(automaton, results);
}

int main(int argc, char **argv) {
    if (argc != 3) {
        fputs("usage: aiger CIRCUIT.aag OUT\n", stderr);
        return 2;
    }
    Circuit circuit = {0};
    read_circuit(&circuit, argv[1]);
    check_definitions(&circuit);
    order_gates(&circuit);

    reachcert_automaton *automaton = explore(&circuit);
    Results results = solve(&circuit, automaton);
    save(argv[2], automaton, &results);
    print_report(&circuit, automaton, &results);

    reachcert_answer_certificate_free(results.reset_certificate);
    reachcert_answer_free(results.reset);
    reachcert_certificate_free(results.certificate);
    reachcert_automaton_free(automaton);
    free_circuit(&circuit);
    return 0;
}
