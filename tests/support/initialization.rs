//! What a question about a circuit of up to 8 latches means, by brute force over sets of states.

use fastrand::Rng;
use reachcert::circuit::{
    Circuit, CircuitAnswer, CircuitOutcome, CircuitQuestion, InputRole, Netlist,
};

use super::circuits::{expansions, netlist, next_state, random_circuit, three_valued_step, values};

pub const MOST_LATCHES: u32 = 8;

/// A circuit, a question, and the truth about them.
#[derive(Clone, Debug)]
pub struct Problem {
    pub circuit: Circuit,
    pub netlist: Netlist,
    pub question: CircuitQuestion,
    /// The length of a shortest word, or `None` if there is no word.
    pub least_length: Option<usize>,
}

impl Problem {
    /// With up to three inputs. The rare problem that is too hard for brute force is drawn again.
    pub fn random(rng: &mut Rng, most_latches: u32) -> Self {
        const MOST_SETS: usize = 2000;
        loop {
            let inputs = rng.choice([0, 1, 1, 2, 2, 2, 3, 3]).unwrap();
            let latches = rng.u32(1..=most_latches);
            let circuit = random_circuit(rng, inputs, latches);
            let netlist = netlist(&circuit);
            let question = random_question(rng, &netlist);
            let search = Search::new(&circuit, &question.input_roles, &question.asked_latches);
            if let Ok(least_length) = search.least_length(States::all(&circuit), MOST_SETS) {
                return Self { circuit, netlist, question, least_length };
            }
        }
    }

    /// [`check_answer`], for an answer to this question.
    #[track_caller]
    pub fn check(&self, answer: &CircuitAnswer) {
        assert_eq!(answer.question, self.question);
        check_answer(&self.circuit, answer);
    }
}

/// Half of the questions hold or free some inputs, and a third leave out some latches.
pub fn random_question(rng: &mut Rng, netlist: &Netlist) -> CircuitQuestion {
    use InputRole::{Driven, Free, Held};
    let mut question = CircuitQuestion::new(netlist).unwrap();
    if rng.bool() {
        let roles = [Driven, Driven, Free, Free, Held(false), Held(true)];
        question.input_roles.fill_with(|| rng.choice(roles).unwrap());
    }
    if rng.u8(..3) == 0 {
        question.asked_latches.fill_with(|| rng.u8(..3) > 0);
    }
    question
}

/// The digit that each latch really has after the word, with `x` where runs differ.
pub fn state_after(circuit: &Circuit, word: &[String]) -> String {
    let mut states = every_state(circuit);
    for vector in word {
        states = successors(circuit, &states, vector);
    }
    common_digits(&states)
}

/// The states that some states can be in after a vector, in which `x` takes both values.
pub fn successors(circuit: &Circuit, states: &[String], vector: &str) -> Vec<String> {
    let mut successors = Vec::new();
    for vector in expansions(vector.chars()) {
        let step = |state: &String| next_state(circuit, &values(circuit, state, &vector));
        successors.extend(states.iter().map(step));
    }
    successors.sort();
    successors.dedup();
    successors
}

pub fn every_state(circuit: &Circuit) -> Vec<String> {
    expansions(circuit.latches.iter().map(|_| 'x'))
}

/// The least cube that holds all these states.
pub fn common_digits(states: &[String]) -> String {
    let is_common = |latch, digit| states.iter().all(|state| state.as_bytes()[latch] == digit);
    let digits = states[0].bytes().enumerate();
    digits.map(|(latch, digit)| if is_common(latch, digit) { digit as char } else { 'x' }).collect()
}

/// The vectors that a word may have: each choice for the driven inputs, with `x` for the free ones.
pub fn letters(roles: &[InputRole]) -> Vec<String> {
    let pattern = roles.iter().map(|role| match role {
        InputRole::Held(true) => '1',
        InputRole::Driven => 'x',
        _ => '0',
    });
    let freed = |(digit, &role)| if role == InputRole::Free { 'x' } else { digit };
    expansions(pattern).iter().map(|it| it.chars().zip(roles).map(freed).collect()).collect()
}

/// Whether `state` has each 0 and each 1 of `cube`.
pub fn is_within(state: &str, cube: &str) -> bool {
    state.len() == cube.len()
        && state.chars().zip(cube.chars()).all(|(digit, claim)| claim == 'x' || claim == digit)
}

