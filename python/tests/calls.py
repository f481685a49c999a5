"""A right call of everything that is public and takes an argument."""

import inspect
import os

import reachcert


def calls(automaton, folder):
    """Each function, with its required arguments."""
    certificate = reachcert.certify(automaton)
    words = reachcert.Words(automaton, certificate)
    state, letter = automaton.states[0], automaton.letters[0]
    question = reachcert.Question("within", automaton.states[1:])
    answer = words.ask(question)
    proof = reachcert.certify_answer(automaton, question, answer)
    netlist = reachcert.Netlist.from_circuit(inputs=[2], latches=[(4, 2, 0)])
    _, circuit_proof = reachcert.initialize(netlist)
    given = {
        "answer": answer,
        "automata": [automaton],
        "automaton": automaton,
        "certificate": certificate,
        "family": "cerny",
        "file": os.path.join(folder, "given.json"),
        "goal": "one",
        "letter": letter,
        "letters": "a",
        "netlist": netlist,
        "path": os.path.join(folder, "saved.json"),
        "pattern": "x",
        "question": question,
        "size": 1,
        "source": [[0]],
        "starts": [0],
        "state": state,
        "states": 3,
        "subset": automaton.states[1:],
        "successor": lambda state, _: state,
        "word": [letter],
    }
    automaton.save(given["file"])
    found = {}

    def add(function, **own):
        required = [
            it.name
            for it in inspect.signature(function).parameters.values()
            if it.default is it.empty and it.kind is not it.VAR_KEYWORD
        ]
        found[function] = {name: {**given, **own}[name] for name in required}

    proofs = {reachcert.verify_answer: proof, reachcert.verify_circuit: circuit_proof}
    for public in map(vars(reachcert).get, reachcert.__all__):
        if inspect.isfunction(public):
            add(public, certificate=proofs.get(public, certificate))
    found[reachcert.generate]["states"] = given["states"]
    for kind in (reachcert.Automaton, reachcert.Words, reachcert.Analysis, reachcert.Question):
        add(kind)
    add(reachcert.CircuitQuestion)
    circuit = reachcert.read_circuit(inputs=[2], latches=[(4, 2, 0)])
    explanation = reachcert.explain(automaton, certificate)
    analysis = reachcert.Analysis(automaton)
    for it in (automaton, certificate, proof, words, explanation, analysis, netlist, circuit_proof):
        own = {}
        path = os.path.join(folder, type(it).__name__)
        if it is netlist:
            own = {"path": path, "file": path}
            it.export(path)
        elif hasattr(it, "encode"):
            own = {"path": path, "content": it.encode()}
            it.save(path)
        for name in dir(type(it)):
            if it is automaton and name in ("states_matching", "write_stimulus"):
                add(getattr(circuit, name), word=circuit.letters[:1])
            elif not name.startswith("_") and callable(getattr(type(it), name)):
                add(getattr(it, name), **own)
    # A circuit with nothing in it takes no work, and so reports no progress.
    found[netlist.from_circuit]["inputs"] = [2]
    return found


def parameters(function):
    """With the keys of `**options` in its place."""
    found = dict(inspect.signature(function).parameters)
    if options := found.pop("options", None):
        return [*found, *options.annotation.__args__[0].__annotations__]
    return list(found)
