// The C++ layer: ownership, exceptions, and callbacks that throw.

#include <reachcert.hpp>
#include <type_traits>

#include "support.h"

namespace rc = reachcert;

static_assert(!std::is_copy_constructible_v<rc::Automaton>);
static_assert(std::is_nothrow_move_constructible_v<rc::Certificate>);

struct Ours {};

template <class Exception, class Body>
static Exception thrown_by(Body body) {
    try {
        body();
    } catch (const Exception &exception) {
        return exception;
    }
    throw std::logic_error("nothing was thrown");
}

static const rc::States table(std::begin(seven_table), std::end(seven_table));

static void results() {
    const auto dfa = rc::Automaton::from_table(7, 4, seven_table, rc::Order::by_letter);
    CHECK(dfa.state_count() == 7 && dfa.letter_count() == 4 && dfa.next(1, 0) == 5);
    const auto proof = rc::Certificate::decode(dfa, rc::certify(dfa).encode(rc::Encoding::json));
    CHECK(rc::verify(dfa, proof) == rc::Verdict::not_completely_reachable);
    CHECK(rc::decide(dfa) == proof.verdict());
    CHECK(rc::Solver().decide(7, 4, table, rc::Order::by_letter) == proof.verdict());
    CHECK((proof.complements() == std::vector<rc::States>{{0, 5}, {1, 6}}));
    CHECK(proof.step_count() == 7 && !proof.step(0).prefix && proof.step(5).cycle.size() == 3);
    CHECK((proof.word(5) == rc::Word{2, 0, 0}));
    CHECK(rc::test_witness(dfa, {1, 2, 3, 4, 6}) == proof.complements() &&
          !rc::test_witness(dfa, {1}));

    const auto extending = rc::extend(dfa, proof, {1, 2, 3, 4, 5, 6});
    CHECK(extending.word == rc::Word{1} && extending.bound == 4u);
    CHECK(rc::reach(dfa, proof, {2, 3, 4}).outcome == rc::Outcome::none);
    rc::Options options;
    options.shortest = true;
    CHECK(rc::reset(dfa, proof, options).outcome == rc::Outcome::found);
    options.budget = 1;
    CHECK(rc::reset(dfa, proof, options).outcome == rc::Outcome::unknown);
    CHECK(!rc::version().empty());
}

static void names() {
    reachcert_read_options options = REACHCERT_READ_OPTIONS_INIT;
    options.complete = REACHCERT_COMPLETE_LOOP;
    const auto dfa = rc::Automaton::read("from input to\non flip \xe9teint\n", options);
    CHECK(dfa.format() == "triples" && dfa.transitions_added() == 1 && dfa.warnings().size() == 1);
    CHECK(dfa.state_name(0) == "on" && dfa.letter_name(0) == "flip");
    CHECK(dfa.find_state("on") == 0u && !dfa.find_state("off") && dfa.find_letter("flip") == 0u);
}

static void circuits() {
    // A latch that loads its input.
    const std::uint32_t inputs[] = {2};
    const std::uint32_t latches[] = {4, 2, 0};
    reachcert_circuit circuit = REACHCERT_CIRCUIT_INIT;
    circuit.inputs = inputs;
    circuit.input_count = 1;
    circuit.latches = latches;
    circuit.latch_count = 1;
    const auto dfa = rc::Automaton::from_circuit(circuit);
    CHECK(dfa.digest() == rc::Automaton::read("aig 2 1 1 0 0\n2\n").digest());
    CHECK(dfa.scope() == "the 2 of 2 states that are reachable from the initial state");
    CHECK(dfa.input_name(0) == "i0" && dfa.latch_name(0) == "l0");
    CHECK(dfa.states_matching("1") == rc::States{1});
    CHECK(dfa.write_stimulus({1, 0}) == "1\n0\n.\n");
}

// `loaded` takes the input `data`, and `toggle` its own negation.
static const char two_latches[] = "aag 4 2 2 0 0\n2\n4\n6 4\n8 9\ni1 data\nl0 loaded\nl1 toggle\n";

