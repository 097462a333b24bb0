//! The public items of generated orders, and of ideals by norm. Add lines for a new item. Never change or remove one.

#![expect(clippy::type_complexity, reason = "an alias would hide the signature")]

use std::fmt::Debug;

use montes::{Answer, Element, GeneratedOrder, Ideal, Integer, NumberField, Order, Rational, Result};
use montes_testkit::implements;

implements!(GeneratedOrder: Send + Sync + Unpin + Debug + Clone + PartialEq + Eq);

const _: fn(&NumberField, &[Element]) -> Result<GeneratedOrder> = NumberField::order;
const _: fn(&Order) -> Result<GeneratedOrder> = Order::to_generated;
const _: fn(&GeneratedOrder) -> &NumberField = GeneratedOrder::field;
const _: fn(&GeneratedOrder) -> Vec<Element> = GeneratedOrder::basis;
const _: fn(&GeneratedOrder, &Element) -> Result<Vec<Rational>> = GeneratedOrder::coordinates;
const _: fn(&GeneratedOrder) -> Result<Integer> = GeneratedOrder::discriminant;
const _: fn(&GeneratedOrder, &GeneratedOrder) -> Result<Rational> = GeneratedOrder::index_in;
const _: fn(&GeneratedOrder) -> Result<Answer<Ideal>> = GeneratedOrder::conductor;
const _: fn(&Ideal, &Element) -> Result<Answer<Element>> = Ideal::reduce;
const _: fn(&NumberField, u64) -> Result<Vec<(u64, Ideal)>> = NumberField::ideals_of_bdd_norm;
