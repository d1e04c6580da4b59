//! Lays a function's blocks out, cold ones last, and fills their templates in.

use regalloc2::{Allocation, Edit, InstOrEdit, Output, PReg, PRegSet};

use super::selection::{Flow, Selected};
use super::{Frame, Target};
use crate::machine::{Convention, Heat};

/// The most instructions before a loop's test that are repeated at its end.
const LONGEST_COPY: usize = 3;

pub fn function(
    text: &mut String,
    target: &dyn Target,
    function: &Selected,
    allocation: &Output,
    number: usize,
) {
    let frame = target.frame(allocation.num_spillslots, &saved(function, allocation));
    let writer = Writer {
        target,
        function,
        allocation,
        number,
        frame,
    };
    let bodies: Vec<String> = (0..function.blocks.len())
        .map(|block| writer.body(block))
        .collect();
    let onward = onward(function, &bodies);
    let mut order: Vec<usize> = (0..bodies.len())
        .filter(|&block| block == 0 || onward[block] == block)
        .collect();
    order[1..].sort_by_key(|&block| function.blocks[block].heat);

    let mut is_named = vec![false; bodies.len()];
    let mut places = vec![0; bodies.len()];
    order
        .iter()
        .enumerate()
        .for_each(|(place, &block)| places[block] = place);
    let successors = |block: usize| -> Vec<usize> {
        let successors = function.blocks[block].successors.iter();
        successors.map(|next| onward[next.index()]).collect()
    };
    let mut exit = |place: usize| {
        let (block, next) = (order[place], order.get(place + 1).copied());
        // A jump back to a short test is that test again, which saves a jump in each round.
        if let [head] = successors(block)[..]
            && let [first, second] = successors(head)[..]
            && places[head] <= place
            && function.blocks[block].heat == Heat::Hot
            && bodies[head].lines().count() <= LONGEST_COPY
            && matches!(writer.flow(block), Flow::Goto(_))
            && matches!(writer.flow(head), Flow::Branch(_))
        {
            let leaves = if order.get(places[head] + 1) == Some(&first) {
                second
            } else {
                first
            };
            let test = writer.exit(head, &[first, second], Some(leaves), &mut is_named);
            return format!(
                "{}{test}\n{}",
                bodies[head],
                writer.exit(block, &[leaves], next, &mut is_named)
            );
        }
        writer.exit(block, &successors(block), next, &mut is_named)
    };
    let exits: Vec<String> = (0..order.len()).map(&mut exit).collect();

    let symbol = &function.symbol;
    *text += &format!("\n    .p2align 4\n    .type {symbol}, %function\n{symbol}:\n");
    indent(text, &writer.frame.enter);
    for (block, exit) in order.into_iter().zip(exits) {
        if is_named[block] {
            *text += &format!("{}:\n", writer.label(block));
        }
        indent(text, &bodies[block]);
        indent(text, &exit);
    }
    *text += &format!("    .size {symbol}, . - {symbol}\n");
}

fn indent(text: &mut String, code: &str) {
    for line in code.lines().filter(|line| !line.is_empty()) {
        text.extend(["    ", line, "\n"]);
    }
}

/// The registers that a function has to put back as they were.
fn saved(function: &Selected, allocation: &Output) -> Vec<PReg> {
    if function.convention != Convention::Aside {
        return Vec::new();
    }
    let moved = allocation.edits.iter().map(|(_, Edit::Move { to, .. })| to);
    let mut touched: PRegSet = allocation
        .allocs
        .iter()
        .chain(moved)
        .filter_map(|each| each.as_reg())
        .collect();
    function
        .templates
        .iter()
        .for_each(|template| touched.union_from(template.clobbers));
    touched.into_iter().collect()
}

