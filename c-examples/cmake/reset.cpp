// Certifies a Cerny automaton, given as a lambda, and prints its reset word.

#include <iostream>
#include <reachcert.hpp>

int main() try {
    constexpr reachcert::State states = 4;
    const auto next = [](reachcert::State state, reachcert::Letter letter) {
        if (letter == 0) return (state + 1) % states;
        return state == 0 ? 1 : state;
    };
    const auto automaton = reachcert::Automaton::from_callback(states, 2, next);

    const auto certificate = reachcert::certify(automaton);
    const auto verdict = reachcert::verify(automaton, certificate);
    const bool yes = verdict == reachcert::Verdict::completely_reachable;
    std::cout << "verified: " << (yes ? "" : "not ") << "completely reachable\n";

    const reachcert::Words words(automaton);
    std::cout << "reset word: ";
    for (const auto letter : words.reset().word) {
        std::cout << automaton.letter_name(letter);
    }
    std::cout << '\n';
} catch (const reachcert::Error &error) {
    std::cerr << error.what() << '\n';
    return 1;
}