static void netlists() {
    const auto netlist = rc::Netlist::adopt(rc::Netlist::read(two_latches).release());
    CHECK(netlist.input_count() == 2 && netlist.latch_count() == 2);
    CHECK(netlist.gate_count() == 0 && netlist.constraint_count() == 0);
    CHECK(netlist.input_name(0) == "i0" && netlist.latch_name(1) == "toggle");
    CHECK(rc::Netlist::read(netlist.exported()).digest() == netlist.digest());
    CHECK(rc::Netlist::from_circuit(REACHCERT_CIRCUIT_INIT).exported() == "aig 0 0 0 0 0\n");
    CHECK(thrown_by<rc::Error>([] { rc::Netlist::read("aag 1 1 0 0 0\n3\n"); }).line == 2u);
}

static void initializing() {
    const auto netlist = rc::Netlist::read(two_latches);
    const auto [none, disproof] = rc::initialize(netlist);
    CHECK(none.outcome == rc::Outcome::none && none.apart_latches == std::vector<std::size_t>{1});
    CHECK(none.apart_states.at(0).at(1) != none.apart_states.at(1).at(1));
    CHECK(rc::verify_circuit(netlist, disproof).apart_states == none.apart_states);

    rc::CircuitQuestion question;
    question.latches = std::vector<std::string>{"loaded"};
    question.drive.emplace();
    question.hold["data"] = true;
    const auto [found, made] = rc::initialize(netlist, question);
    const auto proof = rc::CircuitCertificate::decode(netlist, made.encode(rc::Encoding::json));
    CHECK(found.outcome == rc::Outcome::found && found.word.back() == "x1");
    CHECK(found.state == "1x" && found.known == 1 && found.three_valued);
    CHECK((found.question.asked_latches == std::vector<bool>{true, false}));
    CHECK(
        (found.question.input_roles == std::vector{rc::InputRole::free, rc::InputRole::held_at_1}));
    CHECK(rc::verify_circuit(netlist, proof, question).word == found.word);
    CHECK(rc::verify_circuit(netlist, proof, found.question).state == "1x");

    CHECK(thrown_by<rc::Error>([&] { return rc::verify_circuit(netlist, proof, {}); }).rule ==
          "question");
    rc::CircuitQuestion any;
    any.any = true;
    CHECK(rc::verify_circuit(netlist, proof, any).question.input_roles ==
          found.question.input_roles);

    rc::Options options;
    options.work_limit = 1;
    CHECK(thrown_by<rc::Error>([&] {
              return rc::verify_circuit(netlist, proof, any, options);
          }).status == REACHCERT_OUT_OF_WORK);
    options.progress = [](std::uint64_t, std::uint64_t) -> bool { throw Ours(); };
    thrown_by<Ours>([&] { rc::initialize(netlist, question, options); });
    question.latches->front().push_back('\0');
    thrown_by<std::invalid_argument>([&] { rc::initialize(netlist, question); });
}

static void failures() {
    auto dfa = rc::Automaton::read("2 4  1 1  2 1  3 2  0 3");
    const auto other = rc::certify(rc::Automaton::read("1 1 0"));
    const auto rejection = thrown_by<rc::Error>([&] { rc::verify(dfa, other); });
    CHECK(rejection.status == REACHCERT_REJECTED && rejection.rule == "automaton" &&
          !rejection.step);
    thrown_by<std::out_of_range>([&] { dfa.next(4, 0); });

    thrown_by<Ours>([] {
        rc::Automaton::from_callback(3, 3,
                                     [](rc::State, rc::Letter) -> rc::State { throw Ours(); });
    });
    rc::Options options;
    options.progress = [](std::uint64_t, std::uint64_t) -> bool { throw Ours(); };
    thrown_by<Ours>([&] { rc::certify(dfa, options); });
    options.progress = [](std::uint64_t, std::uint64_t) { return false; };
    CHECK(thrown_by<rc::Error>([&] { rc::decide(dfa, options); }).status == REACHCERT_CANCELLED);

    const auto moved = std::move(dfa);
    CHECK(thrown_by<rc::Error>([&] { rc::decide(dfa); }).status == REACHCERT_INVALID_ARGUMENT);
    CHECK(moved.state_count() == 4);
}

