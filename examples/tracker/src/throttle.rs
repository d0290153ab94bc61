//! Limits the rate of guesses at passwords, and of sign-ups. Each replica counts for itself.

use std::hash::Hash;
use std::net::{IpAddr, Ipv6Addr, SocketAddr};
use std::num::NonZeroU32;
use std::sync::Arc;
use std::time::Duration;

use axum::extract::{ConnectInfo, Request};
use governor::{DefaultKeyedRateLimiter, Quota};

struct Limit<K: Clone + Eq + Hash>(DefaultKeyedRateLimiter<K>);

impl<K: Clone + Eq + Hash> Limit<K> {
    /// Each key has `at_once` tries, and gets one of them back every so many seconds.
    fn new(at_once: u32, seconds: u64) -> Limit<K> {
        let quota = Quota::with_period(Duration::from_secs(seconds)).expect("it is not zero");
        let quota = quota.allow_burst(NonZeroU32::new(at_once).expect("it is not zero"));
        Limit(DefaultKeyedRateLimiter::keyed(quota))
    }

    fn allows(&self, key: K) -> bool {
        // Keys would otherwise pile up for ever.
        if rand::random_ratio(1, 1000) {
            self.0.retain_recent();
        }
        self.0.check_key(&key).is_ok()
    }
}

/// What all requests share.
pub struct Limits {
    guesses_from: Limit<Network>,
    guesses_at: Limit<String>,
    sign_ups_from: Limit<Network>,
}

impl Default for Limits {
    /// An account takes twice the guesses that a network may make, so no one network can lock it.
    fn default() -> Limits {
        Limits {
            guesses_from: Limit::new(20, 30),
            guesses_at: Limit::new(40, 15),
            sign_ups_from: Limit::new(20, 300),
        }
    }
}

/// Where a request is from: an IPv4 address, or the 64 bits that one IPv6 subscriber has.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Network(Option<IpAddr>);

impl Network {
    pub fn of(request: &Request, has_proxy: bool) -> Network {
        // The proxy adds the last address. Any before that are the client's own claims.
        let forwarded = || {
            let header = request.headers().get_all("x-forwarded-for").iter().next_back()?;
            let last = header.as_bytes().rsplit(|byte| *byte == b',').next()?;
            str::from_utf8(last).ok()?.trim().parse::<IpAddr>().ok()
        };
        let peer = request.extensions().get::<ConnectInfo<SocketAddr>>().map(|peer| peer.ip());
        let address = has_proxy.then(forwarded).flatten().or(peer);
        Network(address.map(|address| match address.to_canonical() {
            IpAddr::V6(address) => Ipv6Addr::from_bits(address.to_bits() >> 64 << 64).into(),
            address => address,
        }))
    }
}

/// The limits, as they bear on one request.
#[derive(Clone, Default)]
pub struct Throttle {
    pub limits: Arc<Limits>,
    pub from: Network,
}

tinylinks::module! { throttle {
    #![only(policy)]
    extern use throttle: Throttle;

    // Each of these uses up a try, and says whether there was one.
    extern fun count_guess(user: Username) -> bool {
        throttle.limits.guesses_from.allows(throttle.from) && throttle.limits.guesses_at.allows(user.to_string())
    }
    extern fun count_sign_up() -> bool { throttle.limits.sign_ups_from.allows(throttle.from) }
} }
