//! Directed graphs on the vertices 0, 1, 2 and so on.

/// A directed graph on the vertices 0, 1, 2 and so on.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Graph {
    /// Where each vertex leads, in the order that was given.
    pub successors: Vec<Vec<usize>>,
    /// What leads to each vertex, once for each edge, lowest first.
    pub predecessors: Vec<Vec<usize>>,
}

impl Graph {
    /// The graph with these edges.
    pub fn new(successors: Vec<Vec<usize>>) -> Graph {
        let mut predecessors = vec![Vec::new(); successors.len()];
        for (source, targets) in successors.iter().enumerate() {
            for &target in targets {
                predecessors[target].push(source);
            }
        }
        Graph {
            successors,
            predecessors,
        }
    }

    /// A number for each vertex, the same for those that lead to each other.
    /// No edge leads to a lower number.
    pub fn components(&self) -> Vec<usize> {
        components(&self.successors)
    }

    /// For each vertex, whether a path leads from it back to it.
    pub fn is_in_cycle(&self) -> Vec<bool> {
        let components = self.components();
        let stays = |(successors, own): (&Vec<usize>, &usize)| {
            successors.iter().any(|&next| components[next] == *own)
        };
        self.successors.iter().zip(&components).map(stays).collect()
    }
}

/// The vertices that vertex 0 leads to, each before its successors except along a cycle.
/// A vertex's first successor comes first.
pub fn reverse_postorder(successors: &[Vec<usize>]) -> Vec<usize> {
    let (mut order, mut is_seen) = (Vec::new(), vec![false; successors.len()]);
    let mut path = vec![(0, successors[0].iter().rev())];
    is_seen[0] = true;
    while let Some((block, rest)) = path.last_mut() {
        match rest.find(|&&next| !is_seen[next]) {
            Some(&next) => {
                is_seen[next] = true;
                path.push((next, successors[next].iter().rev()));
            }
            None => {
                order.push(*block);
                path.pop();
            }
        }
    }
    order.reverse();
    order
}

/// A number for each vertex, the same for those that lead to each other.
/// No edge leads to a lower number.
pub fn components(successors: &[Vec<usize>]) -> Vec<usize> {
    let count = successors.len();
    let mut predecessors = vec![Vec::new(); count];
    let mut rooted = vec![(1..=count).collect::<Vec<usize>>()];
    for (source, targets) in successors.iter().enumerate() {
        targets
            .iter()
            .for_each(|&target| predecessors[target].push(source));
        rooted.push(targets.iter().map(|target| target + 1).collect());
    }
    let mut components = vec![None; count];
    for (number, first) in reverse_postorder(&rooted).into_iter().skip(1).enumerate() {
        let mut pending = vec![first - 1];
        while let Some(vertex) = pending.pop() {
            if components[vertex].is_none() {
                components[vertex] = Some(number);
                pending.extend(&predecessors[vertex]);
            }
        }
    }
    components.into_iter().flatten().collect()
}
