//! Requests that meet at the database's one write lock.

use std::path::PathBuf;
use std::sync::{Arc, Mutex};
use std::time::Duration;

use tempfile::TempDir;
use tinylinks::serve::browser::{Browser, Form, Reply};
use tokio::runtime::Builder;
use tracker::{SAMPLE_PASSWORD, Settings};

use crate::fixture::*;
use crate::outside::Outside;

/// Sends the forms while the lock is held, so that each passes its guards before any can write.
///
/// Meanwhile `reader`, who is logged in, must get pages, and no form may have given up.
async fn queue(tracker: &Tracker, reader: &Browser, forms: Vec<Form>) -> Outcome<Vec<Reply>> {
    let mut outside = tracker.outside().await;
    outside.lock().await;
    let send = |form: Form| tokio::spawn(async move { form.submit().await });
    let waiting: Vec<_> = forms.into_iter().map(send).collect();
    // These take far more steps than a form does on its way to the lock.
    for _ in 0..5 {
        assert_says(&private(reader, "").await?, 200, "Log out");
    }
    assert!(!waiting.iter().any(|form| form.is_finished()), "a read waited for a writer to end");

    outside.unlock().await;
    let mut replies = Vec::new();
    for form in waiting {
        replies.push(form.await.unwrap()?);
    }
    Ok(replies)
}

#[tokio::test]
async fn a_read_waits_for_no_writer() -> Outcome {
    // More than a pool has connections.
    const WRITERS: usize = 12;
    let tracker = Tracker::new().await;
    let (reader, writer) = (tracker.user(OWNER).await?, tracker.user(GUEST).await?);
    let issue = private(&writer, "/issues/1").await?;

    let comment = |number| issue.form("Comment")?.fill("comment", &format!("Queued {number}"));
    let comments = (0..WRITERS).map(comment).collect::<Outcome<_>>()?;
    for reply in queue(&tracker, &reader, comments).await? {
        assert_says(&reply, 200, "Queued");
    }
    assert_eq!(private(&reader, "/issues/1").await?.text().matches("Queued").count(), WRITERS);

    Ok(())
}

#[tokio::test]
async fn a_page_that_renews_a_login_waits_for_no_writer() -> Outcome {
    let tracker = Tracker::new().await;
    let (reader, mut outside) = (tracker.user(OWNER).await?, tracker.outside().await);
    outside.run("UPDATE logins SET expires = unixepoch() + 600").await;
    outside.lock().await;
    assert_says(&private(&reader, "").await?, 200, "Log out");
    outside.unlock().await;
    outside.wait_for("SELECT count(*) FROM logins WHERE expires > unixepoch() + 600").await;
    Ok(())
}

/// Two owners demote these two at once. Gives the statuses in order, and how many owners are left.
async fn demote(tracker: &Tracker, targets: [&str; 2]) -> Outcome<(Vec<u16>, i64)> {
    let (first, second) = (tracker.user(OWNER).await?, tracker.user(MEMBER).await?);
    give_role(&first, MEMBER, "Owner").await?;
    let mut forms = Vec::new();
    for ((browser, name), target) in [(&first, OWNER), (&second, MEMBER)].into_iter().zip(targets) {
        forms.push(if target == name {
            leave_form(browser, "Stay as a member").await?
        } else {
            role_form(browser, target, "Guest").await?
        });
    }
    let replies = queue(tracker, &first, forms).await?;
    let mut statuses: Vec<_> = replies.iter().map(|reply| reply.status().as_u16()).collect();
    statuses.sort();
    let owners = "SELECT count(*) FROM roles WHERE project = 'skunkworks' AND role = 'Owner'";
    Ok((statuses, tracker.outside().await.count(owners).await))
}

#[tokio::test]
async fn two_owners_who_demote_each_other_leave_one() -> Outcome {
    assert_eq!(demote(&Tracker::new().await, [MEMBER, OWNER]).await?, (vec![200, 403], 1));
    Ok(())
}

