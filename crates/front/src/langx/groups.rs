//! Which functions of a run are recursive together: Tarjan's strongly connected components.

use langx_ae::deeper;

/// Functions that must be defined at once.
pub(crate) struct Group {
    /// Their places in the run, in order.
    pub(crate) members: Vec<usize>,
    pub(crate) is_recursive: bool,
}

/// Groups the functions of a run, given those that each one mentions. A group comes after all that
/// it needs, and otherwise in the order of the text.
pub(super) fn groups(mentions: &[Vec<usize>]) -> Vec<Group> {
    let marks = vec![Mark::Unseen; mentions.len()];
    let mut search = Search { mentions, marks, stack: Vec::new(), groups: Vec::new() };
    for function in 0..mentions.len() {
        search.visit(function);
    }
    search.groups
}

#[derive(Clone, Copy)]
enum Mark {
    Unseen,
    /// On the stack, at this height.
    Open(usize),
    Grouped,
}

struct Search<'s> {
    mentions: &'s [Vec<usize>],
    marks: Vec<Mark>,
    stack: Vec<usize>,
    groups: Vec<Group>,
}

impl Search<'_> {
    /// The lowest height on the stack that `function` leads back to, if any.
    fn visit(&mut self, function: usize) -> Option<usize> {
        match self.marks[function] {
            Mark::Open(height) => return Some(height),
            Mark::Grouped => return None,
            Mark::Unseen => {}
        }
        let height = self.stack.len();
        self.marks[function] = Mark::Open(height);
        self.stack.push(function);
        let mentioned = self.mentions[function].iter();
        let lowest = deeper(|| mentioned.filter_map(|&other| self.visit(other)).min());
        if lowest.is_some_and(|lowest| lowest < height) {
            return lowest;
        }
        let mut members = self.stack.split_off(height);
        members.sort_unstable();
        for &member in &members {
            self.marks[member] = Mark::Grouped;
        }
        self.groups.push(Group { members, is_recursive: lowest.is_some() });
        None
    }
}
