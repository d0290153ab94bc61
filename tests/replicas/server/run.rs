//! Tells the test how far each form has come, and springs the traps that the test has set.

use std::sync::Arc;

use axum::extract::Request;
use axum::http::Method;
use tokio::sync::watch;

use crate::protocol::{Step, Trap, Word};

#[derive(Clone)]
pub struct Traps(watch::Sender<Vec<(Trap, Step)>>);

impl Traps {
    /// The process ends with its input, so it never outlives its test.
    pub fn from_input() -> Traps {
        let traps = watch::Sender::default();
        let sender = traps.clone();
        std::thread::spawn(move || {
            for line in std::io::stdin().lines().map_while(Result::ok) {
                let words: Vec<_> = line.split_whitespace().collect();
                let parse = |pair: &[&str]| Trap::parse(pair[0]).zip(Step::parse(pair[1]));
                sender.send_modify(|traps| {
                    *traps = words.chunks(2).map(|pair| parse(pair).unwrap()).collect();
                    println!("{:?} ", Step::Obeyed);
                });
            }
            std::process::exit(0)
        });
        Traps(traps)
    }
}

/// One request. Its program holds it, so it lasts for as long as any of that runs.
pub struct Run {
    /// Only a form has one.
    buyer: Option<String>,
    traps: Traps,
}

impl Run {
    pub fn of(request: &Request, traps: Traps) -> Arc<Run> {
        let buyer = request.uri().path().split('/').nth(1).map(str::to_owned);
        Arc::new(Run { buyer: buyer.filter(|_| request.method() == Method::POST), traps })
    }

    fn note(&self, step: Step) {
        if let Some(buyer) = &self.buyer {
            println!("{step:?} {buyer}");
        }
    }

    pub fn has(&self, trap: Trap, step: Step) -> bool {
        self.traps.0.borrow().contains(&(trap, step))
    }

    pub async fn reach(&self, step: Step) -> Result<(), &'static str> {
        let (mut traps, mut unnoted) = (self.traps.0.subscribe(), Some(step));
        let is_free = traps.wait_for(|traps| {
            // Under the traps' lock, so that a run that is held is noted after the `Obeyed` of its hold.
            unnoted.take().inspect(|&step| self.note(step));
            !traps.contains(&(Trap::Hold, step))
        });
        drop(is_free.await);
        assert!(!self.has(Trap::Panic, step), "the test asked for a panic");
        if self.has(Trap::Fail, step) { Err("the test asked for a failure") } else { Ok(()) }
    }

    pub async fn unless_hung_up<T>(&self, reply: impl Future<Output = T>) -> T {
        struct Waiting<'a>(&'a Run);
        impl Drop for Waiting<'_> {
            fn drop(&mut self) {
                self.0.note(Step::HungUp);
            }
        }
        let waiting = Waiting(self);
        let reply = reply.await;
        std::mem::forget(waiting);
        reply
    }
}

impl Drop for Run {
    fn drop(&mut self) {
        self.note(Step::Ended);
    }
}
