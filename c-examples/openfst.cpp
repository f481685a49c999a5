// Certifies an OpenFst acceptor, with its symbols as names.
//
//     c++ -std=c++17 openfst.cpp $(pkg-config --cflags --libs reachcert) -lfst -o openfst
//     ./openfst MACHINE.fst OUT [loop|sink]
//     reachcert verify OUT.json OUT.cert
//
// `fstcompile --keep_isymbols` keeps the symbols in the file. Weights, the start state and the
// final states play no part. The last argument completes a partial acceptor.

#include <fst/fst.h>
#include <fst/vector-fst.h>

#include <filesystem>
#include <fstream>
#include <iostream>
#include <map>
#include <reachcert.hpp>

namespace {

using Acceptor = fst::StdVectorFst;
using Arcs = fst::ArcIterator<Acceptor>;
using Label = fst::StdArc::Label;

constexpr Label epsilon = 0;

Acceptor load(const std::string &path) {
    const std::unique_ptr<fst::StdFst> machine(fst::StdFst::Read(path));
    if (!machine) throw std::runtime_error(path + ": not an FST with standard arcs");
    if (!machine->Properties(fst::kAcceptor, true)) {
        throw std::runtime_error(path + ": a transducer; fstproject makes an acceptor of it");
    }
    return Acceptor(*machine);
}

// The name of each label: those of the symbol table, used or not, and any other that an arc has.
std::map<Label, std::string> alphabet(const Acceptor &acceptor) {
    std::map<Label, std::string> names;
    if (const fst::SymbolTable *symbols = acceptor.InputSymbols()) {
        for (const auto &symbol : *symbols) {
            names.emplace(symbol.Label(), symbol.Symbol());
        }
    }
    for (int state = 0; state < acceptor.NumStates(); state++) {
        for (Arcs arcs(acceptor, state); !arcs.Done(); arcs.Next()) {
            names.emplace(arcs.Value().ilabel, std::to_string(arcs.Value().ilabel));
        }
    }
    names.erase(epsilon);
    return names;
}

reachcert::Table tabulate(const Acceptor &acceptor) {
    reachcert::Table table;
    std::map<Label, std::size_t> columns;
    for (const auto &[label, name] : alphabet(acceptor)) {
        columns.emplace(label, table.letter_names.size());
        table.letter_names.push_back(name);
    }
    table.states = acceptor.NumStates();
    table.letters = columns.size();
    table.order = reachcert::Order::by_state;
    table.targets.assign(table.states * table.letters, REACHCERT_NONE);

    for (int state = 0; state < acceptor.NumStates(); state++) {
        for (Arcs arcs(acceptor, state); !arcs.Done(); arcs.Next()) {
            const fst::StdArc &arc = arcs.Value();
            if (arc.ilabel == epsilon) {
                throw std::runtime_error("state " + std::to_string(state) + " has an epsilon arc");
            }
            const std::size_t column = columns.at(arc.ilabel);
            reachcert::State &target = table.targets[state * table.letters + column];
            const auto next = static_cast<reachcert::State>(arc.nextstate);
            if (target != REACHCERT_NONE && target != next) {
                throw std::runtime_error("not deterministic: state " + std::to_string(state) +
                                         " has two arcs for " + table.letter_names[column]);
            }
            target = next;
        }
    }
    return table;
}

reachcert::Completion completion(const std::string &name) {
    if (name == "loop") return reachcert::Completion::loop;
    if (name == "sink") return reachcert::Completion::sink;
    throw std::runtime_error("the completion is loop or sink, not " + name);
}

// Writes under another name first, so that a failure leaves an older file whole.
void save(const std::string &path, const std::string &bytes) {
    const std::string draft = path + ".tmp";
    std::ofstream file(draft, std::ios::binary);
    file << bytes;
    file.close();
    if (!file) {
        std::filesystem::remove(draft);
        throw std::runtime_error(path + ": cannot be written");
    }
    std::filesystem::rename(draft, path);
}

void report(const reachcert::Automaton &automaton, const reachcert::Certificate &certificate) {
    if (certificate.verdict() == reachcert::Verdict::completely_reachable) {
        std::cout << "completely reachable\n";
    } else {
        std::cout << "not completely reachable\nno word rules out exactly these states:";
        const auto complements = certificate.complements();
        for (const auto state : complements.front()) {
            std::cout << ' ' << automaton.state_name(state);
        }
        std::cout << '\n';
    }

    const auto answer = reachcert::Words(automaton).reset();
    if (answer.outcome == reachcert::Outcome::found) {
        std::cout << "reset word:";
        for (const auto letter : answer.word) {
            std::cout << ' ' << automaton.letter_name(letter);
        }
        std::cout << '\n';
    } else if (answer.pair) {
        std::cout << "no reset word: nothing merges " << automaton.state_name(answer.pair->first)
                  << " and " << automaton.state_name(answer.pair->second) << '\n';
    } else {
        std::cout << "no reset word was found within the budget\n";
    }
}

}  // namespace

int main(int argc, char **argv) try {
    if (argc != 3 && argc != 4) {
        std::cerr << "usage: openfst MACHINE.fst OUT [loop|sink]\n";
        return 2;
    }
    reachcert::Table table = tabulate(load(argv[1]));
    if (argc == 4) table.complete = completion(argv[3]);

    const auto automaton = reachcert::Automaton::build(table);
    const auto certificate = reachcert::certify(automaton);
    const std::string out = argv[2];
    save(out + ".json", automaton.write("json"));
    save(out + ".cert", certificate.encode());
    report(automaton, certificate);
} catch (const reachcert::Error &error) {
    std::cerr << "openfst: " << error.what() << '\n';
    if (error.kind == REACHCERT_KIND_PARTIAL) {
        std::cerr << "openfst: a last argument of loop or sink adds what is missing\n";
    }
    return 2;
} catch (const std::exception &error) {
    std::cerr << "openfst: " << error.what() << '\n';
    return 2;
}
