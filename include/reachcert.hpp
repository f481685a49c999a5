// A thin C++17 layer over reachcert.h, whose comments are the reference.
//
// Objects own their handles and can be moved but not copied. `get` lends the C handle, `release`
// gives it up, and `adopt` takes one over. A failure throws reachcert::Error. An exception from a
// callback is caught before it can enter the library, and is thrown again once the call has
// returned.
//
// The sections, in order: Values; Handles and errors; Models; Automata; Certificates; Solving and
// words; Initializing a circuit. The namespace `detail` holds the plumbing, and is no part of the
// interface.

#ifndef REACHCERT_HPP
#define REACHCERT_HPP

#if !defined(__cplusplus) || \
    (__cplusplus < 201703L && (!defined(_MSVC_LANG) || _MSVC_LANG < 201703L))
#error "reachcert.hpp needs C++17 or later (-std=c++17); reachcert.h works with C and older C++"
#else

#include <cstddef>
#include <cstdint>
#include <cstring>
#include <exception>
#include <functional>
#include <iterator>
#include <map>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>
#include <vector>

#include "reachcert.h"

namespace reachcert {

// == Values ==
//
// A struct may gain members at its end, so name the ones that you need. Only Step and Answer are
// fixed, and fit for a structured binding.

using State = std::uint32_t;
using Letter = std::uint32_t;
using States = std::vector<State>;
using Word = std::vector<Letter>;

enum class Verdict {
    not_completely_reachable = REACHCERT_NOT_COMPLETELY_REACHABLE,
    completely_reachable = REACHCERT_COMPLETELY_REACHABLE,
};
enum class Order { by_state = REACHCERT_BY_STATE, by_letter = REACHCERT_BY_LETTER };
enum class Encoding { binary = REACHCERT_BINARY, json = REACHCERT_JSON };
enum class Outcome {
    unknown = REACHCERT_OUTCOME_UNKNOWN,
    found = REACHCERT_OUTCOME_FOUND,
    none = REACHCERT_OUTCOME_NONE,
};
enum class Reason {
    all_states = REACHCERT_REASON_ALL_STATES,
    witness = REACHCERT_REASON_WITNESS,
    exhausted = REACHCERT_REASON_EXHAUSTED,
    unmergeable_pair = REACHCERT_REASON_UNMERGEABLE_PAIR,
    search_budget = REACHCERT_REASON_SEARCH_BUDGET,
    word_budget = REACHCERT_REASON_WORD_BUDGET,
};

// More values of Reason. As enumerators they would make a switch over those six warn.
namespace reasons {
inline constexpr Reason no_path_from{REACHCERT_REASON_NO_PATH_FROM};
inline constexpr Reason no_path_from_pair{REACHCERT_REASON_NO_PATH_FROM_PAIR};
inline constexpr Reason no_path_to{REACHCERT_REASON_NO_PATH_TO};
inline constexpr Reason too_few_states{REACHCERT_REASON_TOO_FEW_STATES};
inline constexpr Reason no_first_letter{REACHCERT_REASON_NO_FIRST_LETTER};
inline constexpr Reason no_last_letter{REACHCERT_REASON_NO_LAST_LETTER};
}  // namespace reasons

enum class Goal {
    exactly = REACHCERT_GOAL_EXACTLY,
    within = REACHCERT_GOAL_WITHIN,
    one = REACHCERT_GOAL_ONE,
    extend = REACHCERT_GOAL_EXTEND,
};

// A list that is absent has its default, as in reachcert_question.
struct Question {
    Goal goal = Goal::exactly;
    std::optional<States> from = std::nullopt;
    std::optional<States> target = std::nullopt;
    std::optional<States> avoid = std::nullopt;
    bool careful = false;  // See REACHCERT_QUESTION_CAREFUL.
};

// A step of a certificate's history, as in reachcert_step.
struct Step {
    std::uint32_t vertex;
    std::optional<std::uint32_t> prefix;
    Letter letter;
    State target;
    std::vector<std::uint32_t> cycle;
};

// What a request for a word came to.
struct Answer {
    Outcome outcome;
    Word word;                           // Empty unless found.
    std::optional<std::uint64_t> bound;  // See reachcert_answer_bound.
};

// An answer from Words, with the reason if there is no word.
struct DetailedAnswer : Answer {
    std::optional<Reason> reason;                  // Unless a word was found.
    std::optional<std::pair<State, State> > pair;  // If the reason names two states.
    // What is known of the length of a shortest word, if the search for one gave up.
    std::optional<std::uint64_t> lower_bound;
    std::optional<std::uint64_t> upper_bound;
    // The state that the word ends in, if that is a single one; or the one that the reason names.
    std::optional<State> state = std::nullopt;
    // The library's own copy, which is what certify_answer proves.
    std::shared_ptr<const reachcert_answer> handle = nullptr;
    // If the search for a shortest word gave up, the best word that it found. It is not proved
    // shortest.
    std::optional<Word> best_word = std::nullopt;
    std::string message = "";  // The reason as a phrase for people. Empty if a word was found.
};

// Options of a long call, as in reachcert_options.
struct Options {
    // Return false, or throw, to cancel.
    std::function<bool(std::uint64_t done, std::uint64_t total)> progress;
    std::uint64_t budget = 0;  // 0 means the default.
    bool shortest = false;     // Find a shortest word, by exact search.
    std::uint16_t jobs = 1;    // The most threads for a shortest reset word.
    // Verifying throws an Error with the status REACHCERT_OUT_OF_WORK if it takes more work than
    // this. 0 means no limit. See REACHCERT_OPTIONS_LIMIT_WORK.
    std::uint64_t work_limit = 0;
};

// The subsets of one size.
struct SizeThreshold {
    std::size_t size;
    std::uint64_t reachable;                 // How many of them are reachable.
    std::optional<std::uint64_t> threshold;  // The longest of their shortest words.
    States subset;  // One that needs that length. Empty if none is reachable.
};

struct Thresholds {
    std::vector<SizeThreshold>
        sizes;  // Ascending: from size 1, or the least size that was searched.
    Verdict verdict;
    bool exceeds_don;  // See reachcert_thresholds_exceeds_don.
};

// == Handles and errors ==

namespace detail {

// The deleter of every kind of handle.
struct Free {
    void operator()(reachcert_error *error) const noexcept { reachcert_error_free(error); }
    void operator()(reachcert_automaton *automaton) const noexcept {
        reachcert_automaton_free(automaton);
    }
    void operator()(reachcert_certificate *certificate) const noexcept {
        reachcert_certificate_free(certificate);
    }
    void operator()(reachcert_bytes *bytes) const noexcept { reachcert_bytes_free(bytes); }
    void operator()(reachcert_answer *answer) const noexcept { reachcert_answer_free(answer); }
    void operator()(reachcert_answer_certificate *certificate) const noexcept {
        reachcert_answer_certificate_free(certificate);
    }
    void operator()(reachcert_certified_word *word) const noexcept {
        reachcert_certified_word_free(word);
    }
    void operator()(reachcert_word_reader *reader) const noexcept {
        reachcert_word_reader_free(reader);
    }
    void operator()(reachcert_netlist *netlist) const noexcept { reachcert_netlist_free(netlist); }
    void operator()(reachcert_circuit_answer *answer) const noexcept {
        reachcert_circuit_answer_free(answer);
    }
    void operator()(reachcert_circuit_certificate *certificate) const noexcept {
        reachcert_circuit_certificate_free(certificate);
    }
#ifdef REACHCERT_HAS_SOLVER
    void operator()(reachcert_solver *solver) const noexcept { reachcert_solver_free(solver); }
    void operator()(reachcert_sets *sets) const noexcept { reachcert_sets_free(sets); }
    void operator()(reachcert_words *words) const noexcept { reachcert_words_free(words); }
    void operator()(reachcert_thresholds *thresholds) const noexcept {
        reachcert_thresholds_free(thresholds);
    }
#endif
};

template <class Handle>
using Owned = std::unique_ptr<Handle, Free>;

inline std::optional<std::uint32_t> unless_none(std::uint32_t number) {
    return number == REACHCERT_NONE ? std::nullopt : std::optional(number);
}

inline std::optional<std::uint64_t> unless_negative(std::int64_t number) {
    return number < 0 ? std::nullopt : std::optional(static_cast<std::uint64_t>(number));
}

inline std::string or_empty(const char *text) { return text ? text : ""; }

// The bytes that a function lends out, unless it gives null.
template <class Function, class... Arguments>
std::optional<std::string_view> borrowed_bytes(Function function, Arguments... arguments) {
    std::size_t length = 0;
    const void *data = function(arguments..., &length);
    if (!data) return std::nullopt;
    return std::string_view(static_cast<const char *>(data), length);
}

}  // namespace detail

// A failed call. Each member is a copy of what the reachcert_error_ function of its name gives.
class Error : public std::runtime_error {
public:
    Error(reachcert_status code, const reachcert_error &error)
        : std::runtime_error(reachcert_error_message(&error)),
          status(code),
          rule(detail::or_empty(reachcert_error_rule(&error))),
          step(detail::unless_none(reachcert_error_step(&error))),
          kind(reachcert_error_kind(&error)),
          state(detail::unless_none(reachcert_error_state(&error))),
          letter(detail::unless_none(reachcert_error_letter(&error))),
          state_name(detail::or_empty(reachcert_error_state_name(&error))),
          letter_name(detail::or_empty(reachcert_error_letter_name(&error))),
          state_bytes(detail::borrowed_bytes(reachcert_error_state_bytes, &error)),
          setting(detail::or_empty(reachcert_error_setting(&error))) {
        const std::size_t line_or_zero = reachcert_error_line(&error);
        if (line_or_zero > 0) line = line_or_zero;
        while (const char *warning = reachcert_error_warning(&error, warnings.size())) {
            warnings.emplace_back(warning);
        }
    }

