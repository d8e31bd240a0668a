use crate::keys::KeySet;

/// What one scan has changed.
pub(super) struct Change {
    /// The keys of the scan itself. All the other sets are debounced.
    pub(super) scan: KeySet,
    pub(super) was_down: KeySet,
    pub(super) down: KeySet,
    pub(super) ignored: KeySet,
    /// Ignored, and down for so long that they must not keep other keys silent.
    pub(super) stuck: KeySet,
    pub(super) elapsed_ms: u16,
}
