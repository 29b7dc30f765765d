//! This module reads chunks of a text on all cores, and joins what they hold in order.

use std::sync::Mutex;
use std::sync::mpsc::{self, Receiver};
use std::thread;

use super::{Input, PieceReader, Place, Step, Text};
use crate::base::Result;
use crate::plan::collector::PlanCollector;

/// Only one thread at a time fetches text, which cannot keep more busy. Each also takes some megabytes.
const MOST_THREADS: usize = 8;

/// This is all that has been read in order. It passes from the thread of each chunk to that of the next.
struct Joined<'j, 'a, R> {
    collector: &'j mut PlanCollector<'a>,
    reader: &'j mut R,
    place: Result<Place>,
    /// Once a chunk could not be joined, this has its text and that of the later ones.
    refused: Option<Vec<u8>>,
}

/// The threads take their chunks from here, in turn.
struct Queue<'j, 'a, 'i, R> {
    input: &'j mut Input<'i>,
    /// What is joined arrives here after the last chunk that was taken.
    joined: Receiver<Joined<'j, 'a, R>>,
}

/// Reads from a place until a chunk has to be read in order, as the end of the file always has.
/// Returns the place of that chunk.
pub fn read<R: PieceReader>(
    input: &mut Input<'_>,
    place: Place,
    collector: &mut PlanCollector<'_>,
    reader: &mut R,
) -> Result<Place> {
    let threads = 0..rayon::current_num_threads().min(MOST_THREADS);
    let mut forks =
        Vec::from_iter(threads.map_while(|_| Some((reader.fork()?, collector.fresh()))));
    let (first, joined) = mpsc::channel();
    let _ = first.send(Joined { collector, reader, place: Ok(place), refused: None });
    let queue = Mutex::new(Queue { input, joined });
    // On the common pool, these would hold up the window's counts until the file has been read.
    thread::scope(|scope| {
        let (own, queue) = (forks.pop(), &queue);
        for fork in forks {
            // The others do the work of a thread that cannot start.
            let _ = thread::Builder::new().spawn_scoped(scope, move || work(queue, fork));
        }
        own.and_then(|fork| work(queue, fork))
    });
    let Queue { input, joined } = queue.into_inner().expect("the scope passes a panic on");
    let Joined { place, refused, .. } = joined.recv().expect("the scope passes a panic on");
    input.put_back(&refused.unwrap_or_default());
    place
}

/// Reads one chunk after another with a fork of the reader, whose collector keeps the spellings that it learns.
fn work<R: PieceReader>(
    queue: &Mutex<Queue<'_, '_, '_, R>>,
    (mut fork, mut collected): (R, PlanCollector<'_>),
) -> Option<()> {
    let mut buffer = vec![0; collected.chunk_bytes];
    loop {
        let (next, later) = mpsc::channel();
        let (taken, earlier) = {
            let mut queue = queue.lock().ok()?;
            (
                take_chunk(queue.input, &fork, &mut buffer),
                std::mem::replace(&mut queue.joined, later),
            )
        };
        let chunk = &buffer[..*taken.as_ref().unwrap_or(&0)];
        let reach = read_chunk(&mut fork, &mut collected, chunk).filter(|_| !chunk.is_empty());
        let mut joined = earlier.recv().ok()?;
        let is_joined = taken.and_then(|_| joined.join(&mut fork, &mut collected, reach));
        let is_joined = is_joined.unwrap_or_else(|error| {
            joined.place = Err(error);
            false
        });
        if !is_joined {
            joined.refused.get_or_insert_default().extend_from_slice(chunk);
        }
        next.send(joined).ok().filter(|()| is_joined)?;
    }
}

impl<R: PieceReader> Joined<'_, '_, R> {
    /// Adds a chunk that has been read, and returns whether it could.
    fn join(
        &mut self,
        fork: &mut R,
        collected: &mut PlanCollector<'_>,
        reach: Option<Place>,
    ) -> Result<bool> {
        let (Ok(place), Some(reach), None) = (&mut self.place, reach, &self.refused) else {
            return Ok(false);
        };
        self.collector.advance(place.bytes)?;
        let is_joined =
            !self.collector.has_enough() && self.reader.join(self.collector, fork, collected)?;
        if is_joined {
            *place = place.then(reach);
        }
        Ok(is_joined)
    }
}

/// Fills the buffer, and returns how much of it seems to be whole plans. The rest goes back.
fn take_chunk(
    input: &mut Input<'_>,
    reader: &impl PieceReader,
    buffer: &mut [u8],
) -> Result<usize> {
    let filled = input.take(buffer)?;
    let end = reader.last_start(&buffer[..filled]).filter(|&end| end < filled).unwrap_or(0);
    input.put_back(&buffer[end..filled]);
    Ok(end)
}

/// Returns how far the chunk reaches, if it is made of whole pieces without faults.
fn read_chunk(
    fork: &mut impl PieceReader,
    collector: &mut PlanCollector<'_>,
    chunk: &[u8],
) -> Option<Place> {
    let mut text = Text::new("", chunk, false, Place::default());
    while !text.rest().is_empty() {
        match fork.read(collector, &text) {
            Ok(Step::Read(bytes)) if !collector.has_faults() => text.pass(bytes),
            _ => return None,
        }
    }
    collector.pack();
    Some(text.place())
}