/// Panics unless all is true that the documentation of `CircuitAnswer` says of this answer.
#[track_caller]
pub fn check_answer(circuit: &Circuit, answer: &CircuitAnswer) {
    let demand = |holds: bool, claim: &str| assert!(holds, "{claim}\n{answer:?}\n{circuit:?}");
    let CircuitAnswer { question, word, state, apart_states, apart_latches, .. } = answer;
    let sizes = (circuit.inputs.len(), circuit.latches.len());
    demand(
        (question.input_roles.len(), question.asked_latches.len()) == sizes,
        "the question's size",
    );

    for vector in word {
        let is_allowed = |(digit, role): (char, &InputRole)| match *role {
            InputRole::Driven => "01x".contains(digit),
            InputRole::Held(value) => digit == if value { '1' } else { '0' },
            _ => digit == 'x',
        };
        let keeps_to_roles = vector.chars().zip(&question.input_roles).all(is_allowed);
        demand(vector.len() == sizes.0 && keeps_to_roles, "the word");
    }
    demand(is_within(&state_after(circuit, word), state), "the state");
    demand(answer.known() == state.matches(['0', '1']).count(), "the number of known latches");
    let step = |state: String, vector: &String| three_valued_step(circuit, &state, vector);
    let simulated = word.iter().fold("x".repeat(state.len()), step);
    demand(answer.three_valued == is_within(&simulated, state), "what a simulator shows");

    let sets_all =
        state.chars().zip(&question.asked_latches).all(|(it, &asked)| !asked || it != 'x');
    demand(sets_all == (answer.outcome == CircuitOutcome::Found), "the outcome");
    if answer.outcome != CircuitOutcome::None {
        return demand(apart_states.is_empty() && apart_latches.is_empty(), "nothing is apart");
    }
    let every_state = every_state(circuit);
    demand(apart_states.len() >= 2, "the number of apart states");
    demand(apart_states.iter().all(|state| every_state.contains(state)), "the apart states");
    demand(apart_latches.is_sorted_by(|a, b| a < b), "the order of the apart latches");
    demand(
        apart_latches.iter().all(|&latch| question.asked_latches[latch]),
        "apart latches are asked",
    );
    // If these states never agree on these latches, then all states never agree on all asked ones.
    let is_apart = Vec::from_iter((0..state.len()).map(|latch| apart_latches.contains(&latch)));
    let search = Search::new(circuit, &question.input_roles, &is_apart);
    demand(search.never_agree(apart_states), "no word");
}

/// A set of states. A state's number is its string, read in binary.
#[derive(Clone, Copy, Default)]
struct States([u128; 2]);

impl States {
    fn all(circuit: &Circuit) -> Self {
        Self::of(&every_state(circuit))
    }

    fn of(states: &[String]) -> Self {
        let mut set = Self::default();
        for state in states {
            let number = binary_number(state.chars().map(|digit| digit == '1'));
            set.0[number / 128] |= 1 << (number % 128);
        }
        set
    }

    fn union(self, other: Self) -> Self {
        Self([self.0[0] | other.0[0], self.0[1] | other.0[1]])
    }

    fn includes(self, other: Self) -> bool {
        self.union(other).0 == self.0
    }

    fn members(self, count: usize) -> impl Iterator<Item = usize> {
        (0..count).filter(move |number| self.0[number / 128] >> (number % 128) & 1 == 1)
    }
}

fn binary_number(bits: impl Iterator<Item = bool>) -> usize {
    bits.fold(0, |number, bit| 2 * number + usize::from(bit))
}

/// The subset construction.
pub struct Search {
    /// For each letter and each state, the states that the free inputs can lead to.
    rows: Vec<Vec<States>>,
    /// The bits of a state's number that are asked for.
    asked: usize,
}

#[derive(Debug, PartialEq)]
struct TooManySets;

impl Search {
    pub fn new(circuit: &Circuit, roles: &[InputRole], asked: &[bool]) -> Self {
        assert!(circuit.latches.len() <= MOST_LATCHES as usize);
        let states = every_state(circuit);
        let row = |letter: &String| {
            states.chunks(1).map(|state| States::of(&successors(circuit, state, letter))).collect()
        };
        let rows = letters(roles).iter().map(row).collect();
        Self { rows, asked: binary_number(asked.iter().copied()) }
    }

    /// Whether no word brings these states to agree on the asked latches.
    pub fn never_agree(&self, states: &[String]) -> bool {
        self.least_length(States::of(states), usize::MAX) == Ok(None)
    }

    /// Breadth first. A set that includes an earlier one is left out, since it has no shorter word.
    fn least_length(&self, start: States, most_sets: usize) -> Result<Option<usize>, TooManySets> {
        let count = self.rows[0].len();
        let mut queue = vec![(start, 0)];
        for next in 0..most_sets {
            let Some(&(set, length)) = queue.get(next) else { return Ok(None) };
            let first = set.members(count).next().unwrap();
            if set.members(count).all(|state| (state ^ first) & self.asked == 0) {
                return Ok(Some(length));
            }
            for row in &self.rows {
                let targets = set.members(count).map(|state| row[state]);
                let image = targets.fold(States::default(), States::union);
                if !queue.iter().any(|&(earlier, _)| image.includes(earlier)) {
                    queue.push((image, length + 1));
                }
            }
        }
        Err(TooManySets)
    }
}