/// For each block, where a jump to it ends up: an empty block is passed through.
fn onward(function: &Selected, bodies: &[String]) -> Vec<usize> {
    let mut onward: Vec<usize> = (0..bodies.len()).collect();
    let end = |onward: &[usize], mut block: usize| {
        while onward[block] != block {
            block = onward[block];
        }
        block
    };
    for (index, block) in function.blocks.iter().enumerate().skip(1).rev() {
        if bodies[index].is_empty()
            && matches!(
                function.templates[block.templates.end - 1].flow,
                Flow::Goto(_)
            )
        {
            // An empty loop ends up at itself, and stays.
            onward[index] = end(&onward, block.successors[0].index());
        }
    }
    (0..bodies.len()).map(|block| end(&onward, block)).collect()
}

struct Writer<'a> {
    target: &'a dyn Target,
    function: &'a Selected,
    allocation: &'a Output,
    number: usize,
    frame: Frame,
}

impl Writer<'_> {
    fn label(&self, block: usize) -> String {
        format!(".L{}_{block}", self.number)
    }

    fn flow(&self, block: usize) -> &Flow {
        &self.function.templates[self.function.blocks[block].templates.end - 1].flow
    }

    /// All but the exit.
    fn body(&self, block: usize) -> String {
        let exit = self.function.blocks[block].templates.end - 1;
        let mut body = String::new();
        for step in self
            .allocation
            .block_insts_and_edits(self.function, regalloc2::Block::new(block))
        {
            let code = match step {
                InstOrEdit::Inst(template) if template.index() == exit => break,
                InstOrEdit::Inst(template) => self.fill(
                    &self.function.templates[template.index()].text,
                    template.index(),
                    "",
                ),
                InstOrEdit::Edit(&Edit::Move { from, to }) => self.target.copy(from, to),
            };
            if !code.is_empty() {
                body.extend([&code, "\n"]);
            }
        }
        body
    }

    fn exit(
        &self,
        block: usize,
        successors: &[usize],
        next: Option<usize>,
        is_named: &mut [bool],
    ) -> String {
        let index = self.function.blocks[block].templates.end - 1;
        let template = &self.function.templates[index];
        let mut name = |block: usize| {
            is_named[block] = true;
            self.label(block)
        };
        let (code, rest) = match (&template.flow, successors) {
            (Flow::Goto(_), &[target]) => (String::new(), Some(target)),
            (Flow::Branch(unless), &[yes, no]) if next == Some(yes) => {
                (self.fill(unless, index, &name(no)), None)
            }
            (Flow::Branch(_), &[yes, no]) => {
                (self.fill(&template.text, index, &name(yes)), Some(no))
            }
            (Flow::Table, _) => {
                let table = format!("{}_table", self.label(block));
                let entries: String = successors
                    .iter()
                    .map(|&entry| format!(".quad {}\n", name(entry)))
                    .collect();
                let jump = self.fill(&template.text, index, &table);
                (
                    format!(
                        "{jump}\n.pushsection .rodata\n.balign 8\n{table}:\n{entries}.popsection"
                    ),
                    None,
                )
            }
            _ => (self.fill(&template.text, index, ""), None),
        };
        match rest.filter(|&rest| next != Some(rest)) {
            Some(rest) => format!("{code}\n{}", self.target.goto(&name(rest))),
            None => code,
        }
    }

    fn fill(&self, text: &str, template: usize, label: &str) -> String {
        let operands: &[Allocation] = self.allocation.inst_allocs(regalloc2::Inst::new(template));
        let mut parts = text.split('{');
        let mut filled = parts.next().unwrap_or_default().to_string();
        for (hole, rest) in parts.filter_map(|part| part.split_once('}')) {
            match hole {
                "leave" => filled += &self.frame.leave,
                "before" => filled += &self.frame.before_call,
                "after" => filled += &self.frame.after_call,
                "frame" => filled += &self.frame.size.to_string(),
                "to" | "table" => filled += label,
                _ => {
                    let (number, suffix) = hole.split_at(1);
                    let operand = operands[number
                        .parse::<usize>()
                        .expect("a template numbers its operands")];
                    filled += &self.target.location(operand, suffix);
                }
            }
            filled += rest;
        }
        filled
    }
}
