//! Diagnostics in the style of rustc.

use std::ops::Range;

use annotate_snippets::{AnnotationKind, Group, Level, Origin, Renderer, Snippet};

use super::{Diagnostic, Diagnostics, Severity};
use crate::source::{Source, Span};

/// A longer line, in bytes, is shown only around the place.
const MAX_LINE: usize = 200;
/// How many characters of such a line are shown before the place, and from it on.
const WINDOW: (usize, usize) = (30, 60);

impl Diagnostics {
    /// How many there are, shown or not.
    pub fn count(&self) -> usize {
        self.shown.len() + self.omitted
    }

    /// All of them as text, each followed by a blank line. Empty if there are none.
    pub fn render(&self, source: &Source, color: bool) -> String {
        let mut text: String = self
            .shown
            .iter()
            .map(|diagnostic| diagnostic.render(source, color) + "\n\n")
            .collect();
        if let Some(last) = self.shown.last()
            && self.omitted > 0
        {
            let noun = match last.severity {
                Severity::Error => "error",
                Severity::Warning => "warning",
            };
            let ending = if self.omitted == 1 { " is" } else { "s are" };
            let title = format!("{} more {noun}{ending} not shown", self.omitted);
            let group = Group::with_title(Level::NOTE.primary_title(title));
            text += &(renderer(color).render(&[group]) + "\n\n");
        }
        text
    }
}

impl Diagnostic {
    /// The title, `FILE:LINE:COLUMN`, the source line and the hint, without a final newline.
    pub fn render(&self, source: &Source, color: bool) -> String {
        let level = match self.severity {
            Severity::Error => Level::ERROR,
            Severity::Warning => Level::WARNING,
        };
        let mut group = Group::with_title(level.primary_title(&self.message));
        let line = source.line_span(self.line);
        let is_whole_file = self.span == Span::default();
        let is_long = line.range().len() > MAX_LINE;
        let shows_whole_line = !is_whole_file && !is_long;
        if !shows_whole_line {
            let origin = Origin::path(source.name()).line(self.line as usize);
            group = group.element(origin.char_column(self.column as usize));
        }
        if !is_whole_file {
            let within = |offset: u32| (offset.clamp(line.start, line.end) - line.start) as usize;
            let marked = within(self.span.start)..within(self.span.end);
            let (text, marked) = if is_long {
                window(source.slice(line), marked)
            } else {
                (source.slice(line).to_owned(), marked)
            };
            let snippet = Snippet::source(text)
                .line_start(self.line as usize)
                .path(shows_whole_line.then_some(source.name()))
                .annotation(AnnotationKind::Primary.span(marked));
            group = group.element(snippet);
        }
        let hint = self.hint.iter().map(|hint| Level::HELP.message(hint));
        renderer(color).render(&[group.elements(hint)])
    }
}

fn renderer(color: bool) -> Renderer {
    let renderer = if color {
        Renderer::styled()
    } else {
        Renderer::plain()
    };
    // Wide enough for any line that is shown whole, even one of tabs.
    renderer.term_width(5 * MAX_LINE)
}

/// The part of a long line around `marked`, and where `marked` is in it.
fn window(line: &str, marked: Range<usize>) -> (String, Range<usize>) {
    let (before, after) = line.split_at(marked.start);
    let start = before
        .char_indices()
        .nth_back(WINDOW.0)
        .map_or(0, |(at, _)| at);
    let length = after
        .char_indices()
        .nth(WINDOW.1)
        .map_or(after.len(), |(at, _)| at);
    let ellipsis = |is_cut: bool| if is_cut { "..." } else { "" };
    let lead = [ellipsis(start > 0), &before[start..]].concat();
    let text = [&lead, &after[..length], ellipsis(length < after.len())].concat();
    (text, lead.len()..lead.len() + marked.len().min(length))
}