    reachcert_status status;
    std::string rule;  // Empty unless the status is REACHCERT_REJECTED.
    std::optional<std::uint32_t> step;
    reachcert_kind kind;

    // The place, as far as it is known.
    std::optional<std::size_t> line;
    std::optional<State> state;
    std::optional<Letter> letter;
    std::string state_name;
    std::string letter_name;
    std::optional<std::string> state_bytes;

    // For a refused file.
    std::string setting;
    std::vector<std::string> warnings;
};

namespace detail {

// One call into the library, and the exception that its callback may have thrown.
class Call {
public:
    // Runs a callback's body. An exception is kept, and cancels the call.
    template <class Body>
    int shield(Body body) noexcept {
        try {
            return body();
        } catch (...) {
            thrown_ = std::current_exception();
            return 1;
        }
    }

    // Calls a function whose last parameter is its error.
    template <class Function, class... Arguments>
    void check(Function function, Arguments... arguments) {
        reachcert_error *raw = nullptr;
        const reachcert_status status = function(arguments..., &raw);
        const Owned<reachcert_error> error(raw);
        if (thrown_) std::rethrow_exception(thrown_);
        if (status != REACHCERT_OK) throw Error(status, *error);
    }

    // Calls a function whose last two parameters are its output and its error.
    template <class Output, class Function, class... Arguments>
    Output get(Function function, Arguments... arguments) {
        Output output{};
        check(function, arguments..., &output);
        return output;
    }

    // As `get`, where the output is a handle that the caller must free.
    template <class Handle, class Function, class... Arguments>
    Owned<Handle> own(Function function, Arguments... arguments) {
        return Owned<Handle>(get<Handle *>(function, arguments...));
    }

private:
    std::exception_ptr thrown_;
};

// Copies an array that a function lends out.
template <class Item = std::uint32_t, class Function, class... Arguments>
std::vector<Item> copied_list(Function function, Arguments... arguments) {
    std::size_t length = 0;
    const auto *items = function(arguments..., &length);
    return std::vector<Item>(items, items + length);
}

// Copies the text of a function that works as snprintf does.
template <class Function, class... Arguments>
std::string copied_text(Function function, Arguments... arguments) {
    std::string result(function(arguments..., nullptr, 0), '\0');
    function(arguments..., result.data(), result.size() + 1);
    return result;
}

inline std::string copied_bytes(const Owned<reachcert_bytes> &bytes) {
    return std::string(*borrowed_bytes(reachcert_bytes_data, bytes.get()));
}

inline DetailedAnswer unpack(Owned<reachcert_answer> answer) {
    DetailedAnswer result{};
    result.outcome = static_cast<Outcome>(reachcert_answer_outcome(answer.get()));
    result.word = copied_list(reachcert_answer_word, answer.get());
    result.bound = unless_negative(reachcert_answer_bound(answer.get()));
    result.lower_bound = unless_negative(reachcert_answer_lower_bound(answer.get()));
    result.upper_bound = unless_negative(reachcert_answer_upper_bound(answer.get()));
    if (const reachcert_reason reason = reachcert_answer_reason(answer.get())) {
        result.reason = static_cast<Reason>(reason);
    }
    if (const State *pair = reachcert_answer_pair(answer.get())) {
        result.pair = {pair[0], pair[1]};
    }
    result.state = unless_none(reachcert_answer_state(answer.get()));
    if (reachcert_answer_best_word(answer.get(), nullptr)) {
        result.best_word = copied_list(reachcert_answer_best_word, answer.get());
    }
    result.message = or_empty(reachcert_answer_message(answer.get()));
    result.handle = std::move(answer);
    return result;
}

// The address of a question's list. C takes null for the list's default, and an empty vector's data
// may be null, so an empty list gets another address.
template <class Item>
const Item *start_of(const std::optional<std::vector<Item> > &list) {
    static const Item nothing{};
    if (!list) return nullptr;
    return list->empty() ? &nothing : list->data();
}

template <class Item>
std::size_t length_of(const std::optional<std::vector<Item> > &list) {
    return list ? list->size() : 0;
}

// The name as a C string. It is checked here, because C would cut it at a zero byte.
inline const char *c_name(const std::string &name) {
    if (name.find('\0') != name.npos) throw std::invalid_argument("a name holds a zero byte");
    return name.c_str();
}

// The question for C. The result points into the lists of `question`, and must not outlive them.
inline reachcert_question lend(const Question &question) {
    reachcert_question raw = REACHCERT_QUESTION_INIT;
    raw.goal = static_cast<reachcert_goal>(question.goal);
    raw.from = start_of(question.from);
    raw.from_length = length_of(question.from);
    raw.target = start_of(question.target);
    raw.target_length = length_of(question.target);
    raw.avoid = start_of(question.avoid);
    raw.avoid_length = length_of(question.avoid);
    raw.flags = question.careful ? REACHCERT_QUESTION_CAREFUL : 0;
    return raw;
}

inline Question unpack(const reachcert_question &raw) {
    Question question;
    question.goal = static_cast<Goal>(raw.goal);
    if (raw.from) question.from.emplace(raw.from, raw.from + raw.from_length);
    if (raw.target) question.target.emplace(raw.target, raw.target + raw.target_length);
    if (raw.avoid) question.avoid.emplace(raw.avoid, raw.avoid + raw.avoid_length);
    return question;
}

// A call that takes options. The C options point back to this object, so it cannot be copied.
class LongCall : public Call {
public:
    explicit LongCall(const Options &options) : cpp_options_(options) {
        c_options_.progress = options.progress ? poll : nullptr;
        c_options_.context = this;
        c_options_.budget = options.budget;
        c_options_.flags = REACHCERT_OPTIONS_JOBS(options.jobs);
        if (options.shortest) c_options_.flags |= REACHCERT_OPTIONS_SHORTEST;
    }
    LongCall(const LongCall &) = delete;
    LongCall &operator=(const LongCall &) = delete;