static void models() {
    rc::Model model;
    model.starts = {rc::to_bytes(std::uint16_t{0})};
    model.letters = 3;
    model.successor = [](std::string_view state, rc::Letter letter) -> std::optional<std::string> {
        const auto value = rc::from_bytes<std::uint16_t>(state);
        if (letter == 0) return rc::to_bytes(static_cast<std::uint16_t>((value + 1) % 4));
        if (value == 0) return rc::to_bytes(std::uint16_t{1});
        return std::nullopt;
    };
    model.state_name = [](std::string_view state) {
        return std::string(1, static_cast<char>('z' - rc::from_bytes<std::uint16_t>(state)));
    };
    const auto gap = thrown_by<rc::Error>([&] { rc::Automaton::explore(model); });
    CHECK(gap.kind == REACHCERT_KIND_PARTIAL && gap.state_name == "y" && gap.letter == 1u);
    CHECK(gap.state_bytes == rc::to_bytes(std::uint16_t{1}) && !gap.line);

    model.complete = rc::Completion::loop;
    model.merge_letters = true;
    const auto dfa = rc::Automaton::explore(model);
    CHECK(dfa.state_of_bytes(model.starts[0]) == 3u && dfa.state_bytes(3) == model.starts[0]);
    CHECK(dfa.original_state(3) == 0u && dfa.state_of_original(0) == 3u && !dfa.state_bytes(4));
    CHECK((dfa.original_letters(1) == rc::Word{1, 2}) && dfa.letter_of_original(2) == 1u);
    CHECK(rc::Automaton::read(dfa.write("json")).digest() == dfa.digest());
    CHECK(dfa.lost_in("json").empty() && !dfa.lost_in("plain").empty());

    const rc::Words words(dfa, rc::certify(dfa));
    CHECK(words.reset().word.size() == 9 && !words.reach({1}).reason);
    CHECK(words.extend({0, 1, 2, 3}).reason == rc::Reason::all_states);

    const auto farthest = rc::thresholds(dfa).sizes.at(0);
    CHECK(farthest.reachable == 4 && farthest.threshold == 12u && farthest.subset.size() == 1);
    const auto largest = rc::thresholds_missing(rc::Automaton::adopt(cerny(40)), 2).sizes;
    CHECK(largest.size() == 3 && largest[0].size == 38 && largest[0].threshold == 80u);
    CHECK(largest[0].subset.size() == 38 && rc::thresholds_missing(dfa, 9).sizes.size() == 4);

    model.letter_name = [](rc::Letter) -> std::string { throw Ours(); };
    thrown_by<Ours>([&] { rc::Automaton::explore(model); });
}

static void tables() {
    rc::Table swap;
    swap.states = 2;
    swap.letters = 1;
    swap.targets = {1, 0};
    swap.state_names = {"on"};
    thrown_by<std::invalid_argument>([&] { rc::Automaton::build(swap); });
    swap.state_names = {"on", std::string("o\0ff", 4)};
    thrown_by<std::invalid_argument>([&] { rc::Automaton::build(swap); });
    swap.state_names = {"on", "off"};
    const auto dfa = rc::Automaton::build(swap);
    CHECK(dfa.state_name(0) == "off");

    // Programs written against 1.0.0 may take an answer apart like this.
    const auto [outcome, word, bound] = rc::reset(dfa, rc::certify(dfa));
    CHECK(outcome == rc::Outcome::none && word.empty() && !bound);
    CHECK(rc::Words(dfa, rc::certify(dfa)).reset().pair);
}

