//! This module allocates the memory that holds a group's planes.

use std::ops::{Deref, DerefMut};

use memmap2::MmapMut;

use super::Lanes;

/// This is the memory for the bit planes of one group. It comes straight from the system, in large
/// pages where there are any. With small ones, being handed the pages takes longer than reading a
/// library and checking it.
#[derive(Debug, Default)]
pub struct Planes(Option<MmapMut>);

impl Planes {
    pub fn zeroed(batches: usize) -> Self {
        let layout = std::alloc::Layout::array::<Lanes>(batches)
            .expect("a library fits in the address space");
        let memory = MmapMut::map_anon(layout.size())
            .unwrap_or_else(|_| std::alloc::handle_alloc_error(layout));
        // It is only advice, so a refusal does no harm.
        #[cfg(target_os = "linux")]
        let _ = memory.advise(memmap2::Advice::HugePage);
        Self(Some(memory))
    }
}

impl Deref for Planes {
    type Target = [Lanes];

    fn deref(&self) -> &[Lanes] {
        self.0.as_deref().map_or(&[], bytemuck::cast_slice)
    }
}

impl DerefMut for Planes {
    fn deref_mut(&mut self) -> &mut [Lanes] {
        self.0.as_deref_mut().map_or(&mut [], bytemuck::cast_slice_mut)
    }
}
