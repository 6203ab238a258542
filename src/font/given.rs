//! A font that the user named.

use std::sync::Arc;

use super::{Face, library::Pick};
use crate::document::CodePoint;

#[derive(Clone)]
pub(crate) struct GivenFont {
    pub face: Arc<Face>,
}

impl GivenFont {
    pub fn new(face: Arc<Face>) -> Self {
        Self { face }
    }

    pub(super) fn pick(&self, code: CodePoint) -> Option<Pick> {
        Some(Pick { given: true, ..Pick::direct(&self.face, code)? })
    }
}