    // Calls a function that takes the options just before its output.
    template <class Output, class Function, class... Arguments>
    Output run(Function function, Arguments... arguments) {
        return get<Output>(function, arguments..., &c_options_);
    }

    // As `run`, where the output is a handle that the caller must free.
    template <class Handle, class Function, class... Arguments>
    Owned<Handle> make(Function function, Arguments... arguments) {
        return own<Handle>(function, arguments..., &c_options_);
    }

    // As `run`, where the output is an answer.
    template <class Function, class... Arguments>
    DetailedAnswer ask(Function function, Arguments... arguments) {
        return unpack(make<reachcert_answer>(function, arguments...));
    }

    // For a call of the verifier, which has no use for the budget. C takes the limit in its place.
    void limit_work() {
        if (cpp_options_.work_limit == 0) return;
        c_options_.budget = cpp_options_.work_limit;
        c_options_.flags |= REACHCERT_OPTIONS_LIMIT_WORK;
    }

    const reachcert_options *options() const { return &c_options_; }

private:
    static int poll(void *context, std::uint64_t done, std::uint64_t total) {
        auto &self = *static_cast<LongCall *>(context);
        return self.shield([&] { return self.cpp_options_.progress(done, total) ? 0 : 1; });
    }

    const Options &cpp_options_;
    reachcert_options c_options_ = REACHCERT_OPTIONS_INIT;
};

}  // namespace detail

inline std::string_view version() { return reachcert_version(); }

// == Models ==

#ifdef REACHCERT_HAS_FORMATS

enum class Completion {
    never = REACHCERT_COMPLETE_NEVER,
    loop = REACHCERT_COMPLETE_LOOP,
    sink = REACHCERT_COMPLETE_SINK,
};

// For Automaton::explore. States are byte strings; to_bytes and from_bytes make them of plain data.
struct Model {
    std::vector<std::string> starts;
    std::size_t letters = 0;
    // Returns std::nullopt where there is no transition.
    std::function<std::optional<std::string>(std::string_view state, Letter letter)> successor;
    std::function<std::string(std::string_view state)> state_name;  // May be empty.
    std::function<std::string(Letter letter)> letter_name;          // May be empty.
    std::size_t max_states = 0;                                     // 0 means the default.
    Completion complete = Completion::never;
    bool merge_letters = false;
};

// For Automaton::build.
struct Table {
    std::size_t states = 0;
    std::size_t letters = 0;
    States targets;  // REACHCERT_NONE where there is no transition.
    Order order = Order::by_state;
    std::vector<std::string> state_names;   // May be empty.
    std::vector<std::string> letter_names;  // May be empty.
    Completion complete = Completion::never;
    bool merge_letters = false;
};

// A value of plain data as the state of a Model.
template <class Value>
std::string to_bytes(const Value &value) {
    static_assert(std::has_unique_object_representations_v<Value>,
                  "with padding or floating point, equal states could have different bytes");
    return {reinterpret_cast<const char *>(&value), sizeof value};
}

// The inverse of to_bytes.
template <class Value>
Value from_bytes(std::string_view bytes) {
    static_assert(std::is_trivially_copyable_v<Value>);
    if (bytes.size() != sizeof(Value)) throw std::invalid_argument("the state has another size");
    Value value;
    std::memcpy(&value, bytes.data(), sizeof value);
    return value;
}

namespace detail {

// A call of reachcert_automaton_explore, whose C callbacks run the functions of a Model.
class Exploration : public LongCall {
public:
    Exploration(const Model &model, const Options &options) : LongCall(options), model_(model) {}

    Owned<reachcert_automaton> explore() {
        std::vector<reachcert_span> starts;
        for (const std::string &start : model_.starts) {
            starts.push_back({start.data(), start.size()});
        }
        reachcert_model raw = REACHCERT_MODEL_INIT;
        raw.context = this;
        raw.starts = starts.data();
        raw.start_count = starts.size();
        raw.letters = model_.letters;
        raw.successor = model_.successor ? successor : nullptr;
        raw.state_name = model_.state_name ? state_name : nullptr;
        raw.letter_name = model_.letter_name ? letter_name : nullptr;
        raw.max_states = model_.max_states;
        raw.complete = static_cast<int>(model_.complete);
        raw.flags = model_.merge_letters ? REACHCERT_MODEL_MERGE_LETTERS : 0;
        return make<reachcert_automaton>(reachcert_automaton_explore, &raw);
    }

private:
    // Runs one of the model's functions, and passes its result to the library.
    template <class Request>
    static int reply_with(void *context, reachcert_reply *reply, Request request) {
        auto &self = *static_cast<Exploration *>(context);
        return self.shield([&] {
            const std::optional<std::string> bytes = request(self.model_);
            if (!bytes) return reachcert_reply_none(reply);
            return reachcert_reply_bytes(reply, bytes->data(), bytes->size());
        });
    }

    static int successor(void *context, const void *state, std::size_t length, Letter letter,
                         reachcert_reply *reply) {
        const std::string_view bytes(static_cast<const char *>(state), length);
        return reply_with(context, reply,
                          [&](const Model &model) { return model.successor(bytes, letter); });
    }

