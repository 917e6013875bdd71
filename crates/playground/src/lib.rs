//! langx in a browser.
