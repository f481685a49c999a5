// A thin C++17 layer over reachcert.h, whose comments are the reference.
//
// Objects own their handles and can be moved but not copied. `get` lends the C handle, `release`
// gives it up, and `adopt` takes one over. A failure throws reachcert::Error. An exception from a
// callback is caught before it can enter the library, and is thrown again once the call has
// returned.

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

struct Step {
    std::uint32_t vertex;
    std::optional<std::uint32_t> prefix;
    Letter letter;
    State target;
    std::vector<std::uint32_t> cycle;
};

struct Answer {
    Outcome outcome;
    Word word;  // Empty unless found.
    std::optional<std::uint64_t> bound;
};

// What Words gives.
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
};

// What a valid certificate of an answer proves.
struct ProvedAnswer {
    Question question;
    std::optional<std::uint64_t> length;  // Of a word that answers it. If absent, no word does.
    bool shortest;
    bool witness;
};

struct Options {
    // Return false, or throw, to cancel.
    std::function<bool(std::uint64_t done, std::uint64_t total)> progress;
    std::uint64_t budget = 0;  // 0 means the default.
    bool shortest = false;
    std::uint16_t jobs = 1;  // The most threads for a shortest reset word.
};

struct SizeThreshold {
    std::size_t size;
    std::uint64_t reachable;
    std::optional<std::uint64_t> threshold;
    States subset;  // Empty if none is reachable.
};

struct Thresholds {
    std::vector<SizeThreshold> sizes;  // From size 1 up.
    Verdict verdict;
    bool exceeds_don;
};

// == Handles and errors ==

