//! The limits that typing and expanding share. A short grammar can stand for an endless one.

use lr_core::Origin;

use crate::Report;

/// The limit on the symbols of all productions, once operators and parameters are written out.
const MAX_SIZE: usize = 500_000;
/// How deeply inline rules may use one another.
pub(super) const MAX_INLINING: usize = 16;
/// How deeply symbols may nest once inline rules and arguments are substituted. Both stages recurse
/// this far.
pub(super) const MAX_DEPTH: usize = 256;

/// How many symbols a stage has made.
#[derive(Clone, Copy, Default)]
pub(super) struct Size(usize);

impl Size {
    pub(super) fn fits(self) -> bool {
        self.0 <= MAX_SIZE
    }

    /// Counts `symbols` more, and tells whether they fit. The first that do not are an error.
    pub(super) fn grow(&mut self, symbols: usize, origin: Origin, report: &mut Report) -> bool {
        let did_fit = self.fits();
        self.0 = self.0.saturating_add(symbols.max(1));
        if did_fit && !self.fits() {
            let message = format!(
                "with its operators, parameters and inline rules written out, the grammar outgrows the limit of {MAX_SIZE} symbols"
            );
            report.error(origin, message);
        }
        self.fits()
    }
}
