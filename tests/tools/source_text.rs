//! Positions in source text, however its lines end.

use tinylinks_core::{Rules, check, parse};

#[test]
fn a_region_is_in_the_text_as_it_was_given() {
    for (start, end) in [("", "\n"), ("\u{feff}", "\r\n"), ("", "\r")] {
        let source = format!("{start}// note{end}var s = \"a{end}é\";{end}{end}  s ++ nope{end}");
        let errors = check(&parse(&source).unwrap(), Rules::Standard).unwrap_err();
        let region = &errors[0].region;
        assert_eq!((&source[region.bytes.clone()], region.line, region.column), ("nope", 5, 8));
    }
}
