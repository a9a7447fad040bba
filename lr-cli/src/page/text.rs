//! A page as aligned text, with colour.

use anstyle::{AnsiColor, Style};
use unicode_width::UnicodeWidthStr;

use super::{Block, Line, Page, Table, Tone};

/// Paragraphs and last columns are wrapped here, whatever the terminal, so output is reproducible.
const WIDTH: usize = 100;
/// A cell that is wider sticks out, and does not widen all other rows.
const MAX_COLUMN: usize = 72;

impl Page {
    pub fn text(&self) -> String {
        let blocks = self.blocks.iter().map(|block| match block {
            Block::Heading(text) => paint(&Tone::Strong.of(text)) + "\n",
            Block::Paragraph(text) => wrap(&text.into(), 0) + "\n",
            Block::Table(table) => table.text(),
            Block::Listing(lines) => lines.iter().map(|line| paint(line) + "\n").collect(),
        });
        let mut text = String::new();
        for (at, block) in blocks.enumerate() {
            let hangs = at > 0
                && matches!(
                    (&self.blocks[at - 1], &self.blocks[at]),
                    (Block::Heading(_), Block::Table(Table { bare: true, .. }))
                );
            text += if at == 0 || hangs { "" } else { "\n" };
            text += &block;
        }
        text
    }
}

impl Table {
    fn text(&self) -> String {
        let header: Vec<Line> = self.header.iter().map(|title| Tone::Strong.of(title)).collect();
        let mut widths = vec![0; header.len()];
        for row in self.rows.iter().chain((!self.bare).then_some(&header)) {
            let aligned = row.len() - usize::from(row.len() < header.len());
            for (column, cell) in widths.iter_mut().zip(&row[..aligned]) {
                *column = width(cell).min(MAX_COLUMN).max(*column);
            }
        }
        let mut text = String::new();
        if !self.bare {
            text += &self.titles(&mut widths);
            text += &self.row(&header, &widths);
            let rule = |(at, &width): (usize, &usize)| {
                self.gap(at).replace(' ', "─").replace('│', "┼") + &"─".repeat(width)
            };
            text += &(widths.iter().enumerate().map(rule).collect::<String>() + "\n");
        }
        self.rows.iter().for_each(|row| text += &self.row(row, &widths));
        text
    }

    /// What stands before `column`.
    fn gap(&self, column: usize) -> &'static str {
        match self.groups.iter().any(|&(start, _)| start == column) {
            true => " │ ",
            false if column == 0 && !self.bare => "",
            false => "  ",
        }
    }

    /// The line of the groups' titles. A group that is narrower than its title is widened.
    fn titles(&self, widths: &mut [usize]) -> String {
        let Some(&(first, _)) = self.groups.first() else { return String::new() };
        let span = |widths: &[usize]| widths.iter().sum::<usize>() + 2 * (widths.len() - 1);
        let mut line = " ".repeat(span(&widths[..first]));
        for (at, &(start, title)) in self.groups.iter().enumerate() {
            let end = self.groups.get(at + 1).map_or(widths.len(), |&(next, _)| next);
            widths[end - 1] += title.len().saturating_sub(span(&widths[start..end]));
            line += &format!(" │ {title:0$}", span(&widths[start..end]));
        }
        format!("{}\n", line.trim_end())
    }

    fn row(&self, cells: &[Line], widths: &[usize]) -> String {
        let mut line = String::new();
        let mut used = 0;
        for (at, cell) in cells.iter().enumerate().filter(|&(at, _)| widths[at] > 0) {
            let padding = " ".repeat(widths[at].saturating_sub(width(cell)));
            line += self.gap(at);
            used += self.gap(at).width();
            line += &match self.right.contains(&at) {
                true => padding + &paint(cell),
                false if at + 1 == cells.len() => wrap(cell, used),
                false => paint(cell) + &padding,
            };
            used += widths[at];
        }
        format!("{}\n", line.trim_end())
    }
}

fn width(line: &Line) -> usize {
    line.0.iter().map(|(_, text)| text.width()).sum()
}

fn paint(line: &Line) -> String {
    line.0.iter().map(|(tone, text)| styled(*tone, text)).collect()
}

fn styled(tone: Tone, text: &str) -> String {
    let style = match tone {
        _ if text.is_empty() => Style::new(),
        Tone::Plain => Style::new(),
        Tone::Strong => Style::new().bold(),
        Tone::Faint => Style::new().dimmed(),
        Tone::Good => AnsiColor::Green.on_default(),
        Tone::Bad => AnsiColor::Red.on_default().bold(),
    };
    format!("{style}{text}{style:#}")
}

/// Breaks a line that starts in column `indent` at its spaces, or at its wide gaps if it has any.
fn wrap(line: &Line, indent: usize) -> String {
    let room = WIDTH.saturating_sub(indent).max(WIDTH / 2);
    if width(line) <= room {
        return paint(line);
    }
    let mut wrapped = String::new();
    let mut used = 0;
    for (tone, text) in &line.0 {
        for word in text.split_inclusive(if text.contains("   ") { "   " } else { " " }) {
            if used > 0 && used + word.trim_end().width() > room {
                wrapped.truncate(wrapped.trim_end().len());
                wrapped += &format!("\n{:indent$}", "");
                used = 0;
            }
            wrapped += &styled(*tone, word);
            used += word.width();
        }
    }
    wrapped
}
