//! The report of what a circuit's certificate proves, which is the same from `initialize` and `verify`.

use std::io::{self, Write};

use reachcert::__private::text::{InitializationText, Listed};
use reachcert::circuit::{CircuitAnswer, InputRole, Netlist};
use serde_json::{Value, json};

use crate::program::json::Object;

/// An answer, with all that it takes to put it into words.
pub struct CircuitReport<'a> {
    netlist: &'a Netlist,
    answer: &'a CircuitAnswer,
    pub text: InitializationText<'a>,
}

impl<'a> CircuitReport<'a> {
    pub fn new(netlist: &'a Netlist, answer: &'a CircuitAnswer) -> Self {
        Self { netlist, answer, text: InitializationText::new(netlist, answer) }
    }

    /// Adds the question and the answer to a JSON report. Nothing is cut short.
    pub fn add_keys<'o, W: Write + ?Sized>(
        &self,
        object: Object<'o, W>,
    ) -> io::Result<Object<'o, W>> {
        let answer = self.answer;
        let name = |latch| self.netlist.latch_name(latch);
        object
            .key("question", self.question())?
            .key("outcome", answer.outcome.name())?
            .key("word", &answer.word)?
            .key("length", answer.word.len())?
            .key("state", &answer.state)?
            .key("known", answer.known())?
            .key("latches", answer.state.len())?
            .key("unknown_latches", Listed(self.text.unknown_latches().map(name)))?
            .key("three_valued", answer.three_valued)?
            .key("apart_states", &answer.apart_states)?
            .key("apart_latches", Listed(answer.apart_latches.iter().copied().map(name)))?
            .key("sha256", self.netlist.digest().to_string())
    }

    /// Each key is named after its option, and is null where the question has the option's default.
    fn question(&self) -> Value {
        let question = &self.answer.question;
        let latches = self.netlist.latch_names().zip(&question.asked_latches);
        let asked = latches.filter_map(|(name, is_asked)| is_asked.then_some(name));
        let inputs = self.netlist.input_names().zip(&question.input_roles);
        let driven =
            inputs.clone().filter_map(|(name, &role)| (role == InputRole::Driven).then_some(name));
        let held = Vec::from_iter(inputs.filter_map(|(input, role)| match *role {
            InputRole::Held(value) => Some(json!({"input": input, "value": u8::from(value)})),
            _ => None,
        }));
        json!({
            "latches": question.asked_latches.contains(&false).then_some(Listed(asked)),
            "drive": question.input_roles.contains(&InputRole::Free).then_some(Listed(driven)),
            "hold": (!held.is_empty()).then_some(held),
        })
    }
}