static void questions() {
    const auto dfa = rc::Automaton::read("2 4  1 1  2 1  3 2  0 3");
    const rc::Words words(dfa, rc::certify(dfa));
    rc::Options shortest;
    shortest.shortest = true;
    rc::Question question{rc::Goal::one};
    question.target = rc::States{3};
    const auto answer = words.ask(question, shortest);
    CHECK(answer.state == 3u && dfa.image({0, 1, 2, 3}, answer.word) == rc::States{3});
    CHECK(dfa.preimage({3}, answer.word).size() == 4 && dfa.preimage({0}, answer.word).empty());

    const auto file = rc::certify_answer(dfa, question, answer, shortest).value().encode();
    auto proof = rc::AnswerCertificate::decode(dfa, file);
    proof = rc::AnswerCertificate::adopt(proof.release());
    const auto proved = rc::verify_answer(dfa, proof);
    CHECK(proved.length == 11u && proved.shortest && !proved.witness);
    CHECK(proved.question.target == question.target && !proved.question.from);
    CHECK(rc::verify_answer(dfa, proof, question).question.goal == rc::Goal::one);
    const rc::Question reset{rc::Goal::one};
    CHECK(thrown_by<rc::Error>([&] { rc::verify_answer(dfa, proof, reset); }).rule == "question");
    thrown_by<rc::Error>([&] { rc::Certificate::decode(dfa, file); });
    CHECK(rc::certify_answer(dfa, reset, words.reset()));
    shortest.budget = 1;
    CHECK(!rc::certify_answer(dfa, question, answer, shortest));

    question.from = rc::States{2, 0, 2, 0};
    const auto padded = rc::certify_answer(dfa, question, words.ask(question)).value();
    CHECK((rc::verify_answer(dfa, padded).question.from == rc::States{0, 2}));

    question.from = rc::States{};
    thrown_by<rc::Error>([&] { words.ask(question); });
    question.from = rc::States{0};
    question.avoid = rc::States{0};
    CHECK(thrown_by<rc::Error>([&] { words.ask(question); }).state == 0u);
    question.avoid = rc::States{1};
    CHECK(words.ask(question).reason == rc::reasons::no_path_from);
    CHECK(words.ask(question).message ==
          "nothing leads from 0 to 3 without passing an avoided state");
    CHECK(answer.message.empty());
    CHECK(!rc::verify_answer(dfa, *rc::certify_answer(dfa, question, words.ask(question))).length);
}

static void words_without_a_certificate() {
    auto dfa = rc::Automaton::adopt(cerny(5));
    const auto expected = rc::Words(dfa, rc::certify(dfa)).reset();
    const rc::Words words(dfa);
    reachcert_automaton_free(dfa.release());
    const auto answer = words.reset();
    CHECK(answer.word.size() == 16 && answer.word == expected.word);
    CHECK(expected.bound && !answer.bound);

    const auto empty = thrown_by<rc::Error>([&] { rc::Words{dfa}.reset(); });
    CHECK(empty.kind == REACHCERT_KIND_INVALID_ARGUMENT);
    rc::Options options;
    options.progress = [](std::uint64_t, std::uint64_t) -> bool { throw Ours(); };
    thrown_by<Ours>([&] { words.reset(options); });
}

static void careful_questions() {
    reachcert_read_options options = REACHCERT_READ_OPTIONS_INIT;
    options.complete = REACHCERT_COMPLETE_SINK;
    const auto dfa = rc::Automaton::read("from input to\np a q\nq a q\np b p\n", options);
    const rc::Words words(dfa, rc::certify(dfa));
    rc::Question question{rc::Goal::one};
    CHECK(words.reset().state == dfa.added_sink() && dfa.uses_added(question, words.reset().word));
    question.careful = true;
    const auto answer = words.ask(question);
    CHECK(answer.state == dfa.find_state("q") && !dfa.uses_added(question, answer.word));
    CHECK(dfa.closed_part(*answer.state) == rc::States{*answer.state});
    CHECK(!dfa.closed_part(*dfa.find_state("p")));
}

static void a_written_machine_keeps_its_sink_or_warns() {
    reachcert_read_options options = REACHCERT_READ_OPTIONS_INIT;
    options.complete = REACHCERT_COMPLETE_SINK;
    const auto dfa = rc::Automaton::read("from input to\np a q\nq a p\nq b p\n", options);
    rc::Question careful{rc::Goal::one};
    careful.careful = true;
    const auto none = rc::certify_answer(dfa, careful, rc::Words(dfa).ask(careful)).value();
    for (const char *format : {"json", "dot", "plain", "gap"}) {
        const auto saved = rc::Automaton::read(dfa.write(format));
        CHECK(saved.added_sink() == 2u && !rc::verify_answer(saved, none, careful).length);
    }
    for (const char *format : {"csv", "att", "aut"}) {
        CHECK(dfa.lost_in(format).find("added sink") != std::string::npos);
    }
}

