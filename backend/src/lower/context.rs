//! AxCut's ordered context, with something known of each variable.
//! The program has been checked, so each lookup succeeds.

use cutpass_languages::AxCut;
use pass_macros::prelude::*;
use rustc_hash::FxHashMap;

pub type Context<T> = Vec<(Name, T)>;

#[matching(AxCut)]
pub fn substitute<T: Copy>(gamma: &Context<T>, moves: &[Move]) -> Context<T> {
    let old: FxHashMap<Name, T> = gamma.iter().copied().collect();
    let entry = |entry: &Move| match entry {
        Keep(x) => (x, old[&x]),
        Share(copy, x) => (copy, old[&x]),
    };
    moves.iter().map(entry).collect()
}

pub fn get<T: Copy>(gamma: &Context<T>, x: Name) -> T {
    gamma
        .iter()
        .rfind(|entry| entry.0 == x)
        .expect("the context was checked")
        .1
}

/// Removes the last `count` variables.
pub fn take<T>(gamma: &mut Context<T>, count: usize) -> Vec<T> {
    values(gamma.split_off(gamma.len() - count))
}

pub fn values<T>(gamma: Context<T>) -> Vec<T> {
    gamma.into_iter().map(|(_, value)| value).collect()
}
