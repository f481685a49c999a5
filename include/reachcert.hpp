// A thin C++17 layer over reachcert.h, whose comments are the reference.
//
// Objects own their handles and can be moved but not copied. A failure throws reachcert::Error. An
// exception from a callback is caught before it can enter the library, and is thrown again once
// the call has returned.

#ifndef REACHCERT_HPP
#define REACHCERT_HPP

#include <cstddef>
#include <cstdint>
#include <exception>
#include <functional>
#include <iterator>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "reachcert.h"

namespace reachcert {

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

namespace detail {

struct Free {
    void operator()(reachcert_error *it) const noexcept { reachcert_error_free(it); }
    void operator()(reachcert_automaton *it) const noexcept { reachcert_automaton_free(it); }
    void operator()(reachcert_certificate *it) const noexcept { reachcert_certificate_free(it); }
    void operator()(reachcert_bytes *it) const noexcept { reachcert_bytes_free(it); }
    void operator()(reachcert_answer *it) const noexcept { reachcert_answer_free(it); }
#ifdef REACHCERT_HAS_SOLVER
    void operator()(reachcert_solver *it) const noexcept { reachcert_solver_free(it); }
    void operator()(reachcert_sets *it) const noexcept { reachcert_sets_free(it); }
#endif
};

template <class Handle>
using Owned = std::unique_ptr<Handle, Free>;

inline std::optional<std::uint32_t> unless_none(std::uint32_t number) {
    return number == REACHCERT_NONE ? std::nullopt : std::optional(number);
}

}  // namespace detail

class Error : public std::runtime_error {
public:
    Error(reachcert_status code, const reachcert_error &error)
        : std::runtime_error(reachcert_error_message(&error)),
          status(code),
          rule(reachcert_error_rule(&error) ? reachcert_error_rule(&error) : ""),
          step(detail::unless_none(reachcert_error_step(&error))) {}

    reachcert_status status;
    std::string rule;  // Empty unless the status is REACHCERT_REJECTED.
    std::optional<std::uint32_t> step;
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

    // Calls a function whose last two parameters are its output and its error.
    template <class Output, class Function, class... Arguments>
    Output get(Function function, Arguments... arguments) {
        Output output{};
        reachcert_error *raw = nullptr;
        const reachcert_status status = function(arguments..., &output, &raw);
        const Owned<reachcert_error> error(raw);
        if (thrown_) std::rethrow_exception(thrown_);
        if (status != REACHCERT_OK) throw Error(status, *error);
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

inline Answer unpack(const Owned<reachcert_answer> &answer) {
    const std::int64_t bound = reachcert_answer_bound(answer.get());
    return {static_cast<Outcome>(reachcert_answer_outcome(answer.get())),
            copy(reachcert_answer_word, answer.get()),
            bound < 0 ? std::nullopt : std::optional(static_cast<std::uint64_t>(bound))};
}

}  // namespace detail

inline std::string_view version() { return reachcert_version(); }

class Automaton {
public:
    // The table is any contiguous range of State: a vector, an array, a span.
    template <class Table = States>
    static Automaton from_table(std::size_t states, std::size_t letters, const Table &table,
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

#ifdef REACHCERT_HAS_FORMATS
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

    std::vector<std::string> warnings() const {
        std::vector<std::string> all;
        while (reachcert_automaton_warning(get(), all.size(), nullptr, 0) > 0) {
            all.push_back(detail::text(reachcert_automaton_warning, get(), all.size()));
        }
        return all;
    }
#endif

    const reachcert_automaton *get() const { return handle_.get(); }

private:
    explicit Automaton(detail::Owned<reachcert_automaton> handle) : handle_(std::move(handle)) {}

    detail::Owned<reachcert_automaton> handle_;
};

class Certificate {
public:
    explicit Certificate(detail::Owned<reachcert_certificate> handle)
        : handle_(std::move(handle)) {}

    // Does not verify it.
    static Certificate decode(const Automaton &automaton, std::string_view bytes) {
        return Certificate(detail::Call().own<reachcert_certificate>(
            reachcert_certificate_decode, automaton.get(), bytes.data(), bytes.size()));
    }

