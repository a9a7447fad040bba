//! The end of the input: the tokens that close the last line and blocks, which depend on what the
//! parser can take, and what is left if it cannot go on.

use super::Machine;
use crate::TokenId;
use crate::budget::Budget;
use crate::event::{Client, Event};
use crate::lexeme::{Lexeme, Lookahead};

impl Machine {
    /// Reads the lexeme after `window`, whose tokens have been read but not shifted.
    #[inline]
    pub(super) fn read_after(
        &mut self,
        window: &[TokenId],
        client: &mut (impl Client + ?Sized),
    ) -> Option<Lexeme> {
        let mut cursor = self.cursor;
        let lexeme = client.read(&mut cursor, &mut |token| self.fits_after(window, token));
        self.cursor = cursor;
        lexeme
    }

    fn fits_after(&mut self, window: &[TokenId], token: TokenId) -> bool {
        match &mut self.ways {
            // Forks go only with one token of look-ahead, so the window is empty.
            Some(ways) => ways.fits(&self.stack.states, token),
            None => {
                let tokens = [window, &[token]].concat();
                self.futures(&mut Budget::default()).follow(&tokens).0 == tokens.len()
            }
        }
    }

    /// Skips all that has had no event.
    pub(crate) fn skip_to_end(&mut self, client: &mut dyn Client) {
        if !self.take_earliest_way(client) {
            self.pending.clear();
            self.cursor = self.parted_at;
        }
        self.pending().for_each(|lexeme| client.event(Event::Skip(lexeme)));
        while let Some(lexeme) = client.read(&mut self.cursor, &mut |_| false)
            && lexeme.token != TokenId::END
        {
            client.event(Event::Skip(lexeme));
        }
    }

    /// Shifts what is left before the end of the input, as far as it fits.
    pub(crate) fn shift_to_end(&mut self, client: &mut dyn Client) {
        while !client.halted() {
            let from = self.cursor;
            let lexeme = self.read_after(&[], client).filter(|it| it.token != TokenId::END);
            let Some(lexeme) = lexeme else { return };
            let next = Lookahead { lexeme, from };
            let stop = match self.is_parted() {
                true => self.give_to_ways(next, client),
                false => self.take(next, &[lexeme.token], client),
            };
            if stop.is_some() {
                return;
            }
        }
    }
}
