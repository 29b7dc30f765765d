//! This module sets the type that all blocks share.

use crate::picture::Type;

pub const NOTE: Type = Type::regular(11.5);
pub const NAME: Type = Type::medium(12.5);
