//! The results as a picture: for each program, how many times Cutpass's time each rival takes.

use crate::table::Row;

const COLOURS: [&str; 6] = [
    "#0072b2", "#e69f00", "#009e73", "#cc79a7", "#d55e00", "#56b4e9",
];
const TICKS: [f64; 8] = [0.25, 0.5, 1.0, 2.0, 4.0, 8.0, 16.0, 32.0];
const LEFT: f64 = 170.0;
const DOUBLING: f64 = 80.0;
const TOP: usize = 70;
const ROW: usize = 17;

/// On a logarithmic scale. A ratio beyond it is drawn at its edge.
fn x(ratio: f64) -> f64 {
    LEFT + DOUBLING * (ratio.clamp(TICKS[0], TICKS[TICKS.len() - 1]) / TICKS[0]).log2()
}

fn text(x: f64, y: usize, anchor: &str, content: &str) -> String {
    let content = content.replace('&', "&amp;").replace('<', "&lt;");
    format!("<text x='{x:.0}' y='{y}' text-anchor='{anchor}'>{content}</text>\n")
}

fn dot(x: f64, y: usize, rival: usize) -> String {
    format!(
        "<circle cx='{x:.0}' cy='{y}' r='4.5' fill='{}'/>\n",
        COLOURS[rival % COLOURS.len()]
    )
}

pub fn render(rivals: &[&str], rows: &[Row]) -> String {
    let (right, bottom) = (x(f64::INFINITY), TOP + ROW * rows.len());
    let mut svg = format!(
        "<svg xmlns='http://www.w3.org/2000/svg' width='{}' height='{}' font-family='sans-serif' font-size='12'>\n\
         <rect width='100%' height='100%' fill='white'/>\n",
        right + 30.0,
        bottom + 10,
    );
    svg += &text(
        LEFT,
        18,
        "start",
        "Time as a multiple of Cutpass's. Right of the dark line, Cutpass is faster.",
    );
    for (rival, name) in rivals.iter().enumerate() {
        let left = LEFT + 5.0 + 100.0 * rival as f64;
        svg += &(dot(left, 34, rival) + &text(left + 10.0, 38, "start", name));
    }
    for tick in TICKS {
        let (at, colour) = (x(tick), if tick == 1.0 { "#333" } else { "#ddd" });
        svg += &format!(
            "<path d='M{at} {} V{bottom}' stroke='{colour}'/>\n",
            TOP - 8
        );
        svg += &text(at, TOP - 12, "middle", &format!("{tick}×"));
    }
    for (row, y) in rows.iter().zip((TOP..).step_by(ROW)) {
        svg += &format!("<path d='M{LEFT} {y} H{right}' stroke='#f2f2f2'/>\n");
        svg += &text(LEFT - 12.0, y + 4, "end", &row.program);
        for (rival, cell) in row.rivals.iter().enumerate() {
            if let Some((theirs, ours)) = cell.cost().zip(row.cutpass.cost()) {
                svg += &dot(x(theirs.seconds / ours.seconds), y, rival);
            }
        }
    }
    svg + "</svg>\n"
}
