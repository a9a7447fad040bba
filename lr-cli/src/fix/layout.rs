//! How a text is broken into lines and indented, so that new text can follow suit.

#[derive(Clone, Copy)]
pub(super) struct Layout<'a>(pub(super) &'a str);

impl<'a> Layout<'a> {
    /// The indentation of the line that has the byte `at`.
    pub(super) fn indentation(self, at: usize) -> &'a str {
        indentation(&self.0[self.line_start(at)..])
    }

    /// The same, if nothing else stands before `at` in its line.
    pub(super) fn before(self, at: usize) -> Option<&'a str> {
        Some(self.indentation(at)).filter(|blank| self.line_start(at) + blank.len() == at)
    }

    /// The end of the line, if at most a plain comment stands between `at` and it.
    pub(super) fn after(self, at: usize) -> Option<usize> {
        let (rest, _) = self.0[at..].split_once('\n')?;
        let code = rest.trim_start();
        let is_comment = code.starts_with("//") && !code.starts_with("///");
        (code.is_empty() || is_comment).then_some(at + rest.len())
    }

    /// What one more level adds: as much as on the first line that is indented and goes on no comment.
    pub(super) fn step(self) -> &'a str {
        let lines = self.0.lines().filter(|line| line.trim().starts_with(|first| first != '*'));
        lines.map(indentation).find(|blank| !blank.is_empty()).unwrap_or("    ")
    }

    fn line_start(self, at: usize) -> usize {
        self.0[..at].rfind('\n').map_or(0, |end| end + 1)
    }
}

fn indentation(line: &str) -> &str {
    &line[..line.len() - line.trim_start_matches([' ', '\t']).len()]
}
