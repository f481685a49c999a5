//! Laying a graph out in layers, by distance from the node that leads to the most others.
//!
//! Nodes stand in the even layers, and the labels of edges in the odd ones. A longer edge has a
//! slot in each layer that it passes, so it crosses no node and no label. Edges to one node share
//! the slots without a label, which keeps a reset or a trap from filling the picture.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

/// An x and a y, or a width and a height.
pub(super) type Pair = [f64; 2];

/// The least room between two slots of a layer, and between two layers.
const SLOT_GAP: f64 = 6.0;
const LAYER_GAP: f64 = 24.0;

/// How often the layers are gone through to untangle the edges.
const SWEEPS: usize = 16;

/// What the layout needs to know of a node.
pub(super) struct NodeShape {
    pub(super) size: Pair,
    /// The node comes after all nodes of lower tiers.
    pub(super) tier: usize,
}

/// What the layout needs to know of an edge, which is no loop.
pub(super) struct EdgeShape {
    pub(super) from: usize,
    pub(super) to: usize,
    /// Zero for an edge without a label.
    pub(super) label_size: Pair,
}

/// A place in a layer: for a node, for a label, or for edges to pass through.
struct Slot {
    layer: usize,
    size: Pair,
    neighbours: BTreeSet<usize>,
}

/// The slots of a graph: first those of its nodes.
pub(super) struct Layers {
    slots: Vec<Slot>,
    /// For each edge its slots: its source, its label, and on to its target.
    pub(super) routes: Vec<Vec<usize>>,
}

/// Where the slots are.
pub(super) struct Layout {
    /// The coordinate in which the layers follow each other.
    pub(super) along: usize,
    pub(super) size: Pair,
    pub(super) centres: Vec<Pair>,
    /// For each slot, half the depth of its layer.
    pub(super) reaches: Vec<f64>,
}

impl Layers {
    /// Puts each node in a layer, and routes each edge through the layers between its ends.
    pub(super) fn new(nodes: &[NodeShape], edges: &[EdgeShape]) -> Self {
        let slot = |layer, size| Slot { layer, size, neighbours: BTreeSet::new() };
        let depths = nodes.iter().zip(depths(nodes, edges));
        let mut slots = Vec::from_iter(depths.map(|(node, depth)| slot(2 * depth, node.size)));
        let mut routes = Vec::new();
        // The slot for each target and layer. A slot with a label belongs to one source too.
        let mut shared = BTreeMap::new();
        for &EdgeShape { from, to, label_size } in edges {
            let (first, last) = (slots[from].layer, slots[to].layer);
            let mut route = vec![from];
            // An edge within one layer goes out to the next layer, and turns back there.
            let passed = if first <= last {
                Vec::from_iter(first + 1..last.max(first + 2))
            } else {
                Vec::from_iter((last + 1..first).rev())
            };
            for layer in passed {
                let has_label = route.len() == 1 && label_size[0] > 0.0;
                let (owner, size) =
                    if has_label { (Some(from), label_size) } else { (None, [0.0; 2]) };
                route.push(*shared.entry((to, layer, owner)).or_insert_with(|| {
                    slots.push(slot(layer, size));
                    slots.len() - 1
                }));
            }
            route.push(to);
            for pair in route.windows(2) {
                slots[pair[0]].neighbours.insert(pair[1]);
                slots[pair[1]].neighbours.insert(pair[0]);
            }
            routes.push(route);
        }
        Self { slots, routes }
    }

    /// Places the slots. The layers follow each other along x if `along` is 0, and along y if 1.
    pub(super) fn layout(&self, along: usize) -> Layout {
        let (slots, across) = (&self.slots, 1 - along);
        let mut layers =
            vec![Vec::new(); slots.iter().map(|slot| slot.layer + 1).max().unwrap_or(0)];
        for (index, slot) in slots.iter().enumerate() {
            layers[slot.layer].push(index);
        }

        let places = self.untangle(&mut layers, across);

        let side = |sign: f64| {
            let edge = |(slot, place): (&Slot, &f64)| sign * place + slot.size[across] / 2.0;
            slots.iter().zip(&places).map(edge).fold(f64::MIN, f64::max) + 2.0 * SLOT_GAP
        };
        let (margin, mut depth) = (side(-1.0), 0.0);
        let (mut centres, mut reaches) = (vec![[0.0; 2]; slots.len()], vec![0.0; slots.len()]);
        for (index, layer) in layers.iter().enumerate() {
            let reach = layer.iter().map(|&slot| slots[slot].size[along] / 2.0).fold(0.0, f64::max);
            let mut sideways: f64 = 0.0;
            for &slot in layer {
                let before =
                    slots[slot].neighbours.iter().filter(|&&other| slots[other].layer < index);
                sideways = before
                    .map(|&other| (places[other] - places[slot]).abs())
                    .fold(sideways, f64::max);
            }
            depth += LAYER_GAP + (sideways / 9.0).min(2.0 * LAYER_GAP) + reach;
            for &slot in layer {
                centres[slot][along] = depth;
                centres[slot][across] = margin + places[slot];
                reaches[slot] = reach;
            }
            depth += reach;
        }
        let mut size = [depth + LAYER_GAP; 2];
        size[across] = margin + side(1.0);
        Layout { along, size, centres, reaches }
    }