    static int state_name(void *context, const void *state, std::size_t length,
                          reachcert_reply *reply) {
        const std::string_view bytes(static_cast<const char *>(state), length);
        return reply_with(context, reply,
                          [&](const Model &model) { return model.state_name(bytes); });
    }

    static int letter_name(void *context, Letter letter, reachcert_reply *reply) {
        return reply_with(context, reply,
                          [&](const Model &model) { return model.letter_name(letter); });
    }

    const Model &model_;
};

// The names as C strings. Their number is checked here, because C takes it on trust.
inline std::vector<const char *> c_names(const std::vector<std::string> &names, std::size_t count) {
    if (!names.empty() && names.size() != count) {
        throw std::invalid_argument("there is not one name for each state or letter");
    }
    std::vector<const char *> pointers;
    for (const std::string &name : names) {
        pointers.push_back(c_name(name));
    }
    return pointers;
}

}  // namespace detail

#endif  // REACHCERT_HAS_FORMATS

// == Automata ==

// A complete deterministic automaton. Each method wraps the reachcert_automaton_ function of its
// name, or for `image`, `preimage` and `closed_part` the reachcert_ function.
class Automaton {
public:
    static Automaton adopt(reachcert_automaton *handle) {
        return Automaton(detail::Owned<reachcert_automaton>(handle));
    }

    // The table is any contiguous range of State: a vector, an array, a span.
    template <class Targets = States>
    static Automaton from_table(std::size_t states, std::size_t letters, const Targets &table,
                                Order order) {
        return Automaton(detail::Call().own<reachcert_automaton>(
            reachcert_automaton_from_table, states, letters, std::data(table), std::size(table),
            static_cast<int>(order)));
    }

    static Automaton from_callback(std::size_t states, std::size_t letters,
                                   const std::function<State(State, Letter)> &successor) {
        struct Callback {
            detail::Call call;
            const std::function<State(State, Letter)> &successor;
        };
        Callback callback{{}, successor};
        const reachcert_successor_fn trampoline = [](void *context, State state, Letter letter,
                                                     State *target) noexcept {
            auto &self = *static_cast<Callback *>(context);
            return self.call.shield([&] {
                *target = self.successor(state, letter);
                return 0;
            });
        };
        return Automaton(callback.call.own<reachcert_automaton>(
            reachcert_automaton_from_callback, states, letters, trampoline, &callback));
    }

    std::size_t state_count() const { return reachcert_automaton_state_count(get()); }
    std::size_t letter_count() const { return reachcert_automaton_letter_count(get()); }

    State next(State state, Letter letter) const {
        const State target = reachcert_automaton_next(get(), state, letter);
        if (target == REACHCERT_NONE) throw std::out_of_range("no such state or letter");
        return target;
    }

    std::string digest(const Options &options = {}) const {
        char hex[REACHCERT_DIGEST_SIZE];
        detail::LongCall call(options);
        call.check(reachcert_automaton_digest, get(), call.options(), std::data(hex));
        return hex;
    }

#ifdef REACHCERT_HAS_FORMATS
    static Automaton explore(const Model &model, const Options &options = {}) {
        return Automaton(detail::Exploration(model, options).explore());
    }

    static Automaton build(const Table &table, const Options &options = {}) {
        const auto state_names = detail::c_names(table.state_names, table.states);
        const auto letter_names = detail::c_names(table.letter_names, table.letters);
        reachcert_table raw = REACHCERT_TABLE_INIT;
        raw.states = table.states;
        raw.letters = table.letters;
        raw.targets = table.targets.data();
        raw.length = table.targets.size();
        raw.state_names = state_names.empty() ? nullptr : state_names.data();
        raw.letter_names = letter_names.empty() ? nullptr : letter_names.data();
        raw.order = static_cast<int>(table.order);
        raw.complete = static_cast<int>(table.complete);
        raw.flags = table.merge_letters ? REACHCERT_TABLE_MERGE_LETTERS : 0;
        detail::LongCall call(options);
        return Automaton(call.make<reachcert_automaton>(reachcert_automaton_build, &raw));
    }

    std::optional<std::uint32_t> original_state(State state) const {
        return detail::unless_none(reachcert_automaton_original_state(get(), state));
    }
    std::optional<State> state_of_original(std::uint32_t original) const {
        return detail::unless_none(reachcert_automaton_state_of_original(get(), original));
    }
    std::vector<std::uint32_t> original_letters(Letter letter) const {
        return detail::copied_list(reachcert_automaton_original_letters, get(), letter);
    }
    std::optional<Letter> letter_of_original(std::uint32_t original) const {
        return detail::unless_none(reachcert_automaton_letter_of_original(get(), original));
    }

    // The bytes of a model's state. They are valid for as long as the automaton.
    std::optional<std::string_view> state_bytes(State state) const {
        return detail::borrowed_bytes(reachcert_automaton_state_bytes, get(), state);
    }
    std::optional<State> state_of_bytes(std::string_view bytes) const {
        return detail::unless_none(
            reachcert_automaton_state_of_bytes(get(), bytes.data(), bytes.size()));
    }

    std::string write(const std::string &format_name, const Options &options = {}) const {
        return detail::copied_bytes(detail::LongCall(options).make<reachcert_bytes>(
            reachcert_automaton_write, get(), format_name.c_str()));
    }

    // A warning for the user if writing in this format loses something, and else empty.
    std::string lost_in(const std::string &format_name) const {
        return detail::copied_text(reachcert_automaton_lost_in, get(), format_name.c_str());
    }

    static Automaton read_with(std::string_view bytes, const reachcert_read_options &reading,
                               const Options &options) {
        return Automaton(detail::LongCall(options).make<reachcert_automaton>(
            reachcert_automaton_read_with, bytes.data(), bytes.size(), &reading));
    }

    static Automaton read(std::string_view bytes,
                          const reachcert_read_options &options = REACHCERT_READ_OPTIONS_INIT) {
        return Automaton(detail::Call().own<reachcert_automaton>(
            reachcert_automaton_read, bytes.data(), bytes.size(), &options));
    }

    static Automaton from_circuit(
        const reachcert_circuit &circuit,
        const reachcert_read_options &reading = REACHCERT_READ_OPTIONS_INIT,
        const Options &options = {}) {
        return Automaton(detail::LongCall(options).make<reachcert_automaton>(
            reachcert_automaton_from_circuit, &circuit, &reading));
    }

    // Which states of its circuit the automaton has, in words. It is empty without a circuit.
    std::string scope() const { return detail::copied_text(reachcert_automaton_scope, get()); }
    std::string input_name(std::size_t position) const {
        return detail::copied_text(reachcert_automaton_input_name, get(), position);
    }
    std::string latch_name(std::size_t position) const {
        return detail::copied_text(reachcert_automaton_latch_name, get(), position);
    }

