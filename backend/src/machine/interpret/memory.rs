//! The machine's memory: static data and the heap, at the addresses that they have natively.

use std::collections::VecDeque;

use pass_macros::prelude::*;
use rustc_hash::FxHashMap;

use crate::machine::Width;

pub const DATA: i64 = 1 << 22;
const HEAP: i64 = 1 << 35;
const MOST_BYTES: usize = 1 << 32;
/// A recycled cell stays unused, and any use of it is caught, until this many more are.
const QUARANTINE: usize = 1 << 16;

#[derive(Default)]
pub struct Memory {
    pub data: Vec<u8>,
    heap: Vec<u8>,
    /// For each word of the heap.
    is_recycled: Vec<bool>,
    quarantine: VecDeque<(i64, i64)>,
    free: FxHashMap<i64, Vec<i64>>,
    /// The address of the word that holds the heap's next address.
    pub heap_next: i64,
    pub live_cells: usize,
}

impl Memory {
    fn bytes(&mut self, address: i64, width: Width) -> Result<&mut [u8], Halt> {
        let size = width.bytes() as usize;
        let in_data = usize::try_from(address.wrapping_sub(DATA)).ok();
        if let Some(start) = in_data.filter(|start| start + size <= self.data.len()) {
            return Ok(&mut self.data[start..start + size]);
        }
        // Like the runtime, it maps more when a program touches what lies a little further.
        let in_heap = usize::try_from(address.wrapping_sub(HEAP)).ok();
        let Some(start) = in_heap.filter(|&start| start < self.heap.len() + (1 << 24)) else {
            fail!("{address:#x} is not an address of the program's")
        };
        if start + size > self.heap.len() {
            if start > MOST_BYTES {
                return Err(Halt::Error("out of memory".to_string()));
            }
            self.is_recycled.resize(start / 8 + 512, false);
            self.heap.resize(self.is_recycled.len() * 8, 0);
        }
        if self.is_recycled[start / 8] {
            fail!("a cell is used after its release");
        }
        Ok(&mut self.heap[start..start + size])
    }

    pub fn load(&mut self, address: i64, width: Width) -> Result<i64, Halt> {
        let (bytes, mut word) = (self.bytes(address, width)?, [0; 8]);
        word[..bytes.len()].copy_from_slice(bytes);
        Ok(i64::from_le_bytes(word))
    }

    pub fn store(&mut self, address: i64, width: Width, value: i64) -> Result<(), Halt> {
        let bytes = self.bytes(address, width)?;
        bytes.copy_from_slice(&value.to_le_bytes()[..bytes.len()]);
        Ok(())
    }

    pub fn text(&mut self, address: i64) -> Result<String, Halt> {
        let mut bytes = Vec::new();
        while let byte @ 1.. = self.load(address + bytes.len() as i64, Width::Byte)? {
            bytes.push(byte as u8);
        }
        Ok(String::from_utf8_lossy(&bytes).into_owned())
    }

    pub fn allocate(&mut self, size: i64) -> Result<i64, Halt> {
        self.live_cells += 1;
        if let Some(cell) = self.free.get_mut(&size).and_then(Vec::pop) {
            self.mark(cell, size, false)?;
            return Ok(cell);
        }
        let cell = self.load(self.heap_next, Width::Word)?;
        self.store(self.heap_next, Width::Word, cell.wrapping_add(size))?;
        self.store(cell.wrapping_add(size - 1), Width::Byte, 0)?;
        Ok(cell)
    }

    pub fn recycle(&mut self, cell: i64, size: i64) -> Result<(), Halt> {
        self.mark(cell, size, true)?;
        self.live_cells = self.live_cells.saturating_sub(1);
        self.quarantine.push_back((cell, size));
        if self.quarantine.len() > QUARANTINE
            && let Some((cell, size)) = self.quarantine.pop_front()
        {
            self.free.entry(size).or_default().push(cell);
        }
        Ok(())
    }

    fn mark(&mut self, cell: i64, size: i64, is_recycled: bool) -> Result<()> {
        let first = (cell.wrapping_sub(HEAP) / 8) as usize;
        match self
            .is_recycled
            .get_mut(first..first.saturating_add(size as usize / 8))
        {
            Some(words) if words.contains(&is_recycled) => fail!("a cell is released twice"),
            Some(words) => words.fill(is_recycled),
            None => fail!("{cell:#x} is released, but it is not a cell of the heap"),
        }
        Ok(())
    }
}
