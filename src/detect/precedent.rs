//! The reading that the earlier records of a file clearly had.

use super::readings::WayToRead;

/// The most votes that a precedent collects. This many records against it always end it.
const MOST_VOTES: u8 = 8;

/// The way in which earlier records were guessed. A record that is too short to judge follows it.
#[derive(Clone, Debug, Default)]
pub(crate) struct Precedent(Option<Box<(WayToRead, u8)>>);

impl Precedent {
    #[inline]
    pub(super) fn way(&self) -> Option<&WayToRead> {
        self.0.as_ref().map(|held| &held.0)
    }

    /// Notes a record that was clearly in `way`, or with `None` clearly as it was stated.
    pub(super) fn vote(&mut self, way: Option<&WayToRead>) {
        let is_held = |held: &WayToRead| {
            way.is_some_and(|it| it.coding == held.coding && it.has_layout_of(held))
        };
        match self.0.as_deref_mut() {
            Some((held, votes)) if is_held(held) => *votes = MOST_VOTES.min(*votes + 1),
            Some((_, votes @ 2..)) => *votes -= 1,
            _ => self.0 = way.map(|way| Box::new((way.clone(), 1))),
        }
    }
}