/// Here the rule that a project needs an owner stops neither, so only the guard can.
#[tokio::test]
async fn one_of_them_is_left_beside_a_third_owner_too() -> Outcome {
    let tracker = Tracker::new().await;
    give_role(&tracker.user(OWNER).await?, GUEST, "Owner").await?;
    assert_eq!(demote(&tracker, [MEMBER, OWNER]).await?, (vec![200, 403], 2));
    Ok(())
}

#[tokio::test]
async fn two_owners_who_step_down_at_once_leave_one() -> Outcome {
    assert_eq!(demote(&Tracker::new().await, [OWNER, MEMBER]).await?, (vec![200, 403], 1));
    Ok(())
}

fn lock_is_free(folder: PathBuf) -> bool {
    let probe = async move { Outside::connect(&folder).await.can_write().await };
    let run = || Builder::new_current_thread().enable_all().build().unwrap().block_on(probe);
    std::thread::spawn(run).join().unwrap()
}

/// Each hash starts a blocking thread, which here first tries a write of its own.
///
/// A form that this puts in conflict runs again, and then has the lock from its first query on.
#[test]
fn no_password_is_hashed_under_the_lock() -> Outcome {
    let folder = TempDir::new().unwrap();
    let (path, probes) = (folder.path().to_owned(), Arc::new(Mutex::new(Vec::new())));
    let record = Arc::clone(&probes);
    let runtime = Builder::new_current_thread()
        .enable_all()
        .thread_keep_alive(Duration::ZERO)
        .on_thread_start(move || record.lock().unwrap().push(lock_is_free(path.clone())))
        .build()
        .unwrap();
    let check = |step: &str| {
        let probes = std::mem::take(&mut *probes.lock().unwrap());
        assert!(!probes.is_empty() && !probes.contains(&false), "{step}: {probes:?}");
    };

    runtime.block_on(async {
        let tracker = Tracker::in_folder(folder, Settings::default()).await;
        check("making the samples");
        tracker.outsider().await?;
        check("signing up");
        let owner = tracker.user(OWNER).await?;
        check("logging in");
        password_form(&owner, SAMPLE_PASSWORD, "a new password").await?.submit().await?;
        check("changing a password");
        Ok(())
    })
}

/// The one blocking thread is kept busy, so that no hash ends until the other form has.
#[test]
fn a_form_waits_for_no_hash() -> Outcome {
    let runtime = Builder::new_current_thread().enable_all().max_blocking_threads(1).build();
    runtime.unwrap().block_on(async {
        let tracker = Tracker::new().await;
        let (guest, mut forms) = (tracker.user(GUEST).await?, Vec::new());
        // Of each kind, as many as there are connections for writers.
        for number in 0..10 {
            let (browser, name) =
                (tracker.stranger_at(&format!("10.0.0.{number}")), format!("user-{number}"));
            forms.push(entry(&browser, "/login", OWNER, "a wrong guess").await?);
            forms.push(entry(&browser, "/signup", &name, SAMPLE_PASSWORD).await?);
            forms.push(
                entry(&browser, "/password", OWNER, "a wrong guess")
                    .await?
                    .fill("new", SAMPLE_PASSWORD)?,
            );
        }
        let (release, held) = std::sync::mpsc::channel::<()>();
        tokio::task::spawn_blocking(move || held.recv());
        let send = |form: Form| tokio::spawn(async move { form.submit().await });
        let waiting: Vec<_> = forms.into_iter().map(send).collect();

        for slug in ["first", "second", "third"] {
            let form = guest.open("/new").await?.form("Create")?.fill("slug", slug)?;
            assert_says(&form.fill("title", "Kettle")?.submit().await?, 200, "Kettle Private");
        }
        assert!(!waiting.iter().any(|form| form.is_finished()));
        drop(release);
        for form in waiting {
            assert!(matches!(form.await.unwrap()?.status().as_u16(), 200 | 422));
        }
        Ok(())
    })
}
