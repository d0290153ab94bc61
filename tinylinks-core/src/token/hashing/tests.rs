//! The bytes that `docs/internals/token-formats.md` lists, written out for one program.

use crate::code::Digest;
use crate::token::fingerprint::sip_hash;

fn hash(pieces: &[&[u8]]) -> [u8; 16] {
    sip_hash(&pieces.concat()).as_bytes()
}

#[test]
fn the_hashes_are_as_documented() {
    let source = r#"
        fun down(n) { down(n) }
        #[route("/")] fun index(x: int) { href(<a href={down(x)}>"Hi"</a>) }"#;
    let link_of = |down: &[u8], link: &[u8]| {
        let cycle = hash(&[b"I", &hash(&[down]), &[0, 1, 0]]);
        let down = hash(&[b"C", &cycle, &[0]]);
        Digest(hash(&[b"I", &hash(&[link]), &[0], &down, &[0]]))
    };
    let exact = link_of(b"F(D){F(V))", b"A(<n\x01an\x04href={F(V))>s\x02Hi</n\x01a>)H");
    let loose = link_of(b"F\x04down(D\x01n){F(V\x01n))", b"A(MK\x04href{F(V\x01x))N)H");

    let set = |mut all: Vec<[u8; 16]>| {
        all.sort();
        hash(&[all.as_flattened()])
    };
    let index = b"F\x05index(D\x01x:n\x03int){A)\x01/";
    let index = set(vec![hash(&[b"I", &hash(&[index]), &[0]])]);
    let placed = Digest(set(vec![set(vec![loose.0, index]), loose.0]));

    let names = crate::parse(source).unwrap().unchecked.lowered.code.names;
    let link = names.iter().flatten().find(|name| name.exact == exact).unwrap().loose.unwrap();
    assert_eq!((link.body, link.placed), (loose, placed));
}
