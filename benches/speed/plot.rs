//! Time against states on `mixed`, as a log-log plot in SVG.

use std::path::Path;

use reachcert::families::Family;
use reachcert::{certify, verify};

use crate::families::{generated, paper_seconds, solve};
use crate::race;

const SIZES: [usize; 9] =
    [1000, 3162, 10_000, 31_623, 100_000, 316_228, 1_000_000, 3_162_278, 10_000_000];

fn x(states: f64) -> f64 {
    70.0 + 115.0 * (states.log10() - 3.0)
}

fn y(seconds: f64) -> f64 {
    40.0 + 45.0 * (2.0 - seconds.log10())
}

fn axes() -> String {
    let columns = (3..).zip(["10³", "10⁴", "10⁵", "10⁶", "10⁷"]).map(|(power, label)| {
        let x = x(10f64.powi(power));
        format!("<path d=\"M{x},40V355\" stroke=\"#dee2e6\"/><text x=\"{x}\" y=\"375\" text-anchor=\"middle\">{label}</text>\n")
    });
    let rows = (-5..).zip(["10 µs", "100 µs", "1 ms", "10 ms", "100 ms", "1 s", "10 s", "100 s"]).map(|(power, label)| {
        let y = y(10f64.powi(power));
        format!("<path d=\"M70,{y:.0}H530\" stroke=\"#dee2e6\"/><text x=\"62\" y=\"{:.0}\" text-anchor=\"end\">{label}</text>\n", y + 4.0)
    });
    columns.chain(rows).collect()
}

/// `drop` moves the label down, to keep apart those of curves that end close together.
fn curve(name: &str, colour: &str, drop: f64, times: &[f64]) -> String {
    let points =
        Vec::from_iter(SIZES.iter().zip(times).map(|(&states, &time)| (x(states as f64), y(time))));
    let line = String::from_iter(points.iter().map(|(x, y)| format!("{x:.1},{y:.1} ")));
    let dots = String::from_iter(
        points.iter().map(|(x, y)| format!("<circle cx=\"{x:.1}\" cy=\"{y:.1}\" r=\"3\"/>")),
    );
    let (x, y) = points.last().map_or((0.0, 0.0), |(x, y)| (x + 10.0, y + drop));
    format!(
        "<g fill=\"{colour}\"><polyline points=\"{line}\" fill=\"none\" stroke=\"{colour}\" stroke-width=\"2\"/>{dots}<text x=\"{x:.0}\" y=\"{y:.0}\">{name}</text></g>\n"
    )
}

pub fn write() {
    let (mut solver, mut verifier, mut paper) = (Vec::new(), Vec::new(), Vec::new());
    for states in SIZES {
        let automaton = generated(Family::Mixed, states);
        let certificate = certify(&automaton).expect("memory");
        let times = race(
            3,
            [&mut || solve(&automaton), &mut || assert!(verify(&automaton, &certificate).is_ok())],
        );
        solver.push(times[0]);
        verifier.push(times[1]);
        // The next size takes ten times as long, and the limit is a minute.
        if paper.len() + 1 == solver.len() && paper.last().is_none_or(|&time| time < 6.0) {
            paper.extend(paper_seconds(&automaton));
        }
    }
    let curves = [
        ("the paper's algorithm", "#c92a2a", 4.0, paper),
        ("solver", "#1864ab", 0.0, solver),
        ("verifier", "#2b8a3e", 10.0, verifier),
    ];
    let svg = format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 610 410\" width=\"610\" font-family=\"sans-serif\" font-size=\"13\">\n\
         <rect width=\"610\" height=\"410\" fill=\"white\"/><text x=\"70\" y=\"24\" font-weight=\"bold\">Time on the family mixed</text>\n\
         <text x=\"300\" y=\"398\" text-anchor=\"middle\">states</text>\n{}{}</svg>\n",
        axes(),
        String::from_iter(
            curves.iter().map(|(name, colour, drop, times)| curve(name, colour, *drop, times))
        )
    );
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join("scaling.svg");
    std::fs::write(&path, svg).expect("space");
    println!("{}", path.display());
}