    States states_matching(const std::string &pattern) const {
        States states(state_count());
        states.resize(detail::Call().get<std::size_t>(reachcert_automaton_states_matching, get(),
                                                      pattern.c_str(), states.data(),
                                                      states.size()));
        return states;
    }

    std::string write_stimulus(const Word &word) const {
        return detail::copied_bytes(detail::Call().own<reachcert_bytes>(
            reachcert_automaton_write_stimulus, get(), word.data(), word.size()));
    }

    std::string state_name(State state) const {
        return detail::copied_text(reachcert_automaton_state_name, get(), state);
    }
    std::string letter_name(Letter letter) const {
        return detail::copied_text(reachcert_automaton_letter_name, get(), letter);
    }
    std::optional<State> find_state(const std::string &name) const {
        return detail::unless_none(reachcert_automaton_find_state(get(), name.c_str()));
    }
    std::optional<Letter> find_letter(const std::string &name) const {
        return detail::unless_none(reachcert_automaton_find_letter(get(), name.c_str()));
    }
    std::string format() const { return detail::copied_text(reachcert_automaton_format, get()); }
    std::size_t transitions_added() const { return reachcert_automaton_transitions_added(get()); }
    std::optional<State> added_sink() const {
        return detail::unless_none(reachcert_automaton_added_sink(get()));
    }

    std::vector<std::string> warnings() const {
        std::vector<std::string> all;
        for (std::size_t index = 0;; index++) {
            std::string warning = detail::copied_text(reachcert_automaton_warning, get(), index);
            if (warning.empty()) return all;
            all.push_back(std::move(warning));
        }
    }
#endif

#ifdef REACHCERT_HAS_SOLVER
    States image(const States &subset, const Word &word, const Options &options = {}) const {
        return apply(reachcert_image, subset, word, options);
    }
    States preimage(const States &subset, const Word &word, const Options &options = {}) const {
        return apply(reachcert_preimage, subset, word, options);
    }

    // The states that `end` leads to, unless they are the whole machine.
    std::optional<States> closed_part(State end, const Options &options = {}) const {
        const auto part =
            detail::LongCall(options).make<reachcert_sets>(reachcert_closed_part, get(), end);
        if (reachcert_sets_count(part.get()) == 0) return std::nullopt;
        return detail::copied_list(reachcert_sets_get, part.get(), std::size_t{0});
    }

    bool uses_added(const Question &question, const Word &word, const Options &options = {}) const {
        const reachcert_question raw = detail::lend(question);
        return detail::LongCall(options).run<bool>(reachcert_automaton_uses_added, get(), &raw,
                                                   word.data(), word.size());
    }
#endif

    const reachcert_automaton *get() const { return handle_.get(); }
    [[nodiscard]] reachcert_automaton *release() { return handle_.release(); }

private:
    explicit Automaton(detail::Owned<reachcert_automaton> handle) : handle_(std::move(handle)) {}

#ifdef REACHCERT_HAS_SOLVER
    States apply(decltype(reachcert_image) *function, const States &subset, const Word &word,
                 const Options &options) const {
        const auto result = detail::LongCall(options).make<reachcert_sets>(
            function, get(), subset.data(), subset.size(), word.data(), word.size());
        return detail::copied_list(reachcert_sets_get, result.get(), std::size_t{0});
    }
#endif

    detail::Owned<reachcert_automaton> handle_;
};

// == Certificates ==

// The proof of a verdict. One that was decoded is only a claim until `verify` accepts it.
class Certificate {
public:
    explicit Certificate(detail::Owned<reachcert_certificate> handle)
        : handle_(std::move(handle)) {}

    static Certificate adopt(reachcert_certificate *handle) {
        return Certificate(detail::Owned<reachcert_certificate>(handle));
    }

    // Does not verify the certificate.
    static Certificate decode(const Automaton &automaton, std::string_view bytes) {
        return decode_with(automaton, bytes, {});
    }

    static Certificate decode_with(const Automaton &automaton, std::string_view bytes,
                                   const Options &options) {
        return Certificate(detail::LongCall(options).make<reachcert_certificate>(
            reachcert_certificate_decode_with, automaton.get(), bytes.data(), bytes.size()));
    }

    std::string encode(Encoding encoding = Encoding::binary) const {
        return encode_with(encoding, {});
    }

    std::string encode_with(Encoding encoding, const Options &options) const {
        return detail::copied_bytes(detail::LongCall(options).make<reachcert_bytes>(
            reachcert_certificate_encode_with, get(), static_cast<int>(encoding)));
    }

    Verdict verdict() const { return static_cast<Verdict>(reachcert_certificate_verdict(get())); }

    // For each of the largest unreachable sets, the states that it lacks.
    std::vector<States> complements() const {
        std::vector<States> all(reachcert_certificate_complement_count(get()));
        for (std::size_t index = 0; index < all.size(); index++) {
            all[index] = detail::copied_list(reachcert_certificate_complement, get(), index);
        }
        return all;
    }

    std::size_t step_count() const { return reachcert_certificate_step_count(get()); }

    Step step(std::size_t index) const {
        const auto raw =
            detail::Call().get<reachcert_step>(reachcert_certificate_step, get(), index);
        Step result{};
        result.vertex = raw.vertex;
        result.prefix = detail::unless_none(raw.prefix);
        result.letter = raw.letter;
        result.target = raw.target;
        result.cycle.assign(raw.cycle, raw.cycle + raw.cycle_length);
        return result;
    }

    // The word of a step.
    Word word(std::size_t index) const {
        const auto answer =
            detail::Call().own<reachcert_answer>(reachcert_certificate_word, get(), index);
        return detail::copied_list(reachcert_answer_word, answer.get());
    }

    const reachcert_certificate *get() const { return handle_.get(); }
    [[nodiscard]] reachcert_certificate *release() { return handle_.release(); }

private:
    detail::Owned<reachcert_certificate> handle_;
};

// Returns the verdict that is proved, or throws.
inline Verdict verify_with(const Automaton &automaton, const Certificate &certificate,
                           const Options &options) {
    detail::LongCall call(options);
    call.limit_work();
    return static_cast<Verdict>(
        call.run<reachcert_verdict>(reachcert_verify_with, automaton.get(), certificate.get()));
}

inline Verdict verify(const Automaton &automaton, const Certificate &certificate) {
    return verify_with(automaton, certificate, {});
}

// The proof of an answer. It never passes for that of a verdict.
class AnswerCertificate {
public:
    static AnswerCertificate adopt(reachcert_answer_certificate *handle) {
        return AnswerCertificate(handle);
    }

    // Does not verify the certificate.
    static AnswerCertificate decode(const Automaton &automaton, std::string_view bytes,
                                    const Options &options = {}) {
        return adopt(detail::LongCall(options).run<reachcert_answer_certificate *>(
            reachcert_answer_certificate_decode, automaton.get(), bytes.data(), bytes.size()));
    }

    std::string encode(Encoding encoding = Encoding::binary, const Options &options = {}) const {
        return detail::copied_bytes(detail::LongCall(options).make<reachcert_bytes>(
            reachcert_answer_certificate_encode, get(), static_cast<int>(encoding)));
    }

