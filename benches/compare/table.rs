//! Results, their ratios and means, and the Markdown that shows them.

use std::iter;

/// Time and peak memory, or a ratio of two such pairs.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Cost {
    pub seconds: f64,
    pub mb: f64,
}

impl Cost {
    /// The best time and the highest peak, since noise only adds time.
    pub fn with_run(self, run: Self) -> Self {
        Self {
            seconds: self.seconds.min(run.seconds),
            mb: self.mb.max(run.mb),
        }
    }

    fn over(self, base: Self) -> Self {
        Self {
            seconds: self.seconds / base.seconds,
            mb: self.mb / base.mb,
        }
    }
}

/// How one contestant did on one program.
#[derive(Clone, Debug, PartialEq)]
pub enum Cell {
    Absent,
    Measured(Cost),
    Failed(String),
    Disagreed(String),
}

impl Cell {
    pub fn cost(&self) -> Option<Cost> {
        match self {
            Self::Measured(cost) => Some(*cost),
            _ => None,
        }
    }

    pub fn problem(&self) -> Option<&str> {
        match self {
            Self::Failed(why) | Self::Disagreed(why) => Some(why),
            Self::Absent | Self::Measured(_) => None,
        }
    }

    fn text(&self) -> String {
        match self {
            Self::Absent => String::new(),
            Self::Measured(cost) => format!("{:.3} / {:.1}", cost.seconds, cost.mb),
            Self::Failed(_) => "failed".to_owned(),
            Self::Disagreed(_) => "disagreed".to_owned(),
        }
    }
}

#[derive(Debug)]
pub struct Row {
    pub program: String,
    pub cutpass: Cell,
    pub rivals: Vec<Cell>,
}

impl Row {
    /// Cutpass ran and nobody contradicts it. A rival's failure is its own affair.
    pub fn is_sound(&self) -> bool {
        let disagreed = |cell: &Cell| matches!(cell, Cell::Disagreed(_));
        self.cutpass.cost().is_some() && !self.rivals.iter().any(disagreed)
    }

    fn fastest_rival(&self) -> Option<Cost> {
        let costs = self.rivals.iter().filter_map(Cell::cost);
        costs.min_by(|a, b| a.seconds.total_cmp(&b.seconds))
    }
}

pub fn geometric_mean(costs: &[Cost]) -> Option<Cost> {
    let mean = |part: fn(&Cost) -> f64| {
        let logs = costs.iter().map(|cost| part(cost).ln());
        (logs.sum::<f64>() / costs.len() as f64).exp()
    };
    (!costs.is_empty()).then(|| Cost {
        seconds: mean(|cost| cost.seconds),
        mb: mean(|cost| cost.mb),
    })
}

/// The table, under a legend.
pub fn render(rivals: &[&str], rows: &[Row]) -> String {
    let programs = rows.iter().map(|row| row.program.clone());
    let mut columns = vec![
        column("Program", programs, "Geometric mean".to_owned()),
        cost_column("cutpass", rows.iter().map(|row| &row.cutpass)),
    ];
    for (i, rival) in rivals.iter().enumerate() {
        columns.push(cost_column(rival, rows.iter().map(|row| &row.rivals[i])));
    }
    for (i, rival) in rivals.iter().enumerate() {
        columns.push(ratio_column(rival, rows, |row| row.rivals[i].cost()));
    }
    if rivals.len() > 1 {
        columns.push(ratio_column("fastest", rows, Row::fastest_rival));
    }

    let mut text = "Seconds / peak MB.".to_owned();
    let mut lines = rows.len() + 2;
    if !rivals.is_empty() {
        text += " A ratio above 1 favours Cutpass; (n) counts the programs in a mean.";
        lines += 1;
    }
    text += "\n\n";
    for line in 0..lines {
        let cells: Vec<_> = columns.iter().map(|cells| cells[line].as_str()).collect();
        text += &format!("| {} |\n", cells.join(" | "));
    }
    text
}

/// What went wrong, one item for each cell that says so.
pub fn notes(rivals: &[&str], rows: &[Row]) -> String {
    let mut text = String::new();
    for row in rows {
        let theirs = rivals.iter().copied().zip(&row.rivals);
        for (who, cell) in iter::once(("cutpass", &row.cutpass)).chain(theirs) {
            if let Some(why) = cell.problem() {
                let why = why.replace('\n', "\n  ");
                text += &format!("- {}, {who} {}: {why}\n", row.program, cell.text());
            }
        }
    }
    if text.is_empty() {
        text
    } else {
        format!("\n{text}")
    }
}

fn cost_column<'a>(name: &str, cells: impl Iterator<Item = &'a Cell>) -> Vec<String> {
    column(name, cells.map(Cell::text), String::new())
}

fn ratio_column(name: &str, rows: &[Row], rival: impl Fn(&Row) -> Option<Cost>) -> Vec<String> {
    let show = |ratio: Cost| format!("{:.2} / {:.2}", ratio.seconds, ratio.mb);
    let ratio = |row: &Row| Some(rival(row)?.over(row.cutpass.cost()?));
    let known: Vec<_> = rows.iter().filter_map(ratio).collect();
    let mean = geometric_mean(&known).map(|mean| format!("{} ({})", show(mean), known.len()));
    let cells = rows
        .iter()
        .map(|row| ratio(row).map(show).unwrap_or_default());
    column(
        &format!("{name} ÷ cutpass"),
        cells,
        mean.unwrap_or_default(),
    )
}

/// Title, rule, cells and mean, padded to one width so that the table reads in a terminal too.
fn column(title: &str, cells: impl Iterator<Item = String>, mean: String) -> Vec<String> {
    let mut lines: Vec<_> = iter::once(title.to_owned())
        .chain(cells)
        .chain([mean])
        .collect();
    let width = lines
        .iter()
        .map(|line| line.chars().count())
        .fold(3, usize::max);
    lines.insert(1, "-".repeat(width));
    lines.iter().map(|line| format!("{line:width$}")).collect()
}
