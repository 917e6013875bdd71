//! What each step printed. When that is too much for a page, the longest pieces are cut first.

use langx_ae::harmless;
use serde::Serialize;

/// The most bytes to keep, unless every piece is already as short as [`SHORTEST_CUT`].
const BUDGET: usize = 400_000;
const LONGEST_PIECE: usize = 32_768;
const SHORTEST_CUT: usize = 128;

/// What one step printed.
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct Piece {
    step: u64,
    text: String,
    is_cut: bool,
}

pub(super) struct Printed {
    pieces: Vec<Piece>,
    bytes: usize,
    longest: usize,
}

impl Printed {
    pub(super) fn new() -> Self {
        Printed { pieces: Vec::new(), bytes: 0, longest: LONGEST_PIECE }
    }

    pub(super) fn add(&mut self, step: u64, text: &str) {
        if text.is_empty() {
            return;
        }
        let kept = &text[..text.floor_char_boundary(self.longest)];
        self.bytes += kept.len();
        self.pieces.push(Piece { step, text: kept.into(), is_cut: kept.len() < text.len() });
        while self.bytes > BUDGET && self.longest > SHORTEST_CUT {
            self.longest /= 2;
            for piece in self.pieces.iter_mut().filter(|piece| piece.text.len() > self.longest) {
                piece.text = piece.text[..piece.text.floor_char_boundary(self.longest)].into();
                piece.is_cut = true;
            }
            self.bytes = self.pieces.iter().map(|piece| piece.text.len()).sum();
        }
    }

    pub(super) fn finish(mut self) -> Vec<Piece> {
        for Piece { text, .. } in &mut self.pieces {
            let fields = |line: &str| line.split('\t').map(harmless).collect::<Vec<_>>().join("\t");
            *text = text.split('\n').map(fields).collect::<Vec<_>>().join("\n");
        }
        self.pieces
    }
}
