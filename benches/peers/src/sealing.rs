//! Sealing a link that holds a name and two numbers, and opening it.

use aes_gcm_siv::{AeadInOut, Aes256GcmSiv, KeyInit};
use tinylinks::__private::round_trip;
use tinylinks::Link;
use tinylinks::serve::{Key, Server};

pub fn server() -> Server {
    Server::new(Key::from_bytes([7; 32]))
}

pub fn link() -> Link {
    let program = tinylinks::tinylinks! {
        fun offer(name, item, price) { href(<p>{name} {item} {price}</p>) }
        offer("Ada Lovelace", 123456, 1999)
    };
    program.run().unwrap().into_value().links().remove(0)
}

pub fn token() -> String {
    let mut token = String::new();
    assert!(round_trip(&server(), &link())(&mut token));
    token
}

/// Encrypts and decrypts as many bytes as the token holds, with as much associated data.
/// It makes no nonce, and does no encoding.
pub fn bare_cipher() -> impl FnMut() -> bool {
    const OVERHEAD: usize = 1 + 12 + 16;
    let cipher = Aes256GcmSiv::new(&[7; 32].into());
    let (mut text, bound) = (vec![1; token().len() * 3 / 4 - OVERHEAD], [2; 38]);
    move || {
        let nonce = std::hint::black_box([3; 12]).into();
        let tag =
            cipher.encrypt_inout_detached(&nonce, &bound, text.as_mut_slice().into()).unwrap();
        cipher.decrypt_inout_detached(&nonce, &bound, text.as_mut_slice().into(), &tag).is_ok()
    }
}