namespace detail {

struct Free {
    void operator()(reachcert_error *it) const noexcept { reachcert_error_free(it); }
    void operator()(reachcert_automaton *it) const noexcept { reachcert_automaton_free(it); }
    void operator()(reachcert_certificate *it) const noexcept { reachcert_certificate_free(it); }
    void operator()(reachcert_bytes *it) const noexcept { reachcert_bytes_free(it); }
    void operator()(reachcert_answer *it) const noexcept { reachcert_answer_free(it); }
    void operator()(reachcert_answer_certificate *it) const noexcept {
        reachcert_answer_certificate_free(it);
    }
#ifdef REACHCERT_HAS_SOLVER
    void operator()(reachcert_solver *it) const noexcept { reachcert_solver_free(it); }
    void operator()(reachcert_sets *it) const noexcept { reachcert_sets_free(it); }
    void operator()(reachcert_words *it) const noexcept { reachcert_words_free(it); }
    void operator()(reachcert_thresholds *it) const noexcept { reachcert_thresholds_free(it); }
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
std::optional<std::string_view> view(Function function, Arguments... arguments) {
    std::size_t length = 0;
    const void *data = function(arguments..., &length);
    if (!data) return std::nullopt;
    return std::string_view(static_cast<const char *>(data), length);
}

}  // namespace detail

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
          state_bytes(detail::view(reachcert_error_state_bytes, &error)),
          setting(detail::or_empty(reachcert_error_setting(&error))) {
        if (const std::size_t number = reachcert_error_line(&error)) line = number;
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

    template <class Handle, class Function, class... Arguments>
    Owned<Handle> own(Function function, Arguments... arguments) {
        return Owned<Handle>(get<Handle *>(function, arguments...));
    }

private:
    std::exception_ptr thrown_;
};

// Copies an array that a function lends out.
template <class Function, class... Arguments>
std::vector<std::uint32_t> copy(Function function, Arguments... arguments) {
    std::size_t length = 0;
    const std::uint32_t *items = function(arguments..., &length);
    return {items, items + length};
}

// Copies the text of a function that works as snprintf does.
template <class Function, class... Arguments>
std::string text(Function function, Arguments... arguments) {
    std::string result(function(arguments..., nullptr, 0), '\0');
    function(arguments..., result.data(), result.size() + 1);
    return result;
}

inline std::string contents(const Owned<reachcert_bytes> &bytes) {
    return std::string(*view(reachcert_bytes_data, bytes.get()));
}

inline DetailedAnswer unpack(Owned<reachcert_answer> answer) {
    DetailedAnswer result{};
    result.outcome = static_cast<Outcome>(reachcert_answer_outcome(answer.get()));
    result.word = copy(reachcert_answer_word, answer.get());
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
    result.handle = std::move(answer);
    return result;
}

// To C, null is the default, and an empty vector's data may be null.
inline const State *start_of(const std::optional<States> &list) {
    static const State nothing = 0;
    if (!list) return nullptr;
    return list->empty() ? &nothing : list->data();
}

// It points into the question's lists.
inline reachcert_question lend(const Question &question) {
    reachcert_question raw = REACHCERT_QUESTION_INIT;
    raw.goal = static_cast<reachcert_goal>(question.goal);
    raw.from = start_of(question.from);
    raw.from_length = question.from ? question.from->size() : 0;
    raw.target = start_of(question.target);
    raw.target_length = question.target ? question.target->size() : 0;
    raw.avoid = start_of(question.avoid);
    raw.avoid_length = question.avoid ? question.avoid->size() : 0;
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

// A call that takes options.
class LongCall : public Call {
public:
    explicit LongCall(const Options &given) : given_(given) {
        options_.progress = given.progress ? poll : nullptr;
        options_.context = this;
        options_.budget = given.budget;
        options_.flags = REACHCERT_OPTIONS_JOBS(given.jobs);
        if (given.shortest) options_.flags |= REACHCERT_OPTIONS_SHORTEST;
    }
    LongCall(const LongCall &) = delete;
    LongCall &operator=(const LongCall &) = delete;

    // Calls a function that takes the options just before its output.
    template <class Output, class Function, class... Arguments>
    Output run(Function function, Arguments... arguments) {
        return get<Output>(function, arguments..., &options_);
    }

    template <class Handle, class Function, class... Arguments>
    Owned<Handle> make(Function function, Arguments... arguments) {
        return own<Handle>(function, arguments..., &options_);
    }

    template <class Function, class... Arguments>
    DetailedAnswer ask(Function function, Arguments... arguments) {
        return unpack(make<reachcert_answer>(function, arguments...));
    }

    const reachcert_options *options() const { return &options_; }

private:
    static int poll(void *raw, std::uint64_t done, std::uint64_t total) {
        auto &self = *static_cast<LongCall *>(raw);
        return self.shield([&] { return self.given_.progress(done, total) ? 0 : 1; });
    }

    const Options &given_;
    reachcert_options options_ = REACHCERT_OPTIONS_INIT;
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

template <class Value>
std::string to_bytes(const Value &value) {
    static_assert(std::has_unique_object_representations_v<Value>,
                  "with padding or floating point, equal states could have different bytes");
    return {reinterpret_cast<const char *>(&value), sizeof value};
}

template <class Value>
Value from_bytes(std::string_view bytes) {
    static_assert(std::is_trivially_copyable_v<Value>);
    if (bytes.size() != sizeof(Value)) throw std::invalid_argument("the state has another size");
    Value value;
    std::memcpy(&value, bytes.data(), sizeof value);
    return value;
}

namespace detail {

class Exploration : public LongCall {
public:
    Exploration(const Model &model, const Options &given) : LongCall(given), model_(model) {}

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
    template <class Request>
    static int answer(void *raw, reachcert_reply *reply, Request request) {
        auto &self = *static_cast<Exploration *>(raw);
        return self.shield([&] {
            const std::optional<std::string> bytes = request(self.model_);
            if (!bytes) return reachcert_reply_none(reply);
            return reachcert_reply_bytes(reply, bytes->data(), bytes->size());
        });
    }

    static int successor(void *raw, const void *state, std::size_t length, Letter letter,
                         reachcert_reply *reply) {
        const std::string_view bytes(static_cast<const char *>(state), length);
        return answer(raw, reply, [&](const Model &it) { return it.successor(bytes, letter); });
    }

    static int state_name(void *raw, const void *state, std::size_t length,
                          reachcert_reply *reply) {
        const std::string_view bytes(static_cast<const char *>(state), length);
        return answer(raw, reply, [&](const Model &it) { return it.state_name(bytes); });
    }

    static int letter_name(void *raw, Letter letter, reachcert_reply *reply) {
        return answer(raw, reply, [&](const Model &it) { return it.letter_name(letter); });
    }

    const Model &model_;
};

// C takes the number of names on trust, and would cut a name at a zero byte.
inline std::vector<const char *> c_names(const std::vector<std::string> &names, std::size_t count) {
    if (!names.empty() && names.size() != count) {
        throw std::invalid_argument("there is not one name for each state or letter");
    }
    std::vector<const char *> pointers;
    for (const std::string &name : names) {
        if (name.find('\0') != name.npos) throw std::invalid_argument("a name holds a zero byte");
        pointers.push_back(name.c_str());
    }
    return pointers;
}

}  // namespace detail

#endif  // REACHCERT_HAS_FORMATS

// == Automata ==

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
        struct Context {
            detail::Call call;
            const std::function<State(State, Letter)> &successor;
        } context{{}, successor};
        const reachcert_successor_fn trampoline = [](void *raw, State state, Letter letter,
                                                     State *target) noexcept {
            auto &self = *static_cast<Context *>(raw);
            return self.call.shield([&] {
                *target = self.successor(state, letter);
                return 0;
            });
        };
        return Automaton(context.call.own<reachcert_automaton>(
            reachcert_automaton_from_callback, states, letters, trampoline, &context));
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
        call.check(reachcert_automaton_digest, get(), call.options(), +hex);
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
        return detail::copy(reachcert_automaton_original_letters, get(), letter);
    }
    std::optional<Letter> letter_of_original(std::uint32_t original) const {
        return detail::unless_none(reachcert_automaton_letter_of_original(get(), original));
    }
    // Valid for as long as the automaton.
    std::optional<std::string_view> state_bytes(State state) const {
        return detail::view(reachcert_automaton_state_bytes, get(), state);
    }
    std::optional<State> state_of_bytes(std::string_view bytes) const {
        return detail::unless_none(
            reachcert_automaton_state_of_bytes(get(), bytes.data(), bytes.size()));
    }

    std::string write(const std::string &format_name, const Options &options = {}) const {
        return detail::contents(detail::LongCall(options).make<reachcert_bytes>(
            reachcert_automaton_write, get(), format_name.c_str()));
    }
    // A warning for the user if writing in this format loses something, and else empty.
    std::string lost_in(const std::string &format_name) const {
        return detail::text(reachcert_automaton_lost_in, get(), format_name.c_str());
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

    std::string state_name(State state) const {
        return detail::text(reachcert_automaton_state_name, get(), state);
    }
    std::string letter_name(Letter letter) const {
        return detail::text(reachcert_automaton_letter_name, get(), letter);
    }
    std::optional<State> find_state(const std::string &name) const {
        return detail::unless_none(reachcert_automaton_find_state(get(), name.c_str()));
    }
    std::optional<Letter> find_letter(const std::string &name) const {
        return detail::unless_none(reachcert_automaton_find_letter(get(), name.c_str()));
    }
    std::string format() const { return detail::text(reachcert_automaton_format, get()); }
    std::size_t transitions_added() const { return reachcert_automaton_transitions_added(get()); }
    std::optional<State> added_sink() const {
        return detail::unless_none(reachcert_automaton_added_sink(get()));
    }

    std::vector<std::string> warnings() const {
        std::vector<std::string> all;
        while (reachcert_automaton_warning(get(), all.size(), nullptr, 0) > 0) {
            all.push_back(detail::text(reachcert_automaton_warning, get(), all.size()));
        }
        return all;
    }
#endif

#ifdef REACHCERT_HAS_SOLVER
    States image(const States &subset, const Word &word, const Options &options = {}) const {
        return apply(reachcert_image, subset, word, options);
    }
    States preimage(const States &subset, const Word &word, const Options &options = {}) const {
        return apply(reachcert_preimage, subset, word, options);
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
        return detail::copy(reachcert_sets_get, result.get(), std::size_t{0});
    }
#endif

    detail::Owned<reachcert_automaton> handle_;
};

// == Certificates ==

class Certificate {
public:
    explicit Certificate(detail::Owned<reachcert_certificate> handle)
        : handle_(std::move(handle)) {}

    static Certificate adopt(reachcert_certificate *handle) {
        return Certificate(detail::Owned<reachcert_certificate>(handle));
    }

    // Does not verify it.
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
        return detail::contents(detail::LongCall(options).make<reachcert_bytes>(
            reachcert_certificate_encode_with, get(), static_cast<int>(encoding)));
    }

    Verdict verdict() const { return static_cast<Verdict>(reachcert_certificate_verdict(get())); }

    std::vector<States> complements() const {
        std::vector<States> all(reachcert_certificate_complement_count(get()));
        for (std::size_t index = 0; index < all.size(); index++) {
            all[index] = detail::copy(reachcert_certificate_complement, get(), index);
        }
        return all;
    }

    std::size_t step_count() const { return reachcert_certificate_step_count(get()); }

    Step step(std::size_t index) const {
        const auto it =
            detail::Call().get<reachcert_step>(reachcert_certificate_step, get(), index);
        return {it.vertex,
                detail::unless_none(it.prefix),
                it.letter,
                it.target,
                {it.cycle, it.cycle + it.cycle_length}};
    }

    Word word(std::size_t index) const {
        return detail::unpack(
                   detail::Call().own<reachcert_answer>(reachcert_certificate_word, get(), index))
            .word;
    }

    const reachcert_certificate *get() const { return handle_.get(); }
    [[nodiscard]] reachcert_certificate *release() { return handle_.release(); }

private:
    detail::Owned<reachcert_certificate> handle_;
};

// Returns the verdict that is proved, or throws.
inline Verdict verify_with(const Automaton &automaton, const Certificate &certificate,
                           const Options &options) {
    return static_cast<Verdict>(detail::LongCall(options).run<reachcert_verdict>(
        reachcert_verify_with, automaton.get(), certificate.get()));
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

    // Does not verify it.
    static AnswerCertificate decode(const Automaton &automaton, std::string_view bytes,
                                    const Options &options = {}) {
        return adopt(detail::LongCall(options).run<reachcert_answer_certificate *>(
            reachcert_answer_certificate_decode, automaton.get(), bytes.data(), bytes.size()));
    }

    std::string encode(Encoding encoding = Encoding::binary, const Options &options = {}) const {
        return detail::contents(detail::LongCall(options).make<reachcert_bytes>(
            reachcert_answer_certificate_encode, get(), static_cast<int>(encoding)));
    }

    const reachcert_answer_certificate *get() const { return handle_.get(); }
    [[nodiscard]] reachcert_answer_certificate *release() { return handle_.release(); }

private:
    explicit AnswerCertificate(reachcert_answer_certificate *handle) : handle_(handle) {}

    detail::Owned<reachcert_answer_certificate> handle_;
};

// Returns what is proved, or throws. Unless you demand a question, look at the one that it answers.
inline ProvedAnswer verify_answer(const Automaton &automaton, const AnswerCertificate &certificate,
                                  const std::optional<Question> &demanded = std::nullopt,
                                  const Options &options = {}) {
    reachcert_question raw = REACHCERT_QUESTION_INIT;
    if (demanded) raw = detail::lend(*demanded);
    reachcert_proved_answer it = REACHCERT_PROVED_ANSWER_INIT;
    detail::LongCall call(options);
    call.check(reachcert_verify_answer, automaton.get(), certificate.get(),
               demanded ? &raw : nullptr, call.options(), &it);
    return {detail::unpack(*it.question), detail::unless_negative(it.length), it.shortest,
            it.witness};
}

#ifdef REACHCERT_HAS_SOLVER

// == Solving and words ==

inline Verdict decide(const Automaton &automaton, const Options &options = {}) {
    return static_cast<Verdict>(
        detail::LongCall(options).run<reachcert_verdict>(reachcert_decide, automaton.get()));
}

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

// Absent if the answer is unknown, or if the proof outgrows the budget. With `shortest` it proves
// the length too.
inline std::optional<AnswerCertificate> certify_answer(const Automaton &automaton,
                                                       const Question &question,
                                                       const DetailedAnswer &answer,
                                                       const Options &options = {}) {
    const reachcert_question raw = detail::lend(question);
    auto *const made = detail::LongCall(options).run<reachcert_answer_certificate *>(
        reachcert_certify_answer, automaton.get(), &raw, answer.handle.get());
    if (!made) return std::nullopt;
    return AnswerCertificate::adopt(made);
}

// These three verify the certificate each time.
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
    std::vector<States> all;
    while (all.size() < reachcert_sets_count(sets.get())) {
        all.push_back(detail::copy(reachcert_sets_get, sets.get(), all.size()));
    }
    return all;
}

inline std::optional<std::vector<States> > test_witness(const Automaton &automaton,
                                                        const States &subset) {
    return test_witness_with(automaton, subset, {});
}

// Searches all subsets of an automaton with at most 32 states.
inline Thresholds thresholds(const Automaton &automaton, const Options &options = {}) {
    detail::LongCall call(options);
    const auto found = call.make<reachcert_thresholds>(reachcert_thresholds_new, automaton.get());
    Thresholds result{};
    result.verdict = static_cast<Verdict>(reachcert_thresholds_verdict(found.get()));
    result.exceeds_don = reachcert_thresholds_exceeds_don(found.get());
    for (std::size_t size = 1; size <= automaton.state_count(); size++) {
        SizeThreshold &row = result.sizes.emplace_back();
        row.size = size;
        row.reachable = reachcert_thresholds_reachable(found.get(), size);
        row.threshold = detail::unless_negative(reachcert_thresholds_threshold(found.get(), size));
        if (const State *subset = reachcert_thresholds_subset(found.get(), size)) {
            row.subset.assign(subset, subset + size);
        }
    }
    return result;
}

// Keeps its memory between automata. One thread at a time may use it.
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

}  // namespace reachcert

#endif  // C++17
#endif  // REACHCERT_HPP