    /// Orders the slots of each layer, and gives each slot its coordinate across the layers.
    fn untangle(&self, layers: &mut [Vec<usize>], across: usize) -> Vec<f64> {
        let slots = &self.slots;
        let breadth = |slot: usize| slots[slot].size[across] + SLOT_GAP + 0.6 * slots[slot].size[1];
        // Each slot moves to the mean of its neighbours, which untangles the edges: at first those
        // on the side that the sweep comes from, and in the end all.
        let mut places = vec![0.0; slots.len()];
        for sweep in 0..SWEEPS {
            for turn in 0..layers.len() {
                let is_back = sweep % 2 == 1;
                let index = if is_back { layers.len() - 1 - turn } else { turn };
                let pulls = |&&other: &&usize| {
                    2 * sweep > SWEEPS || (slots[other].layer > index) == is_back
                };
                for &slot in &layers[index] {
                    let pulling = slots[slot].neighbours.iter().filter(pulls);
                    if let count @ 1.. = pulling.clone().count() {
                        places[slot] =
                            pulling.map(|&other| places[other]).sum::<f64>() / count as f64;
                    }
                }
                layers[index].sort_by(|&a, &b| places[a].total_cmp(&places[b]));
                spread(&layers[index], breadth, &mut places);
            }
        }
        places
    }
}

/// Moves the slots of a layer apart, in their order, by the least sum of squares: runs that would
/// overlap are pooled, and stand side by side around their mean.
fn spread(layer: &[usize], breadth: impl Fn(usize) -> f64, places: &mut [f64]) {
    /// Neighbouring slots that move as one, with the sum of the shifts that they ask for.
    #[derive(Clone, Copy)]
    struct Run {
        sum: f64,
        count: usize,
    }
    let mean = |run: Run| run.sum / run.count as f64;
    // Where each slot would be if all were packed together from 0.
    let mut offsets = Vec::new();
    let mut taken = 0.0;
    let mut runs: Vec<Run> = Vec::new();
    for &slot in layer {
        let offset = taken + breadth(slot) / 2.0;
        let mut run = Run { sum: places[slot] - offset, count: 1 };
        while let Some(&before) = runs.last().filter(|&&before| mean(before) > mean(run)) {
            run = Run { sum: before.sum + run.sum, count: before.count + run.count };
            runs.pop();
        }
        runs.push(run);
        offsets.push(offset);
        taken += breadth(slot);
    }
    let shifts = runs.iter().flat_map(|&run| std::iter::repeat_n(mean(run), run.count));
    for ((&slot, offset), shift) in layer.iter().zip(offsets).zip(shifts) {
        places[slot] = offset + shift;
    }
}

/// For each node, its distance from a root of its tier, past all lower tiers.
fn depths(nodes: &[NodeShape], edges: &[EdgeShape]) -> Vec<usize> {
    let mut targets = vec![Vec::new(); nodes.len()];
    for edge in edges {
        targets[edge.from].push(edge.to);
    }
    let search = |root: usize, depth: usize, depths: &mut [Option<usize>]| {
        let (mut queue, mut followed) = (vec![(root, depth)], 0);
        while let Some(&(node, depth)) = queue.get(followed) {
            if depths[node].is_none() && nodes[node].tier == nodes[root].tier {
                depths[node] = Some(depth);
                queue.extend(targets[node].iter().map(|&target| (target, depth + 1)));
            }
            followed += 1;
        }
        depths.iter().flatten().count()
    };
    let mut roots = Vec::from_iter(0..nodes.len());
    roots.sort_by_cached_key(|&root| Reverse(search(root, 0, &mut vec![None; nodes.len()])));
    let mut depths = vec![None; nodes.len()];
    for tier in BTreeSet::from_iter(nodes.iter().map(|node| node.tier)) {
        let depth = depths.iter().flatten().max().map_or(0, |deepest| deepest + 1);
        for &root in roots.iter().filter(|&&root| nodes[root].tier == tier) {
            search(root, depth, &mut depths);
        }
    }
    depths.into_iter().flatten().collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_two_slots_overlap_and_tiers_keep_their_order() {
        let mut random = fastrand::Rng::with_seed(2);
        for round in 0..100 {
            let count = random.usize(2..10);
            let nodes = Vec::from_iter((0..count).map(|_| NodeShape {
                size: [random.u8(20..90).into(), 30.0],
                tier: random.usize(..2),
            }));
            let edges = Vec::from_iter((0..2 * count).map(|_| {
                let from = random.usize(..count);
                let to = (from + random.usize(1..count)) % count;
                EdgeShape { from, to, label_size: [random.u8(10..60).into(), 13.0] }
            }));
            let layers = Layers::new(&nodes, &edges);
            let along = round % 2;
            let centres = layers.layout(along).centres;
            for (first, second) in (0..centres.len()).flat_map(|a| (0..a).map(move |b| (a, b))) {
                let are_apart = |axis: usize| {
                    let room = layers.slots[first].size[axis] + layers.slots[second].size[axis];
                    (centres[first][axis] - centres[second][axis]).abs() >= room / 2.0
                };
                assert!(are_apart(0) || are_apart(1), "round {round}");
                if first < count && nodes[first].tier != nodes[second].tier {
                    let is_before = centres[first][along] < centres[second][along];
                    assert_eq!(is_before, nodes[first].tier < nodes[second].tier);
                }
            }
        }
    }
}