    std::string encode(Encoding encoding = Encoding::binary) const {
        const auto bytes = detail::Call().own<reachcert_bytes>(reachcert_certificate_encode, get(),
                                                               static_cast<int>(encoding));
        std::size_t length = 0;
        const std::uint8_t *data = reachcert_bytes_data(bytes.get(), &length);
        return {data, data + length};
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
        const auto it = detail::Call().get<reachcert_step>(reachcert_certificate_step, get(), index);
        return {it.vertex, detail::unless_none(it.prefix), it.letter, it.target,
                {it.cycle, it.cycle + it.cycle_length}};
    }

    Word word(std::size_t index) const {
        return detail::unpack(
                   detail::Call().own<reachcert_answer>(reachcert_certificate_word, get(), index))
            .word;
    }

    const reachcert_certificate *get() const { return handle_.get(); }

private:
    detail::Owned<reachcert_certificate> handle_;
};

// Returns the verdict that is proved, or throws.
inline Verdict verify(const Automaton &automaton, const Certificate &certificate) {
    return static_cast<Verdict>(detail::Call().get<reachcert_verdict>(
        reachcert_verify, automaton.get(), certificate.get()));
}

#ifdef REACHCERT_HAS_SOLVER

struct Options {
    // Return false, or throw, to cancel.
    std::function<bool(std::uint64_t done, std::uint64_t total)> progress;
    std::uint64_t budget = 0;  // 0 means the default.
    bool shortest = false;
};

namespace detail {

class LongCall : public Call {
public:
    explicit LongCall(const Options &given) : given_(given) {
        options_.progress = given.progress ? poll : nullptr;
        options_.context = this;
        options_.budget = given.budget;
        options_.flags = given.shortest ? REACHCERT_SHORTEST : 0;
    }
    LongCall(const LongCall &) = delete;
    LongCall &operator=(const LongCall &) = delete;

    // Calls a function that takes the options just before its output.
    template <class Output, class Function, class... Arguments>
    Output run(Function function, Arguments... arguments) {
        return get<Output>(function, arguments..., &options_);
    }

    template <class Function, class... Arguments>
    Answer ask(Function function, Arguments... arguments) {
        return unpack(Owned<reachcert_answer>(run<reachcert_answer *>(function, arguments...)));
    }

private:
    static int poll(void *raw, std::uint64_t done, std::uint64_t total) {
        auto &self = *static_cast<LongCall *>(raw);
        return self.shield([&] { return self.given_.progress(done, total) ? 0 : 1; });
    }

    const Options &given_;
    reachcert_options options_ = REACHCERT_OPTIONS_INIT;
};

}  // namespace detail

inline Verdict decide(const Automaton &automaton, const Options &options = {}) {
    return static_cast<Verdict>(
        detail::LongCall(options).run<reachcert_verdict>(reachcert_decide, automaton.get()));
}

inline Certificate certify(const Automaton &automaton, const Options &options = {}) {
    return Certificate(detail::Owned<reachcert_certificate>(
        detail::LongCall(options).run<reachcert_certificate *>(reachcert_certify, automaton.get())));
}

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
inline std::optional<std::vector<States>> test_witness(const Automaton &automaton,
                                                       const States &subset) {
    bool is_witness = false;
    const auto sets = detail::Call().own<reachcert_sets>(reachcert_test_witness, automaton.get(),
                                                         subset.data(), subset.size(), &is_witness);
    if (!is_witness) return std::nullopt;
    std::vector<States> all;
    while (all.size() < reachcert_sets_count(sets.get())) {
        all.push_back(detail::copy(reachcert_sets_get, sets.get(), all.size()));
    }
    return all;
}

// Keeps its memory between automata. One thread at a time may use it.
class Solver {
public:
    template <class Table = States>
    Verdict decide(std::size_t states, std::size_t letters, const Table &table, Order order,
                   const Options &options = {}) {
        return static_cast<Verdict>(detail::LongCall(options).run<reachcert_verdict>(
            reachcert_solver_decide, handle_.get(), states, letters, std::data(table),
            std::size(table), static_cast<int>(order)));
    }

private:
    detail::Owned<reachcert_solver> handle_ =
        detail::Call().own<reachcert_solver>(reachcert_solver_new);
};

#endif  // REACHCERT_HAS_SOLVER

}  // namespace reachcert

#endif  // REACHCERT_HPP
