//! One self-contained, interactive page. Its script only shows, hides and repeats what is on it.

use std::io::Write;

use super::escape::escaped;
use super::html::Html;
use super::story::Story;
use crate::trusted::Result;

pub(super) fn write(out: &mut dyn Write, story: &Story<'_>) -> Result<()> {
    let is_linked = story.arrows.is_some();
    let title = escaped(&story.headline());
    let body = Html { story, is_linked }.body()?;
    let style = include_str!("page.css");
    let code = if is_linked { include_str!("page.js") } else { "" };
    Ok(write!(
        out,
        r#"<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
<title>{title}</title>
<style>
{style}</style>
</head>
<body>
<h1>{title}</h1>
{body}<script>
{code}</script>
</body>
</html>
"#
    )?)
}
