//! Any bytes for a `#[json]` parameter get a 200, a 400 or a 422, as `serde_json` would have it.
//! What is taken is what was sent, and reads back as itself.

#![no_main]

use serde_json::Value;
use tinylinks::Request;

fn echo(body: &[u8]) -> (u16, Vec<u8>) {
    let program = tinylinks::tinylinks! {
        extern type std::net::Ipv6Addr as Address;
        enum Tree { Leaf, One(Tree), Two(Tree, Tree), Named { n: i8 } }

        #[route(PUT, "/")]
        fun echo(#[json] sent: (
            a: u8, b: option<[option<string>]>, c: option<(int, bool)>,
            d: option<result<unit, string>>, e: option<Address>, f: option<[Tree]>,
        )) { reply(200, json(sent)) }
    };
    let page = program.request(Request::new("PUT", "/").with_json(body)).unwrap();
    (page.status(), page.file().map_or(Vec::new(), |file| file.bytes().to_vec()))
}

libfuzzer_sys::fuzz_target!(|body: &[u8]| {
    let (status, echoed) = echo(body);
    let text = body.strip_prefix("\u{feff}".as_bytes()).unwrap_or(body);
    match serde_json::from_slice::<Value>(text) {
        Ok(sent) if status == 200 => {
            let taken: Value = serde_json::from_slice(&echoed).unwrap();
            // An address and a variant each have a second spelling.
            ["a", "b", "c", "d"].iter().for_each(|key| assert_eq!(taken[key], sent[key]));
            assert_eq!(echo(&echoed), (200, echoed));
        }
        Ok(_) => assert_eq!(status, 422),
        // The grammar has these, but no value does.
        Err(error)
            if ["out of range", "surrogate", "hex escape"]
                .iter()
                .any(|it| error.to_string().contains(it)) =>
        {
            assert!(matches!(status, 400 | 422))
        }
        Err(_) => assert_eq!(status, 400),
    }
});
