//! Runs a loop from its [`Template`](super::templates::Template).

use super::Machine;
use super::templates::Write;
use crate::code::Piece;
use crate::concrete::failure::Stop;
use crate::concrete::values::{Cell, List};
use crate::html::escape;

/// A text of up to this many bytes is paid for at the end of its turn.
const SHORT: usize = 256;

impl Machine<'_> {
    /// Takes as many turns of the loop that is beginning as its template can, from the front of `list`.
    #[inline(never)]
    pub(super) fn write_turns(&mut self, list: &mut List) -> Result<(), Stop> {
        let (Some(template), Some((rows, range)), Some((draft, _))) =
            (self.plan.template(self.at), list.first_rows(), &mut self.drafts.innermost)
        else {
            return Ok(());
        };
        let columns = template.columns(rows.shape()).filter(|_| draft.outline.is_none());
        let Some(columns) = columns else { return Ok(()) };
        let (cells, meter, mut turns) = (rows.cells(), &mut self.meter, 0);
        // The long way knows how to pause, and at which step the budget ends.
        while turns < range.len() && meter.steps > self.pause_at + template.steps_a_turn as u64 {
            let (row, mut work) = (range.start + turns, template.steps_a_turn);
            for Write { at, html, piece, part } in &template.writes {
                let out = &mut draft.markup.html;
                html.push_to(out);
                let shows = match *part {
                    Some(part) => cells.cell(row, columns[part].into()),
                    None => self.variables.shown_by(piece),
                };
                match (shows, piece) {
                    (Cell::Int(number), Piece::Content(_)) => {
                        out.push_str(itoa::Buffer::new().format(number));
                    }
                    (Cell::Text(text), Piece::Content(_)) if text.len() <= SHORT => {
                        escape(text, out);
                        work += text.len() / 8;
                    }
                    _ => {
                        draft.write("", piece, shows, meter).inspect_err(|_| self.at.step = *at)?
                    }
                }
            }
            template.end.push_to(&mut draft.markup.html);
            meter.work(work)?;
            draft.pay(meter)?;
            turns += 1;
        }
        list.advance(turns);
        Ok(())
    }
}