    const reachcert_answer_certificate *get() const { return handle_.get(); }
    [[nodiscard]] reachcert_answer_certificate *release() { return handle_.release(); }

private:
    explicit AnswerCertificate(reachcert_answer_certificate *handle) : handle_(handle) {}

    detail::Owned<reachcert_answer_certificate> handle_;
};

// A position in a certified word. One thread at a time may use it.
class WordReader {
public:
    static WordReader adopt(reachcert_word_reader *handle) { return WordReader(handle); }

    // The next letters. There are fewer than `count` only at the end of the word.
    Word read(std::size_t count) {
        Word letters(count);
        letters.resize(detail::Call().get<std::size_t>(reachcert_word_reader_read, get(),
                                                       letters.data(), count));
        return letters;
    }

    reachcert_word_reader *get() { return handle_.get(); }
    [[nodiscard]] reachcert_word_reader *release() { return handle_.release(); }

private:
    explicit WordReader(reachcert_word_reader *handle) : handle_(handle) {}

    detail::Owned<reachcert_word_reader> handle_;
};

// A word that the verifier has run. It may have billions of letters, so it stays compressed. Unlike
// other objects it can be copied: the copies share one handle, and may outlive the certificate.
class CertifiedWord {
public:
    explicit CertifiedWord(const reachcert_certified_word *word)
        : handle_(
              detail::Call().own<reachcert_certified_word>(reachcert_certified_word_copy, word)) {}

    // A new reader, at the first letter.
    WordReader reader() const {
        return WordReader::adopt(
            detail::Call().get<reachcert_word_reader *>(reachcert_word_reader_new, get()));
    }

    const reachcert_certified_word *get() const { return handle_.get(); }

private:
    std::shared_ptr<const reachcert_certified_word> handle_;
};

// What a valid certificate of an answer proves.
struct ProvedAnswer {
    Question question;                    // Each list ascends and has no repeats.
    std::optional<std::uint64_t> length;  // Of a word that answers it. If absent, no word does.
    bool shortest;                        // If true, no shorter word does.
    bool witness;                         // If true, the target of Goal::extend is a witness.
    std::optional<CertifiedWord> word = std::nullopt;  // Present exactly when `length` is.
    std::optional<State> state = std::nullopt;         // The word's end, if that is a single state.
};

namespace detail {

// Calls reachcert_verify_answer, or reachcert_verify_word with the `word` arguments.
template <class Function, class... WordArguments>
ProvedAnswer verify_by(Function function, const Automaton &automaton,
                       const AnswerCertificate &certificate,
                       const std::optional<Question> &demanded, const Options &options,
                       WordArguments... word) {
    reachcert_question question = REACHCERT_QUESTION_INIT;
    if (demanded) question = lend(*demanded);
    reachcert_proved_answer proved = REACHCERT_PROVED_ANSWER_INIT;
    LongCall call(options);
    call.limit_work();
    call.check(function, automaton.get(), certificate.get(), demanded ? &question : nullptr,
               word..., call.options(), &proved);

    ProvedAnswer result{};
    result.question = unpack(*proved.question);
    result.length = unless_negative(proved.length);
    result.shortest = proved.shortest;
    result.witness = proved.witness;
    if (proved.word) result.word.emplace(proved.word);
    result.state = unless_none(proved.state);
    return result;
}

}  // namespace detail

// Returns what is proved, or throws. Unless you demand a question, look at the one that it answers.
inline ProvedAnswer verify_answer(const Automaton &automaton, const AnswerCertificate &certificate,
                                  const std::optional<Question> &demanded = std::nullopt,
                                  const Options &options = {}) {
    return detail::verify_by(reachcert_verify_answer, automaton, certificate, demanded, options);
}

// The same, and also throws unless the certified word is exactly this word.
inline ProvedAnswer verify_word(const Automaton &automaton, const AnswerCertificate &certificate,
                                const std::optional<Question> &demanded, const Word &word,
                                const Options &options = {}) {
    return detail::verify_by(reachcert_verify_word, automaton, certificate, demanded, options,
                             word.data(), word.size());
}

#ifdef REACHCERT_HAS_SOLVER

// == Solving and words ==

// The verdict alone, with no proof.
inline Verdict decide(const Automaton &automaton, const Options &options = {}) {
    return static_cast<Verdict>(
        detail::LongCall(options).run<reachcert_verdict>(reachcert_decide, automaton.get()));
}

// The verdict, with a certificate that has passed `verify`.
inline Certificate certify(const Automaton &automaton, const Options &options = {}) {
    detail::LongCall call(options);
    return Certificate(call.make<reachcert_certificate>(reachcert_certify, automaton.get()));
}

// Answers any number of requests for words. It can be shared between threads, and may outlive the
// automaton and the certificate.
class Words {
public:
    // Needs no certificate. Its answers have no `bound`.
    explicit Words(const Automaton &automaton)
        : handle_(detail::Call().own<reachcert_words>(reachcert_words_of, automaton.get())) {}

    // Verifies the certificate once.
    Words(const Automaton &automaton, const Certificate &certificate, const Options &options = {})
        : handle_(detail::LongCall(options).make<reachcert_words>(
              reachcert_words_new, automaton.get(), certificate.get())) {}

    static Words adopt(reachcert_words *handle) { return Words(handle); }

    DetailedAnswer extend(const States &subset, const Options &options = {}) const {
        detail::LongCall call(options);
        return call.ask(reachcert_words_extend, get(), subset.data(), subset.size());
    }

    DetailedAnswer reach(const States &subset, const Options &options = {}) const {
        detail::LongCall call(options);
        return call.ask(reachcert_words_reach, get(), subset.data(), subset.size());
    }

    DetailedAnswer reset(const Options &options = {}) const {
        return detail::LongCall(options).ask(reachcert_words_reset, get());
    }

    DetailedAnswer ask(const Question &question, const Options &options = {}) const {
        const reachcert_question raw = detail::lend(question);
        return detail::LongCall(options).ask(reachcert_words_ask, get(), &raw);
    }

    const reachcert_words *get() const { return handle_.get(); }
    [[nodiscard]] reachcert_words *release() { return handle_.release(); }

private:
    explicit Words(reachcert_words *handle) : handle_(handle) {}

