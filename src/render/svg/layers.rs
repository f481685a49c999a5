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

const SWEEPS: usize = 16;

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
    /// A node has a size and a tier, and comes after all of lower tiers. An edge has two ends and its label's size.
    pub(super) fn new(nodes: &[(Pair, usize)], edges: &[(usize, usize, Pair)]) -> Self {
        let slot = |layer, size| Slot { layer, size, neighbours: BTreeSet::new() };
        let depths = nodes.iter().zip(depths(nodes, edges));
        let mut slots = Vec::from_iter(depths.map(|(node, depth)| slot(2 * depth, node.0)));
        let (mut routes, mut shared) = (Vec::new(), BTreeMap::new());
        for &(from, to, size) in edges {
            let (first, last) = (slots[from].layer, slots[to].layer);
            let mut route = vec![from];
            let passed = (first + 1..last.max(first + 2)).filter(|_| first <= last);
            for layer in passed.chain((last + 1..first).rev()) {
                let label = Some((from, size)).filter(|_| route.len() == 1 && size[0] > 0.0);
                route.push(*shared.entry((to, layer, label.map(|it| it.0))).or_insert_with(|| {
                    slots.push(slot(layer, label.map_or([0.0; 2], |it| it.1)));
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

    pub(super) fn layout(&self, along: usize) -> Layout {
        let (slots, across) = (&self.slots, 1 - along);
        let mut layers =
            vec![Vec::new(); slots.iter().map(|slot| slot.layer + 1).max().unwrap_or(0)];
        (0..slots.len()).for_each(|slot| layers[slots[slot].layer].push(slot));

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
                let before = slots[slot].neighbours.iter().filter(|&&it| slots[it].layer < index);
                sideways =
                    before.map(|&it| (places[it] - places[slot]).abs()).fold(sideways, f64::max);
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
}

/// Moves the slots of a layer apart, in their order, by the least sum of squares: runs that would
/// overlap are pooled, and stand side by side around their mean.
fn spread(layer: &[usize], breadth: impl Fn(usize) -> f64, places: &mut [f64]) {
    let (mut offsets, mut taken) = (Vec::new(), 0.0);
    let mut pools: Vec<(f64, usize)> = Vec::new();
    let mean = |(sum, count): (f64, usize)| sum / count as f64;
    for &slot in layer {
        offsets.push(taken + breadth(slot) / 2.0);
        let mut pool = (places[slot] - offsets[offsets.len() - 1], 1);
        while let Some(&before) = pools.last().filter(|&&before| mean(before) > mean(pool)) {
            pool = (before.0 + pool.0, before.1 + pool.1);
            pools.pop();
        }
        pools.push(pool);
        taken += breadth(slot);
    }
    let shifts = pools.iter().flat_map(|&pool| std::iter::repeat_n(mean(pool), pool.1));
    for ((&slot, offset), shift) in layer.iter().zip(offsets).zip(shifts) {
        places[slot] = offset + shift;
    }
}

/// For each node, its distance from a root of its tier, past all lower tiers.
fn depths(nodes: &[(Pair, usize)], edges: &[(usize, usize, Pair)]) -> Vec<usize> {
    let mut targets = vec![Vec::new(); nodes.len()];
    edges.iter().for_each(|&(from, to, _)| targets[from].push(to));
    let search = |root: usize, depth: usize, depths: &mut [Option<usize>]| {
        let (mut queue, mut followed) = (vec![(root, depth)], 0);
        while let Some(&(node, depth)) = queue.get(followed) {
            if depths[node].is_none() && nodes[node].1 == nodes[root].1 {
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
    for tier in BTreeSet::from_iter(nodes.iter().map(|node| node.1)) {
        let depth = depths.iter().flatten().max().map_or(0, |deepest| deepest + 1);
        for &root in roots.iter().filter(|&&root| nodes[root].1 == tier) {
            search(root, depth, &mut depths);
        }
    }
    depths.into_iter().flatten().collect()
}
