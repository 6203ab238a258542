//! The sort order, as its form shows it.

use crate::{
    collation::{Anchor, Chain},
    compile::LoadedChart,
    unicode::Sequence,
    viewer::protocol::{Reply, SortChain, SortItem},
};

pub(crate) fn sort_order(chart: &LoadedChart) -> Reply {
    const MAX_ITEMS: usize = 1000;
    let (order, mut room) = (chart.sort_order().0, MAX_ITEMS);
    let item = |(sign, text, is_fixed): (&'static str, &Sequence, bool)| {
        let names = Vec::from_iter(text.0.iter().filter_map(|code| chart.content.properties.name(*code)));
        SortItem { sign, codes: text.0.clone(), name: names.join(" + "), is_fixed }
    };
    let chain = |chain: &Chain| {
        let place = if let Anchor::Group(group) = chain.anchor { Some(group as usize) } else { None };
        let items = Vec::from_iter(chain.items().into_iter().take(room).map(item));
        room -= items.len();
        (!items.is_empty()).then(|| SortChain {
            place: place.map(|index| chart.design.template.strings.sort_places[index].clone()),
            items,
        })
    };
    Reply::SortOrder {
        chains: order.chains.iter().map_while(chain).collect(),
        count: order.links().count(),
        lines: chart.settings.style.sort_order.iter().map(|rule| rule.value.to_string()).collect(),
    }
}
