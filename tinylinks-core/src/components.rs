//! Tarjan's strongly connected components, without recursion.

/// Nodes of a graph that all lead to each other.
pub(crate) struct Group {
    pub members: Vec<usize>,
    pub is_cycle: bool,
}

/// `mentions[n]` lists the nodes that node `n` mentions. Those come first,
/// both among groups and, as far as cycles allow, within one.
pub(crate) fn strongly_connected(mentions: &[Vec<usize>]) -> Vec<Group> {
    const UNSEEN: usize = usize::MAX;
    let mut order = vec![UNSEEN; mentions.len()];
    let mut lowest = order.clone();
    let mut placed = vec![false; mentions.len()];
    let (mut seen, mut finished, mut components) = (0, Vec::new(), Vec::new());
    for root in 0..mentions.len() {
        if order[root] != UNSEEN {
            continue;
        }
        let mut path = vec![(root, 0)];
        while let Some((member, edge)) = path.pop() {
            if edge == 0 {
                (order[member], lowest[member]) = (seen, seen);
                seen += 1;
            }
            if let Some(&next) = mentions[member].get(edge) {
                path.push((member, edge + 1));
                if order[next] == UNSEEN {
                    path.push((next, 0));
                }
                continue;
            }
            let open = mentions[member].iter().filter(|&&next| !placed[next]);
            lowest[member] = open.map(|&next| lowest[next]).fold(lowest[member], usize::min);
            finished.push(member);
            if lowest[member] == order[member] {
                let start = finished.iter().rposition(|&other| order[other] < order[member]);
                let members = finished.split_off(start.map_or(0, |before| before + 1));
                members.iter().for_each(|&member| placed[member] = true);
                let is_cycle = members.len() > 1 || mentions[member].contains(&member);
                components.push(Group { members, is_cycle });
            }
        }
    }
    components
}
