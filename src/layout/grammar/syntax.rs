//! This module holds the parser that pest makes from `shapes.pest`.

/// This is the parser that pest makes.
#[derive(pest_derive::Parser)]
#[grammar = "grammar-pest/shapes.pest"]
pub struct Shapes;
