//! The rules of the manual, read word for word on sets, and a prover that just tries them.

use reachcert::{Automaton, Letter, State};

use super::raw::{Raw, RawStep, step};
use super::{Mask, brute, members, shuffled};

#[derive(Clone)]
pub struct Vertex {
    pub set: Mask,
    target: Option<u32>,
    current: bool,
}

fn singletons(automaton: &Automaton) -> Vec<Vertex> {
    automaton
        .states()
        .map(|state| Vertex { set: 1 << state.0, target: None, current: true })
        .collect()
}

fn excluded(automaton: &Automaton, letter: Letter) -> Mask {
    brute::all(automaton) ^ brute::image(automaton, brute::all(automaton), &[letter])
}

pub fn within(inner: Mask, outer: Mask) -> bool {
    inner & !outer == 0
}

fn require(holds: bool) -> Option<()> {
    holds.then_some(())
}

/// The rules about one step, bar `cycle`.
fn check_edge(
    automaton: &Automaton,
    vertices: &[Vertex],
    earlier: &[RawStep],
    step: &RawStep,
) -> Option<()> {
    require(
        (step.letter as usize) < automaton.letter_count()
            && (step.target as usize) < automaton.state_count(),
    )?;
    let (vertex, letter) = (vertices.get(step.vertex as usize)?, Letter(step.letter));
    require(vertex.target.is_none() && !within(1 << step.target, vertex.set))?;
    require(within(excluded(automaton, letter), vertex.set))?;
    let Some(prefix) = step.prefix else {
        return require(brute::preimage(automaton, 1 << step.target, &[letter]).count_ones() >= 2);
    };
    let prefix = earlier.get(prefix as usize)?;
    require(within(
        brute::image(automaton, vertices[prefix.vertex as usize].set, &[letter]),
        vertex.set,
    ))?;
    require(automaton.next(State(prefix.target), letter).0 == step.target)
}

fn apply(vertices: &mut Vec<Vertex>, step: &RawStep) -> Option<()> {
    vertices[step.vertex as usize].target = Some(step.target);
    if step.cycle.is_empty() {
        return Some(());
    }
    require(step.cycle[0] == step.vertex && step.cycle.len() >= 2)?;
    let mut set = 0;
    for (index, &member) in step.cycle.iter().enumerate() {
        let next = vertices.get(step.cycle[(index + 1) % step.cycle.len()] as usize)?;
        let vertex = vertices.get(member as usize)?;
        require(
            vertex.current
                && !step.cycle[..index].contains(&member)
                && within(1 << vertex.target?, next.set),
        )?;
        set |= vertex.set;
    }
    step.cycle.iter().for_each(|&member| vertices[member as usize].current = false);
    vertices.push(Vertex { set, target: None, current: true });
    Some(())
}

fn successor(vertices: &[Vertex], vertex: usize) -> Option<usize> {
    let target = vertices[vertex].target?;
    vertices.iter().position(|other| other.current && within(1 << target, other.set))
}

fn minimal_leaves(automaton: &Automaton, vertices: &[Vertex]) -> Vec<Vec<u32>> {
    let leaves = vertices
        .iter()
        .filter(|vertex| vertex.current && vertex.target.is_none())
        .map(|vertex| vertex.set);
    let least = leaves.clone().map(Mask::count_ones).min();
    let minimal =
        leaves.filter(|&set| Some(set.count_ones()) == least && set != brute::all(automaton));
    let mut sets = Vec::from_iter(minimal.map(members));
    sets.sort();
    sets
}

/// All vertices, if every rule holds apart from the digest.
pub fn check(automaton: &Automaton, raw: &Raw) -> Option<Vec<Vertex>> {
    require(
        (raw.states as usize, raw.letters as usize)
            == (automaton.state_count(), automaton.letter_count()),
    )?;
    let mut vertices = singletons(automaton);
    for (index, step) in raw.history.iter().enumerate() {
        check_edge(automaton, &vertices, &raw.history[..index], step)?;
        apply(&mut vertices, step)?;
    }
    for start in (0..vertices.len()).filter(|&vertex| vertices[vertex].current) {
        let mut walk = std::iter::successors(Some(start), |&vertex| successor(&vertices, vertex));
        require(walk.nth(vertices.len()).is_none())?;
    }
    require(raw.complements == minimal_leaves(automaton, &vertices))?;
    for set in raw.complements.iter().map(|set| super::mask(set.iter().copied())) {
        for letter in automaton.letters().filter(|&letter| within(excluded(automaton, letter), set))
        {
            require(raw.complements.contains(&members(brute::preimage(
                automaton,
                set,
                &[letter],
            ))))?;
        }
    }
    require(raw.completely_reachable == raw.complements.is_empty())?;
    Some(vertices)
}

/// Takes allowed steps at random, at most `steps` of them. If it runs out first, the result is
/// valid, and unlike anything the solver would write.
pub fn prove(automaton: &Automaton, steps: usize, random: &mut fastrand::Rng) -> Raw {
    let (mut vertices, mut history) = (singletons(automaton), Vec::<RawStep>::new());
    while history.len() < steps {
        let mut candidates = Vec::new();
        for vertex in
            (0..vertices.len() as u32).filter(|&vertex| vertices[vertex as usize].target.is_none())
        {
            for letter in automaton.letters() {
                candidates.extend(
                    automaton.states().map(|target| step(vertex, None, letter.0, target.0, &[])),
                );
                for (prefix, earlier) in (0..).zip(&history) {
                    candidates.push(step(
                        vertex,
                        Some(prefix),
                        letter.0,
                        automaton.next(State(earlier.target), letter).0,
                        &[],
                    ));
                }
            }
        }
        let allowed = |step: &RawStep| check_edge(automaton, &vertices, &history, step).is_some();
        let Some(mut step) = shuffled(random, candidates).into_iter().find(allowed) else { break };
        let head = step.vertex as usize;
        vertices[head].target = Some(step.target);
        let path = std::iter::successors(successor(&vertices, head), |&vertex| {
            successor(&vertices, vertex).filter(|_| vertex != head)
        });
        let mut path = Vec::from_iter(path.map(|vertex| vertex as u32));
        if path.last() == Some(&step.vertex) {
            path.rotate_right(1);
            step.cycle = path;
        }
        apply(&mut vertices, &step).unwrap();
        history.push(step);
    }
    Raw::new(automaton, history, minimal_leaves(automaton, &vertices))
}
