//! The Rust in a program is read as rustc reads it.

#![deny(warnings)]
#![allow(clippy::all, reason = "the Rust is odd on purpose")]

use std::marker::PhantomData;
use std::sync::Arc;

use tinylinks::tinylinks;

/// The parameter is named by the caller, so that the bodies can see it.
macro_rules! each_gives_5_for_1 {
    ($n:ident: $({ $($body:tt)* })*) => {$(
        let program = tinylinks! { extern fun f($n: int) -> int { $($body)* } f(1) };
        assert_eq!(program.run().unwrap().into_value(), 5, "{}", stringify!($($body)*));
    )*};
}

macro_rules! choose {
    ($($name:ident = $value:expr => $then:expr),*) => {{ $(let $name = $value; $then;)* }};
}

#[test]
fn a_return_ends_the_block_wherever_it_is_the_blocks_own() {
    each_gives_5_for_1! { n:
        { match n { | 1 | 2 => return 5, _ => 0 } }
        { if let | 1 | 2 = n { return 5 } 0 }
        { let bits = n | if n > 0 { return 5 } else { 0 } | 2; bits }
        { let small = Vec::<i64>::new().len() > 1 || { return 5 }; small.into() }
        { let (_, late) = (|x: i64| x, if n > 0 { return 5 } else { 0 }); late }
        { for _ in 0..n { loop { if n > 0 { return 5 } break } } 0 }
        { vec![0, if n > 0 { return 5 } else { 0 }][0] }
        { choose!(x = n => if x > 0 { return 5 }); 0 }
        { macro_rules! five { () => { return 5 } } if n > 0 { five!() } 0 }
    }
}

#[test]
fn a_return_in_a_closure_or_a_function_is_its_own() {
    each_gives_5_for_1! { n:
        { let f = |x: i64| Vec::<Result<i64, i64>>::new().len() as i64 + if x > 0 { return 5 } else { 0 }; f(n) }
        { let f = |x: i64| { x } + if x > 0 { return 4 } else { 0 }; f(n) + 1 }
        { let f = &mut |x: i64| -> i64 { return x + 3 }; return f(n) + 1 }
        { fn f<const N: i64>(x: i64) -> i64 where Tagged<u8, { 1 + 1 }>: Sized { return x + N } return f::<{ 1 + 2 }>(n) + 1 }
        { struct S; impl S { fn f(&self, x: i64) -> i64 { return x + 3 } } return S.f(n) + 1 }
        { vec![|x: i64| return x + 3][0](n) + 1 }
        { choose!(f = |x: i64| return x + 3 => if n > 0 { return f(n) + 1 }); 0 }
        { return stringify!(return).len() as i64 - n }
        { return tinylinks! { extern fun g() -> int { return 4 } g() }.run()?.into_value() + n }
    }
}

#[test]
fn strings_can_be_joined_in_the_body_of_a_macro() {
    macro_rules! joined {
        () => {
            tinylinks! { "a" ++ "b" }
        };
    }
    assert_eq!(joined!().run().unwrap().into_value(), "ab");
}

struct Tagged<T, const N: usize> {
    id: i64,
    tag: PhantomData<T>,
}

#[test]
fn a_type_ends_where_rust_ends_it() {
    let (add, base): (Arc<dyn Fn(i64, i64) -> Result<i64, ()> + Send + Sync>, _) =
        (Arc::new(|a, b| Ok(a + b)), 2);
    let program = tinylinks! {
        extern use add: Arc<dyn Fn(i64, i64) -> Result<i64, ()> + Send + Sync>, base: i64;
        extern struct Tagged<fn() -> i64, { 1 + 1 }> { id: int, .. }
        extern fun tagged() -> Tagged { Tagged { id: add(base, 3).unwrap(), tag: PhantomData } }
        tagged().id
    };
    assert_eq!(program.run().unwrap().into_value(), 5);
}

#[test]
fn a_word_of_tinylinks_can_be_a_name_in_rust() {
    let mut sum = 0;
    let program = tinylinks! {
        extern var nothing: unit = for var in [2, 3] { sum += var };
        nothing
    };
    program.run().unwrap();
    assert_eq!(sum, 5);
}

#[tokio::test]
async fn an_async_closure_is_one_however_it_is_passed() {
    macro_rules! with {
        ($closure:expr) => {
            tinylinks! { extern async fun size() -> usize = $closure; size() }
        };
    }
    let text = String::from("tea");
    assert_eq!(with!(async move || text.len()).run_async().await.unwrap().into_value(), 3);
}
