//! This module compares the engine with the naive evaluator on blocks that proptest makes. A failure
//! is cut down to a small block and a short plan.

use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

use super::{Detail, Verdicts};
use crate::base::ALWAYS;
use crate::oracle::random::FIELDS;
use crate::oracle::{Block, Condition, Plan, Rule, Tray, Want, naive, text};
use crate::{plan, rule};

fn tray() -> impl Strategy<Value = Tray> {
    FIELDS.map(|(field, values)| (Just(field), select(values))).prop_map(Tray::from)
}

fn condition() -> impl Strategy<Value = Condition> {
    let signs: &[&str] = &["=", "!=", "<", "<=", ">", ">="];
    (prop::option::of(1..4_usize), select(signs), 0..4_usize)
        .prop_map(|(modulus, sign, number)| Condition::Compare(modulus, sign, number))
}

fn block() -> impl Strategy<Value = Block> {
    let leaf = select(&FIELDS[..]).prop_flat_map(|(field, values)| {
        select(values).prop_map(move |value| Block::Tray(vec![(field, Want::Is(value))]))
    });
    leaf.prop_recursive(3, 12, 3, |part| {
        let parts = || prop::collection::vec(part.clone(), 1..4);
        let boxed = || part.clone().prop_map(Box::new);
        let three = [(); 3].map(|()| part.clone()).prop_map(Box::new);
        prop_oneof![
            parts().prop_map(Block::Neighbours),
            parts().prop_map(|row| Block::Symmetric([vec![Block::Beginning], row].concat())),
            parts().prop_map(Block::All),
            parts().prop_map(Block::Any),
            boxed().prop_map(Block::Not),
            (condition(), boxed()).prop_map(|(wanted, part)| Block::Count(wanted, part)),
            (any::<[bool; 2]>(), condition(), three).prop_map(
                |([from_every, to_every], between, parts)| {
                    Block::Distance { from_every, to_every, measure: None, between, parts }
                }
            ),
        ]
    })
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn bit_planes_agree_with_the_naive_evaluator(
        block in block(),
        plans in prop::collection::vec(prop::collection::vec(tray(), 1..7), 1..6),
    ) {
        let holds = Vec::from_iter(plans.iter().map(|plan: &Plan| naive::holds(&block, plan)));
        let rules = [Rule::new("require", "a", block)];
        let (file, library) = (rule::parsed(&text::rules(&rules)), plan::from_oracle(&plans));
        let verdicts = Verdicts::new(&file, &library, Detail::ActiveRules, &[], ALWAYS).unwrap();
        let kept = Vec::from_iter(library.slots().iter().map(|&slot| verdicts.kept.contains(slot)));
        prop_assert_eq!(kept, holds);
    }
}
