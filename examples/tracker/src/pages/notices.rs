//! A form that worked says so, on the page that it leads to.

use crate::cookies::{Jar, NOTICE};

tinylinks::module! { notices {
    #![only(notices)]
    extern use jar: Jar;

    #[after_commit]
    extern fun leave_notice(text: string) requires Posted() { jar.set(NOTICE, &text) }

    extern fun take_notice() -> option<string> { jar.take(NOTICE) }

    fun done(text, onward) { leave_notice(text); redirect(onward) }

    fun last_notice() {
        var Some(text) = take_notice() else { return <></> };
        <p class="done" role="status">{text}</p>
    }
} }
