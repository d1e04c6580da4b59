//! Lays a function's blocks out, cold ones last, and joins them with as few jumps as it can.

use super::code::{Code, Filler, length};
use super::selection::Flow;
use crate::machine::Heat;

/// The most instructions before a loop's test that are repeated at its end.
const LONGEST_COPY: usize = 3;

/// A block, with its label if anything jumps to it.
pub struct Piece {
    pub label: Option<String>,
    pub code: Vec<Code>,
}

pub fn function(filler: &Filler<'_>) -> Vec<Piece> {
    let mut layout = Layout::new(filler);
    let mut exits = layout.exits();
    if let Some(reach) = &filler.isa.reach {
        let mut starts = vec![0];
        for (&block, exit) in layout.order.iter().zip(&exits) {
            starts.push(starts[starts.len() - 1] + length(&layout.bodies[block]) + length(exit));
        }
        if starts[starts.len() - 1] > reach.lines {
            layout.starts = Some(starts);
            exits = layout.exits();
        }
    }
    let piece = |(&block, exit): (&usize, Vec<Code>)| Piece {
        label: layout.is_named[block].then(|| label(filler, block)),
        code: [std::mem::take(&mut layout.bodies[block]), exit].concat(),
    };
    layout.order.iter().zip(exits).map(piece).collect()
}

fn label(filler: &Filler<'_>, block: usize) -> String {
    let name = filler.function.blocks[block].name.text();
    let name = name
        .as_str()
        .replace(|c: char| !c.is_ascii_alphanumeric(), "_");
    format!(".L{}.{name}.{block}", filler.function.symbol)
}

struct Layout<'a> {
    filler: &'a Filler<'a>,
    bodies: Vec<Vec<Code>>,
    /// For each block, where a jump to it ends up: an empty block is passed through.
    onward: Vec<usize>,
    order: Vec<usize>,
    /// Each block's place in the order.
    places: Vec<usize>,
    is_named: Vec<bool>,
    /// The line at which each place starts, in a function that is too long for its branches.
    starts: Option<Vec<usize>>,
}

impl<'a> Layout<'a> {
    fn new(filler: &'a Filler<'a>) -> Layout<'a> {
        let blocks = &filler.function.blocks;
        let bodies: Vec<_> = (0..blocks.len()).map(|block| filler.body(block)).collect();
        let onward = onward(filler, &bodies);
        let mut order: Vec<usize> = (0..blocks.len())
            .filter(|&block| block == 0 || onward[block] == block)
            .collect();
        order[1..].sort_by_key(|&block| blocks[block].heat);
        let mut places = vec![0; blocks.len()];
        for (place, &block) in order.iter().enumerate() {
            places[block] = place;
        }
        Layout {
            filler,
            bodies,
            onward,
            order,
            places,
            is_named: vec![false; blocks.len()],
            starts: None,
        }
    }

    fn successors(&self, block: usize) -> Vec<usize> {
        let successors = self.filler.function.blocks[block].successors.iter();
        successors.map(|next| self.onward[next.index()]).collect()
    }

    fn exits(&mut self) -> Vec<Vec<Code>> {
        (0..self.order.len())
            .map(|place| self.ending(place))
            .collect()
    }

    /// What follows the body of the block in this place.
    fn ending(&mut self, place: usize) -> Vec<Code> {
        let (block, next) = (self.order[place], self.order.get(place + 1).copied());
        let successors = self.successors(block);
        // A jump back to a short test is that test again, which saves a jump in each round.
        if let [head] = successors[..]
            && let [first, second] = self.successors(head)[..]
            && self.places[head] <= place
            && self.filler.function.blocks[block].heat == Heat::Hot
            && length(&self.bodies[head]) <= LONGEST_COPY
            && matches!(self.filler.exit(block).flow, Flow::Goto(_))
            && matches!(self.filler.exit(head).flow, Flow::Branch(_))
        {
            let leaves = match self.order.get(self.places[head] + 1) == Some(&first) {
                true => second,
                false => first,
            };
            let test = self.exit(place, head, &[first, second], Some(leaves));
            let jump = self.exit(place, block, &[leaves], next);
            return [self.bodies[head].clone(), vec![test, jump]].concat();
        }
        vec![self.exit(place, block, &successors, next)]
    }

    /// The exit of `block`, written at `place` and followed by `next`.
    fn exit(
        &mut self,
        place: usize,
        block: usize,
        successors: &[usize],
        next: Option<usize>,
    ) -> Code {
        let template = self.filler.exit(block);
        let (mut text, rest) = match (&template.flow, successors) {
            (Flow::Goto(_), &[target]) => (String::new(), Some(target)),
            (Flow::Branch(unless), &[yes, no]) if next == Some(yes) => (
                self.branch(place, block, [unless, &template.text], no),
                None,
            ),
            (Flow::Branch(unless), &[yes, no]) => (
                self.branch(place, block, [&template.text, unless], yes),
                Some(no),
            ),
            (Flow::Table, _) => (self.table(block, successors), None),
            _ => (self.filler.fill_exit(block, &template.text, ""), None),
        };
        if let Some(rest) = rest.filter(|&rest| next != Some(rest)) {
            text = format!("{text}\n{}", self.goto(place, rest));
        }
        Code {
            text,
            span: template.span,
        }
    }

    /// One that cannot reach its target becomes its opposite, over a jump that can.
    fn branch(
        &mut self,
        place: usize,
        block: usize,
        [test, opposite]: [&str; 2],
        to: usize,
    ) -> String {
        if self.far_goto(place, to).is_none() {
            return self.filler.fill_exit(block, test, &self.name(to));
        }
        let skip = self.filler.fill_exit(block, opposite, "1f");
        format!("{skip}\n{}\n1:", self.goto(place, to))
    }

    fn goto(&mut self, place: usize, to: usize) -> String {
        let goto = self.far_goto(place, to).unwrap_or(self.filler.isa.goto);
        goto.replace("{to}", &self.name(to))
    }

    /// The jump to use if the block is out of reach.
    fn far_goto(&self, place: usize, to: usize) -> Option<&'static str> {
        let (starts, reach) = (self.starts.as_ref()?, self.filler.isa.reach.as_ref()?);
        let distance = starts[self.places[to]].abs_diff(starts[place + 1]);
        (distance > reach.lines).then_some(reach.goto)
    }

    fn table(&mut self, block: usize, successors: &[usize]) -> String {
        let table = format!("{}.table", label(self.filler, block));
        let jump = self
            .filler
            .fill_exit(block, &self.filler.exit(block).text, &table);
        let entries = successors
            .iter()
            .map(|&entry| format!(".quad {}\n", self.name(entry)));
        let entries: String = entries.collect();
        format!("{jump}\n.pushsection .rodata\n.balign 8\n{table}:\n{entries}.popsection")
    }

    fn name(&mut self, block: usize) -> String {
        self.is_named[block] = true;
        label(self.filler, block)
    }
}

fn onward(filler: &Filler<'_>, bodies: &[Vec<Code>]) -> Vec<usize> {
    let mut onward: Vec<usize> = (0..bodies.len()).collect();
    let end = |onward: &[usize], mut block: usize| {
        while onward[block] != block {
            block = onward[block];
        }
        block
    };
    for (index, block) in filler.function.blocks.iter().enumerate().skip(1).rev() {
        if bodies[index].is_empty() && matches!(filler.exit(index).flow, Flow::Goto(_)) {
            // An empty loop ends up at itself, and stays.
            onward[index] = end(&onward, block.successors[0].index());
        }
    }
    (0..bodies.len()).map(|block| end(&onward, block)).collect()
}