    detail::Owned<reachcert_words> handle_;
};

// Proves an answer, and with Options::shortest its length too. The result is absent if the answer
// is unknown, or if the proof outgrows the budget.
inline std::optional<AnswerCertificate> certify_answer(const Automaton &automaton,
                                                       const Question &question,
                                                       const DetailedAnswer &answer,
                                                       const Options &options = {}) {
    const reachcert_question raw = detail::lend(question);
    auto *const certificate = detail::LongCall(options).run<reachcert_answer_certificate *>(
        reachcert_certify_answer, automaton.get(), &raw, answer.handle.get());
    if (!certificate) return std::nullopt;
    return AnswerCertificate::adopt(certificate);
}

// These three serve a single request, and verify the certificate each time. For many, use Words.
inline Answer extend(const Automaton &automaton, const Certificate &certificate,
                     const States &subset, const Options &options = {}) {
    return detail::LongCall(options).ask(reachcert_extend, automaton.get(), certificate.get(),
                                         subset.data(), subset.size());
}

inline Answer reach(const Automaton &automaton, const Certificate &certificate,
                    const States &subset, const Options &options = {}) {
    return detail::LongCall(options).ask(reachcert_reach, automaton.get(), certificate.get(),
                                         subset.data(), subset.size());
}

inline Answer reset(const Automaton &automaton, const Certificate &certificate,
                    const Options &options = {}) {
    return detail::LongCall(options).ask(reachcert_reset, automaton.get(), certificate.get());
}

// The complements of the subset's predecessors, if it is a witness.
inline std::optional<std::vector<States> > test_witness_with(const Automaton &automaton,
                                                             const States &subset,
                                                             const Options &options) {
    bool is_witness = false;
    detail::LongCall call(options);
    const auto sets =
        call.own<reachcert_sets>(reachcert_test_witness_with, automaton.get(), subset.data(),
                                 subset.size(), call.options(), &is_witness);
    if (!is_witness) return std::nullopt;
    std::vector<States> complements(reachcert_sets_count(sets.get()));
    for (std::size_t index = 0; index < complements.size(); index++) {
        complements[index] = detail::copied_list(reachcert_sets_get, sets.get(), index);
    }
    return complements;
}

inline std::optional<std::vector<States> > test_witness(const Automaton &automaton,
                                                        const States &subset) {
    return test_witness_with(automaton, subset, {});
}

namespace detail {

inline Thresholds unpack(const Owned<reachcert_thresholds> &found, std::size_t states) {
    Thresholds result{};
    result.verdict = static_cast<Verdict>(reachcert_thresholds_verdict(found.get()));
    result.exceeds_don = reachcert_thresholds_exceeds_don(found.get());
    for (std::size_t size = reachcert_thresholds_least_size(found.get()); size <= states; size++) {
        SizeThreshold &row = result.sizes.emplace_back();
        row.size = size;
        row.reachable = reachcert_thresholds_reachable(found.get(), size);
        row.threshold = unless_negative(reachcert_thresholds_threshold(found.get(), size));
        if (const State *subset = reachcert_thresholds_subset(found.get(), size)) {
            row.subset.assign(subset, subset + size);
        }
    }
    return result;
}

}  // namespace detail

// Searches all subsets of an automaton with at most 32 states.
inline Thresholds thresholds(const Automaton &automaton, const Options &options = {}) {
    const auto found = detail::LongCall(options).make<reachcert_thresholds>(
        reachcert_thresholds_new, automaton.get());
    return detail::unpack(found, automaton.state_count());
}

// Searches only the subsets that miss at most `missing` states, of an automaton of any size.
inline Thresholds thresholds_missing(const Automaton &automaton, std::size_t missing,
                                     const Options &options = {}) {
    const auto found = detail::LongCall(options).make<reachcert_thresholds>(
        reachcert_thresholds_missing, automaton.get(), missing);
    return detail::unpack(found, automaton.state_count());
}

// Decides many tables, and keeps its memory between them. One thread at a time may use it.
class Solver {
public:
    Solver() : handle_(detail::Call().own<reachcert_solver>(reachcert_solver_new)) {}

    static Solver adopt(reachcert_solver *handle) { return Solver(handle); }

    template <class Targets = States>
    Verdict decide(std::size_t states, std::size_t letters, const Targets &table, Order order,
                   const Options &options = {}) {
        return static_cast<Verdict>(detail::LongCall(options).run<reachcert_verdict>(
            reachcert_solver_decide, handle_.get(), states, letters, std::data(table),
            std::size(table), static_cast<int>(order)));
    }

    reachcert_solver *get() { return handle_.get(); }
    [[nodiscard]] reachcert_solver *release() { return handle_.release(); }

private:
    explicit Solver(reachcert_solver *handle) : handle_(handle) {}

    detail::Owned<reachcert_solver> handle_;
};

#endif  // REACHCERT_HAS_SOLVER

// == Initializing a circuit ==

// The gates and latches of a circuit. Each method wraps the reachcert_netlist_ function of its
// name.
class Netlist {
public:
    static Netlist adopt(reachcert_netlist *handle) { return Netlist(handle); }

    static Netlist read(std::string_view bytes, const Options &options = {}) {
        return adopt(detail::LongCall(options).run<reachcert_netlist *>(
            reachcert_netlist_read, bytes.data(), bytes.size()));
    }

    static Netlist from_circuit(const reachcert_circuit &circuit, const Options &options = {}) {
        return adopt(detail::LongCall(options).run<reachcert_netlist *>(
            reachcert_netlist_from_circuit, &circuit));
    }

    std::size_t input_count() const { return reachcert_netlist_input_count(get()); }
    std::size_t latch_count() const { return reachcert_netlist_latch_count(get()); }
    std::size_t gate_count() const { return reachcert_netlist_gate_count(get()); }
    std::size_t constraint_count() const { return reachcert_netlist_constraint_count(get()); }

    std::string input_name(std::size_t position) const {
        return detail::copied_text(reachcert_netlist_input_name, get(), position);
    }
    std::string latch_name(std::size_t position) const {
        return detail::copied_text(reachcert_netlist_latch_name, get(), position);
    }

    std::string digest(const Options &options = {}) const {
        char hex[REACHCERT_DIGEST_SIZE];
        detail::LongCall call(options);
        call.check(reachcert_netlist_digest, get(), call.options(), std::data(hex));
        return hex;
    }

    // Wraps reachcert_netlist_export, whose own name is a keyword.
    std::string exported(const Options &options = {}) const {
        return detail::copied_bytes(
            detail::LongCall(options).make<reachcert_bytes>(reachcert_netlist_export, get()));
    }

    const reachcert_netlist *get() const { return handle_.get(); }
    [[nodiscard]] reachcert_netlist *release() { return handle_.release(); }

private:
    explicit Netlist(reachcert_netlist *handle) : handle_(handle) {}

