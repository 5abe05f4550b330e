//! Xcode projects and workspaces.
//!
//! A project is in one of two formats, `pbxproj` and `xcproj`. Both are read into one `description`,
//! and `bundle` then finds its files on disk.

pub(crate) mod bundle;
mod description;
mod pbxproj;
mod plist;
mod settings;
mod sources;
mod xcproj;
mod xcworkspace;
