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

#include <cstdio>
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

// A file that is written under another name, and takes its own only in `commit`. Until then an
// older file stays whole.
class StagedFile {
public:
    StagedFile(const std::string &path, const std::string &bytes)
        : path_(path), draft_(path + ".tmp") {
        std::ofstream file(draft_, std::ios::binary);
        file << bytes;
        file.close();
        if (!file) {
            discard();
            throw std::runtime_error(path + ": cannot be written");
        }
    }
    StagedFile(const StagedFile &) = delete;
    StagedFile &operator=(const StagedFile &) = delete;
    ~StagedFile() { discard(); }

    void commit() { std::filesystem::rename(draft_, path_); }

private:
    void discard() noexcept { std::remove(draft_.c_str()); }

    std::string path_;
    std::string draft_;
};

// Writes both files before it renames either, so that a failed write leaves no new table beside an
// old certificate.
void save(const std::string &stem, const reachcert::Automaton &automaton,
          const reachcert::Certificate &certificate) {
    StagedFile table(stem + ".json", automaton.write("json"));
    StagedFile proof(stem + ".cert", certificate.encode());
    table.commit();
    proof.commit();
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
    } else if (answer.outcome == reachcert::Outcome::none) {
        std::cout << "no reset word: " << answer.message << '\n';
    } else {
        std::cout << "whether there is a reset word is unknown: " << answer.message << '\n';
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
    save(argv[2], automaton, certificate);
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
