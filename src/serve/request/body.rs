//! The bytes of a request's body. All of them arrive before any of the program runs.

use std::future::poll_fn;
use std::pin::{Pin, pin};
use std::task::Poll;
use std::time::{Duration, Instant};

use bytes::{Buf, Bytes};
use futures_timer::Delay;
use http::header::{CONTENT_LENGTH, EXPECT};
use http::request::Parts;
use http_body::Body;

use super::header::main_value_is;
use crate::serve::failure::Failure;
use crate::serve::settings::Settings;

/// Fewer bytes than this in one `body_timeout` are a stall, so a trickle cannot hold a request open.
const PROGRESS: usize = 1 << 10;
/// The most that is read of a body that is too large.
const MAX_DISCARDED: u64 = 1 << 30;

pub(crate) async fn read_body(
    request: &Parts,
    body: impl Body,
    settings: &Settings,
) -> Result<Bytes, Failure> {
    let mut chunks = Chunks { body: pin!(body), deadline: Deadline::after(settings.body_timeout) };
    let announced = request.headers.get(CONTENT_LENGTH);
    let announced = announced.and_then(|value| value.to_str().ok()?.parse().ok()).unwrap_or(0);
    if announced > settings.max_body as u64 {
        // Such a client sends nothing until the body is asked for.
        let waits = main_value_is(&request.headers, EXPECT, "100-continue");
        if !waits && announced <= MAX_DISCARDED {
            chunks.discard().await;
        }
        return Err(Failure::BodyTooLarge);
    }
    let (mut bytes, mut due) = (Vec::new(), PROGRESS);
    while let Some(chunk) = chunks.next().await? {
        let length = bytes.len() + chunk.len();
        if length > settings.max_body {
            drop((bytes, chunk));
            chunks.discard().await;
            return Err(Failure::BodyTooLarge);
        }
        if bytes.is_empty() && chunks.body.is_end_stream() {
            return Ok(chunk);
        }
        bytes.extend_from_slice(&chunk);
        if length >= due {
            (due, chunks.deadline) = (length + PROGRESS, Deadline::after(settings.body_timeout));
        }
    }
    Ok(bytes.into())
}

struct Chunks<'a, B> {
    body: Pin<&'a mut B>,
    deadline: Deadline,
}

impl<B: Body> Chunks<'_, B> {
    async fn next(&mut self) -> Result<Option<Bytes>, Failure> {
        poll_fn(|context| {
            loop {
                return Poll::Ready(match self.body.as_mut().poll_frame(context) {
                    Poll::Ready(Some(Ok(frame))) => match frame.into_data() {
                        Ok(mut data) => Ok(Some(data.copy_to_bytes(data.remaining()))),
                        Err(_trailers) => continue,
                    },
                    Poll::Ready(Some(Err(_))) => Err(Failure::BodyCutShort),
                    Poll::Ready(None) => Ok(None),
                    Poll::Pending => {
                        return self
                            .deadline
                            .timer()
                            .poll(context)
                            .map(|()| Err(Failure::BodyStalled));
                    }
                });
            }
        })
        .await
    }

    /// A sender whose bytes go unread gets a reset in place of the reply, and nginx makes a 502 of that.
    async fn discard(&mut self) {
        let mut discarded = 0;
        while discarded <= MAX_DISCARDED
            && !self.deadline.left().is_zero()
            && let Ok(Some(chunk)) = self.next().await
        {
            discarded += chunk.len() as u64;
        }
    }
}

/// It works on any executor, and sets a timer only if something has to wait.
struct Deadline {
    start: Instant,
    length: Duration,
    timer: Option<Delay>,
}

impl Deadline {
    fn after(length: Duration) -> Deadline {
        // An `Instant` cannot hold the end of `Duration::MAX`.
        let length = length.min(Duration::from_hours(365 * 24));
        Deadline { start: Instant::now(), length, timer: None }
    }

    fn left(&self) -> Duration {
        self.length.saturating_sub(self.start.elapsed())
    }

    fn timer(&mut self) -> Pin<&mut Delay> {
        let left = self.left();
        Pin::new(self.timer.get_or_insert_with(|| Delay::new(left)))
    }
}
