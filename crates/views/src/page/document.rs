//! Puts the markup, the styles, the script and a recording together in one file.

use std::io::{self, Write};

use base64::prelude::{BASE64_STANDARD, Engine};
use serde::Serialize;
use sha2::{Digest, Sha256};

/// A larger recording is compressed. A smaller one stays readable, and loads with no waiting.
const PLAIN_LIMIT: usize = 300_000;
const COMPRESSION_LEVEL: u8 = 6;

const BODY: &str = include_str!("body.html");

const STYLE: &str = concat!(
    include_str!("style/base.css"),
    include_str!("style/panes.css"),
    include_str!("style/layout.css"),
);

/// They become one module, so no two may declare the same name, and `main.js` comes last.
const MODULES: &[&str] = &[
    include_str!("script/address.js"),
    include_str!("script/arrange.js"),
    include_str!("script/arrows.js"),
    include_str!("script/banner.js"),
    include_str!("script/choices.js"),
    include_str!("script/commands.js"),
    include_str!("script/diagram.js"),
    include_str!("script/dom.js"),
    include_str!("script/kept.js"),
    include_str!("script/keys.js"),
    include_str!("script/labels.js"),
    include_str!("script/listing.js"),
    include_str!("script/machine.js"),
    include_str!("script/offer.js"),
    include_str!("script/picture.js"),
    include_str!("script/plot.js"),
    include_str!("script/practice.js"),
    include_str!("script/recording.js"),
    include_str!("script/reduction.js"),
    include_str!("script/registers.js"),
    include_str!("script/scene.js"),
    include_str!("script/score.js"),
    include_str!("script/source.js"),
    include_str!("script/state.js"),
    include_str!("script/stepper.js"),
    include_str!("script/table.js"),
    include_str!("script/theme.js"),
    include_str!("script/transport.js"),
    include_str!("script/words.js"),
    include_str!("script/main.js"),
];

pub(super) fn write(
    title: &str,
    recording: &impl Serialize,
    out: &mut dyn Write,
) -> io::Result<()> {
    // A browser hashes a text after turning CRLF into LF, and a checkout may have either.
    let (style, script) = (STYLE.replace('\r', ""), script());
    let (style_hash, script_hash) = (hash(&style), hash(&script));
    let title = title.replace('&', "&amp;").replace('<', "&lt;");
    let (media_type, data) = pack(serde_json::to_string(recording)?);
    write!(
        out,
        r#"<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src '{script_hash}'; style-src '{style_hash}'; img-src data:; base-uri 'none'; form-action 'none'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{title}</title>
<link rel="icon" href="data:,">
<style>{style}</style>
</head>
<body>
{BODY}<script id="recording" type="{media_type}">{data}</script>
<script type="module">{script}</script>
</body>
</html>
"#
    )
}

/// Joins the modules. Each `import` is one line, and each `export` starts a declaration.
fn script() -> String {
    let lines = MODULES.iter().flat_map(|module| module.lines());
    let kept = lines.filter(|line| !line.starts_with("import "));
    kept.flat_map(|line| [line.strip_prefix("export ").unwrap_or(line), "\n"]).collect()
}

fn hash(text: &str) -> String {
    format!("sha256-{}", BASE64_STANDARD.encode(Sha256::digest(text)))
}

/// Gives a media type and a text with no `<`, which therefore cannot end its element.
fn pack(json: String) -> (&'static str, String) {
    if json.len() <= PLAIN_LIMIT {
        return ("application/json", json.replace('<', "\\u003c"));
    }
    let packed = miniz_oxide::deflate::compress_to_vec_zlib(json.as_bytes(), COMPRESSION_LEVEL);
    ("application/zlib", BASE64_STANDARD.encode(packed))
}
