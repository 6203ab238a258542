//! A laid-out page as plain data, and the page map. The origin is at the top left, and y grows downwards.

mod book;
mod content;
mod form_codes;
mod geometry;
mod item;
mod page_map;
mod region;
mod stored;

pub(crate) use book::{Book, MAX_PAGES, Page, PageNumber, Section};
pub(crate) use content::Frame;
pub(crate) use form_codes::FormCodes;
pub(crate) use geometry::{Point, Rect, Shape};
pub(crate) use item::{DASH_FRACTION, FrameItem, TextRun};
pub(crate) use page_map::{Area, MappedBlock, PAGE_MAP_DESCRIPTION, PAGE_MAP_FILE, PAGE_MAP_KEY, PageMap};
pub(crate) use region::{LinkTarget, PagePart, Region, RegionKind, Role};