static void the_certified_word() {
    const auto dfa = rc::Automaton::adopt(cerny(4));
    const rc::Question reset{rc::Goal::one};
    const auto answer = rc::Words(dfa).reset();
    const auto certify = [&] { return rc::certify_answer(dfa, reset, answer).value(); };
    // The certificate is gone at the end of this line.
    const auto proved = rc::verify_word(dfa, certify(), reset, answer.word);
    const rc::ProvedAnswer copy = proved;
    CHECK(proved.state == 1u && copy.word->reader().read(100) == answer.word);

    auto reader = rc::WordReader::adopt(proved.word->reader().release());
    CHECK((reader.read(5) == rc::Word{1, 0, 0, 0, 1}) && reader.read(0).empty());
    CHECK((reader.read(5) == rc::Word{0, 0, 0, 1}) && reader.read(5).empty());
    CHECK(thrown_by<rc::Error>([&] { rc::verify_word(dfa, certify(), reset, {}); }).rule ==
          "question");
}

static void the_best_word() {
    const auto dfa = rc::Automaton::from_callback(101, 4, [](rc::State state, rc::Letter letter) {
        if (letter < 3) return ((letter + 1) * state + 1) % 101;
        return state == 0 ? 1 : state;
    });
    rc::Options options;
    options.shortest = true;
    options.budget = 20000;
    const auto answer = rc::Words(dfa).reset(options);
    CHECK(answer.outcome == rc::Outcome::unknown && answer.word.empty());
    CHECK(answer.best_word.value().size() == answer.upper_bound);
    CHECK(dfa.preimage(dfa.image({0}, *answer.best_word), *answer.best_word).size() == 101);
    CHECK(!rc::Words(dfa).reset().best_word);
}

static void a_limit_on_work() {
    const auto dfa = rc::Automaton::adopt(cerny(100));
    const rc::Question reset{rc::Goal::one};
    rc::Options options;
    options.work_limit = 100;
    // The limit is no budget for a search.
    const auto answer = rc::Words(dfa).reset(options);
    const auto of_answer = rc::certify_answer(dfa, reset, answer, options).value();
    const auto of_verdict = rc::certify(dfa, options);
    CHECK(thrown_by<rc::Error>([&] { rc::verify_answer(dfa, of_answer, reset, options); }).status ==
          REACHCERT_OUT_OF_WORK);
    CHECK(thrown_by<rc::Error>([&] { rc::verify_with(dfa, of_verdict, options); }).status ==
          REACHCERT_OUT_OF_WORK);
    options.work_limit = 100'000'000;
    options.budget = 1;
    CHECK(rc::verify_answer(dfa, of_answer, reset, options).length == answer.word.size());
}

static void handles_pass_between_c_and_cpp() {
    auto dfa = rc::Automaton::adopt(seven());
    auto proof = rc::Certificate::adopt(certified(dfa.get()));
    const auto words = rc::Words::adopt(rc::Words(dfa, proof).release());
    auto solver = rc::Solver::adopt(rc::Solver().release());
    CHECK(solver.decide(7, 4, table, rc::Order::by_letter) == proof.verdict());
    reachcert_certificate_free(proof.release());
    reachcert_automaton_free(dfa.release());
    CHECK(!dfa.get() && !proof.get() && words.reset().outcome == rc::Outcome::found);
}

int main() {
    models();
    tables();
    questions();
    words_without_a_certificate();
    careful_questions();
    a_written_machine_keeps_its_sink_or_warns();
    the_certified_word();
    the_best_word();
    a_limit_on_work();
    handles_pass_between_c_and_cpp();
    results();
    names();
    circuits();
    netlists();
    initializing();
    failures();
}
