//! Keeps `MAP.md` true, so that a change of policy shows in its diff.

use std::{env, fs};

use crate::database::Db;

const FILE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/MAP.md");
const FENCE: &str = "```mermaid\n";

#[tokio::test]
async fn the_map_is_up_to_date() {
    // Drawing runs nothing, so the handles are never used.
    let db = Db::connect("sqlite::memory:").await.unwrap();
    let map = crate::site(db, <_>::default(), <_>::default()).map();

    let kept = fs::read_to_string(FILE).unwrap().replace("\r\n", "\n");
    let (introduction, _) = kept.split_once(FENCE).expect("MAP.md ends with its chart");
    let fresh = format!("{introduction}{FENCE}{map}```\n");
    if env::var_os("RENEW_MAP").is_some() {
        fs::write(FILE, fresh).unwrap();
    } else {
        assert!(
            kept == fresh,
            "the map has changed: run `RENEW_MAP=1 cargo test -p tracker --lib`, and review the diff of MAP.md"
        );
    }
}
