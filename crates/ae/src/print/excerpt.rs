//! One line that shows the outermost structure of an AE, which is what a machine meets first.

use std::borrow::Cow;
use std::collections::VecDeque;

use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

use super::speller::{Part, Piece, Pieces, Speller};

/// The line is a linked list, so that a hole is filled in constant time.
struct Link<'a> {
    text: Cow<'a, str>,
    next: Option<usize>,
}

/// Starts from one hole, `…`, and fills holes breadth first while the line has room. Also says
/// whether any is left.
pub(super) fn excerpt<'a>(
    speller: &Speller<'a>,
    whole: Part<'a>,
    columns: usize,
) -> (String, bool) {
    let Some(mut room) = columns.checked_sub(1) else { return (String::new(), true) };
    let mut links = vec![Link { text: "…".into(), next: None }];
    let (mut holes, mut level) = (VecDeque::from([(0, whole)]), Pieces::default());
    let (mut long_tokens, mut is_cut) = (Vec::new(), false);
    while let Some((hole, part)) = holes.pop_front() {
        level.0.clear();
        speller.expand(part, &mut level);
        let needed =
            level.0.iter().map(|piece| flat(piece).width()).sum::<usize>().saturating_sub(1);
        if needed > room {
            is_cut = true;
            if let [Piece::Text(token)] = &level.0[..] {
                long_tokens.push((hole, token.clone()));
            }
            continue;
        }
        room -= needed;
        let (mut last, after) = (hole, links[hole].next);
        links[hole].text = "".into();
        for piece in &level.0 {
            let index = links.len();
            // A name or a number says more than `…` in little more room, so it jumps the queue.
            match piece {
                Piece::Part(part) if speller.is_token(*part) => holes.push_front((index, *part)),
                Piece::Part(part) => holes.push_back((index, *part)),
                _ => {}
            }
            links.push(Link { text: flat(piece), next: after });
            links[last].next = Some(index);
            last = index;
        }
    }
    if let Some((hole, token)) = long_tokens.first().filter(|_| room >= 4) {
        links[*hole].text = format!("{}…", start_of(token, room)).into();
    }
    let line = std::iter::successors(links.first(), |link| link.next.map(|next| &links[next]));
    (line.map(|link| &*link.text).collect(), is_cut)
}

fn flat<'a>(piece: &Piece<'a>) -> Cow<'a, str> {
    match piece {
        Piece::Text(text) => text.clone(),
        Piece::Break(gap) => gap.flat().into(),
        Piece::Part(_) => "…".into(),
        Piece::Begin(_) | Piece::End | Piece::Enter(_) | Piece::Leave => "".into(),
    }
}

fn start_of(token: &str, columns: usize) -> &str {
    let mut taken = 0;
    let end = token.find(|c: char| {
        taken += c.width().unwrap_or(0).max(1);
        taken > columns
    });
    &token[..end.unwrap_or(token.len())]
}
