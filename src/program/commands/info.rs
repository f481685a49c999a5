//! `info`: ranks, orbits, bounds and the letters that suffice.

use std::io::Write;

use clap::Args;
use reachcert::__private::text::{Listed, cut_short};
use reachcert::{Analysis, Letter, StateSets, Verdict, minimal_alphabet, sufficient_letters_with};
use serde::Serialize;

use crate::program::exit::{Exit, Fallible};
use crate::program::input::{Input, OneAutomaton};
use crate::program::json::Object;
use crate::program::output::{Stdout, painted};
use crate::program::progress;
use crate::program::report::Json;

/// Bounds are given for the subsets that miss up to this many states, and for single states.
const SIZES_SHOWN: usize = 8;

/// Give the ranks of the letters, bounds on word lengths, and letters that suffice for the verdict
#[derive(Args)]
#[command(after_help = "Example:\n  reachcert info machine.dot --minimal-alphabet")]
pub struct Arguments {
    /// Drop letters until no more can go without changing the largest unreachable sets
    #[arg(long)]
    minimal_alphabet: bool,
    #[command(flatten)]
    json: Json,
    #[command(flatten)]
    automaton: OneAutomaton,
}

struct Info<'a> {
    input: &'a Input<'a>,
    analysis: Analysis,
    complements: &'a StateSets,
    sufficient: Vec<Letter>,
    minimal: Option<Vec<Letter>>,
}

#[derive(Clone, Serialize)]
struct ReachingBound {
    size: usize,
    bound: u64,
}

impl Arguments {
    pub fn run(self, out: &mut Stdout) -> Fallible {
        let input = self.automaton.read()?;
        let automaton = input.automaton();
        let certificate = input.certificate(None)?;
        let minimize = || minimal_alphabet(automaton, &certificate, &progress::options());
        let info = Info {
            input: &input,
            analysis: Analysis::of(automaton)?,
            complements: certificate.complements(),
            sufficient: sufficient_letters_with(automaton, &certificate, &progress::options())?,
            minimal: self.minimal_alphabet.then(minimize).transpose()?,
        };
        if self.json.json {
            info.write_json(out)?;
        } else {
            info.write_text(out)?;
        }
        Ok(Exit::Yes)
    }
}

impl Info<'_> {
    /// Only for sizes at which all subsets are reachable, since the theorem needs that.
    fn reaching_bounds(&self) -> Vec<ReachingBound> {
        let states = self.input.automaton().state_count();
        let least = self.complements.get(0).map_or(1, |complement| states - complement.len() + 1);
        let sizes = (2..states).rev().take(SIZES_SHOWN).chain([1]);
        let bound = |size| Some(ReachingBound { size, bound: self.analysis.reaching_bound(size)? });
        sizes.filter(|size| (least..states).contains(size)).filter_map(bound).collect()
    }

    fn reset_bound(&self) -> Option<u64> {
        self.complements.is_empty().then(|| self.analysis.reset_bound())
    }

    fn write_json(&self, out: &mut Stdout) -> Fallible<()> {
        #[derive(Serialize)]
        struct Rank<N> {
            letter: N,
            rank: usize,
        }
        let (input, analysis) = (self.input, &self.analysis);
        let namer = input.namer();
        let ranks = input.named.letter_names().iter().zip(analysis.ranks());
        Object::about(out, input)?
            .key("verdict", Verdict::of(self.complements).name())?
            .key("states", input.automaton().state_count())?
            .key("letters", input.automaton().letter_count())?
            .key("sha256", input.automaton().digest().to_string())?
            .key("ranks", Listed(ranks.map(|(letter, &rank)| Rank { letter, rank })))?
            .key("orbits", Listed(analysis.orbits().iter().map(|orbit| namer.state_list(orbit))))?
            .key("largest_orbit", analysis.largest_orbit())?
            .key("small_orbits", analysis.has_small_orbits())?
            .key("reaching_bounds", self.reaching_bounds())?
            .key("reset_bound", self.reset_bound())?
            .key("sufficient_letters", namer.letter_list(&self.sufficient))?
            .key(
                "minimal_alphabet",
                self.minimal.as_ref().map(|letters| namer.letter_list(letters)),
            )?
            .end()
    }

    fn write_text(&self, out: &mut Stdout) -> Fallible<()> {
        let (input, analysis) = (self.input, &self.analysis);
        let (automaton, namer) = (input.automaton(), input.namer());
        input.headline(out, painted(Verdict::of(self.complements), self.complements.is_empty()))?;
        writeln!(out, "  digest: {}", automaton.digest())?;
        let ranks = automaton.letters().zip(analysis.ranks());
        let ranks = ranks.map(|(letter, rank)| format!("{} {rank}", namer.letter(letter)));
        writeln!(out, "  ranks: {}", Vec::from_iter(ranks).join(", "))?;
        writeln!(out, "  orbits of the permutations: {}", namer.sets(analysis.orbits()))?;
        let states = automaton.state_count() as u64;
        let consequence = match (analysis.has_small_orbits(), self.complements.is_empty()) {
            (true, true) => format!(
                "≤ ln n, so Don's bound {states}·({states} − |S|) and Černý's bound {} hold",
                (states - 1).pow(2)
            ),
            (true, false) => {
                "≤ ln n, but Don's and Černý's bounds would need complete reachability too".into()
            }
            (false, _) => "> ln n, so Don's and Černý's bounds do not follow".into(),
        };
        writeln!(out, "  largest orbit: ℓ = {} {consequence}", analysis.largest_orbit())?;
        for ReachingBound { size, bound } in self.reaching_bounds() {
            writeln!(out, "  reaching threshold for size {size}: at most {bound}")?;
        }
        match self.reset_bound() {
            Some(bound) => writeln!(out, "  reset threshold: at most {bound}")?,
            None => writeln!(out, "  reset threshold: the paper's bound does not apply")?,
        }
        let listed = |letters: &[Letter]| {
            if letters.is_empty() {
                return "no letter is needed, since no word rules out exactly one state".into();
            }
            let names = cut_short(letters.iter().map(|&letter| namer.letter(letter)));
            format!("{} of {}: {{{names}}}", letters.len(), automaton.letter_count())
        };
        writeln!(out, "  letters that suffice: {}", listed(&self.sufficient))?;
        if let Some(letters) = &self.minimal {
            writeln!(out, "  minimal alphabet: {}", listed(letters))?;
        }
        Ok(())
    }
}