    detail::Owned<reachcert_netlist> handle_;
};

enum class InputRole : reachcert_input_role {
    driven = REACHCERT_INPUT_DRIVEN,
    free = REACHCERT_INPUT_FREE,
    held_at_0 = REACHCERT_INPUT_HELD_AT_0,
    held_at_1 = REACHCERT_INPUT_HELD_AT_1,
};

// A list that is absent has its default, as in reachcert_circuit_question. So `{}` asks for all
// latches, with all inputs driven.
struct CircuitQuestion {
    // By names.
    std::optional<std::vector<std::string> > latches = std::nullopt;
    std::optional<std::vector<std::string> > drive = std::nullopt;
    std::map<std::string, bool> hold = std::map<std::string, bool>();
    // Or by positions.
    std::optional<std::vector<bool> > asked_latches = std::nullopt;
    std::optional<std::vector<InputRole> > input_roles = std::nullopt;
    bool any = false;  // See REACHCERT_CIRCUIT_QUESTION_ANY.
};

// What a valid certificate of a circuit proves. Each member is a copy of what the
// reachcert_circuit_answer_ function of its name gives.
struct CircuitAnswer {
    CircuitQuestion question;  // By positions.
    Outcome outcome;
    std::vector<std::string> word;
    std::string state;
    std::size_t known;
    bool three_valued;
    std::vector<std::string> apart_states;
    std::vector<std::size_t> apart_latches;
};

// The proof of an answer about a circuit. It never passes for one about an automaton.
class CircuitCertificate {
public:
    static CircuitCertificate adopt(reachcert_circuit_certificate *handle) {
        return CircuitCertificate(handle);
    }

    // Does not verify the certificate.
    static CircuitCertificate decode(const Netlist &netlist, std::string_view bytes,
                                     const Options &options = {}) {
        return adopt(detail::LongCall(options).run<reachcert_circuit_certificate *>(
            reachcert_circuit_certificate_decode, netlist.get(), bytes.data(), bytes.size()));
    }

    std::string encode(Encoding encoding = Encoding::binary, const Options &options = {}) const {
        return detail::copied_bytes(detail::LongCall(options).make<reachcert_bytes>(
            reachcert_circuit_certificate_encode, get(), static_cast<int>(encoding)));
    }

    const reachcert_circuit_certificate *get() const { return handle_.get(); }
    [[nodiscard]] reachcert_circuit_certificate *release() { return handle_.release(); }

private:
    explicit CircuitCertificate(reachcert_circuit_certificate *handle) : handle_(handle) {}

    detail::Owned<reachcert_circuit_certificate> handle_;
};

namespace detail {

// Converts each item of a list that may be absent.
template <class Item, class List, class Convert>
std::optional<std::vector<Item> > converted(const std::optional<List> &list, Convert convert) {
    if (!list) return std::nullopt;
    std::vector<Item> items;
    for (const auto &item : *list) {
        items.push_back(convert(item));
    }
    return items;
}

// A question for C. It points into the names of the question that it is made of, and must not
// outlive them.
class LentCircuitQuestion {
public:
    explicit LentCircuitQuestion(const CircuitQuestion &question)
        : latches_(converted<const char *>(question.latches, c_name)),
          drive_(converted<const char *>(question.drive, c_name)),
          asked_latches_(converted<std::uint8_t>(question.asked_latches, byte_of<bool>)),
          input_roles_(converted<std::uint8_t>(question.input_roles, byte_of<InputRole>)),
          any_(question.any) {
        for (const auto &[name, value] : question.hold) {
            hold_.push_back(c_name(name));
            hold_values_.push_back(byte_of(value));
        }
    }

    // The result points into this object.
    reachcert_circuit_question raw() const {
        reachcert_circuit_question question = REACHCERT_CIRCUIT_QUESTION_INIT;
        question.latches = start_of(latches_);
        question.latch_count = length_of(latches_);
        question.drive = start_of(drive_);
        question.drive_count = length_of(drive_);
        question.hold = hold_.empty() ? nullptr : hold_.data();
        question.hold_values = hold_values_.data();
        question.hold_count = hold_.size();
        question.asked_latches = start_of(asked_latches_);
        question.asked_latches_length = length_of(asked_latches_);
        question.input_roles = start_of(input_roles_);
        question.input_roles_length = length_of(input_roles_);
        question.flags = any_ ? REACHCERT_CIRCUIT_QUESTION_ANY : 0;
        return question;
    }

private:
    template <class Value>
    static std::uint8_t byte_of(Value value) {
        return static_cast<std::uint8_t>(value);
    }

    std::optional<std::vector<const char *> > latches_, drive_;
    std::vector<const char *> hold_;
    std::vector<std::uint8_t> hold_values_;
    std::optional<std::vector<std::uint8_t> > asked_latches_, input_roles_;
    bool any_;
};

inline CircuitQuestion unpack(const reachcert_circuit_question &raw) {
    CircuitQuestion question;
    question.asked_latches.emplace(raw.asked_latches, raw.asked_latches + raw.asked_latches_length);
    question.input_roles.emplace();
    for (std::size_t input = 0; input < raw.input_roles_length; input++) {
        question.input_roles->push_back(static_cast<InputRole>(raw.input_roles[input]));
    }
    return question;
}

inline CircuitAnswer unpack(const Owned<reachcert_circuit_answer> &handle) {
    const reachcert_circuit_answer *answer = handle.get();
    CircuitAnswer result{};
    result.question = unpack(*reachcert_circuit_answer_question(answer));
    result.outcome = static_cast<Outcome>(reachcert_circuit_answer_outcome(answer));
    result.word = copied_list<std::string>(reachcert_circuit_answer_word, answer);
    result.state = reachcert_circuit_answer_state(answer);
    result.known = reachcert_circuit_answer_known(answer);
    result.three_valued = reachcert_circuit_answer_three_valued(answer);
    result.apart_states = copied_list<std::string>(reachcert_circuit_answer_apart_states, answer);
    result.apart_latches = copied_list<std::size_t>(reachcert_circuit_answer_apart_latches, answer);
    return result;
}

}  // namespace detail

// Returns what is proved, or throws. It also throws if the certificate answers another question
// than `demanded`. A valid certificate may prove "none" or "unknown", so look at the outcome.
[[nodiscard]] inline CircuitAnswer verify_circuit(const Netlist &netlist,
                                                  const CircuitCertificate &certificate,
                                                  const CircuitQuestion &demanded = {},
                                                  const Options &options = {}) {
    const detail::LentCircuitQuestion lent(demanded);
    const reachcert_circuit_question raw = lent.raw();
    detail::LongCall call(options);
    call.limit_work();
    return detail::unpack(call.make<reachcert_circuit_answer>(
        reachcert_verify_circuit, netlist.get(), certificate.get(), &raw));
}

#ifdef REACHCERT_HAS_INITIALIZE

// The answer, and a certificate that has passed `verify_circuit`. If memory runs out, this may
// abort the process.
inline std::pair<CircuitAnswer, CircuitCertificate> initialize(const Netlist &netlist,
                                                               const CircuitQuestion &question = {},
                                                               const Options &options = {}) {
    const detail::LentCircuitQuestion lent(question);
    const reachcert_circuit_question raw = lent.raw();
    detail::LongCall call(options);
    reachcert_circuit_answer *answer = nullptr;
    auto certificate = CircuitCertificate::adopt(call.get<reachcert_circuit_certificate *>(
        reachcert_initialize, netlist.get(), &raw, call.options(), &answer));
    return {detail::unpack(detail::Owned<reachcert_circuit_answer>(answer)),
            std::move(certificate)};
}

#endif  // REACHCERT_HAS_INITIALIZE

}  // namespace reachcert

#endif  // C++17
#endif  // REACHCERT_HPP
