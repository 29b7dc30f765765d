//! The parser that pest makes from `shapes.pest`.

#[derive(pest_derive::Parser)]
#[grammar = "grammar-pest/shapes.pest"]
pub struct Shapes;
