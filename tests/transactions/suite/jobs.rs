//! Each call of a job is one transaction.

use tinylinks::RunErrorKind;

use super::fixture::Fixture;

async fn a_job_commits_and_is_not_recorded() {
    let site = Fixture::new().await;
    for _ in 0..2 {
        site.site.run_job("job", ("add_if_free a\nmail ada",)).await.unwrap();
    }
    assert_eq!(site.probe.notes(), ["free", "mail ada of 1", "taken", "mail ada of 1"]);
    assert_eq!(site.records().await, 0);
}

async fn an_abort_or_a_fault_is_an_error_and_rolls_back() {
    let site = Fixture::new().await;
    let aborted = site.site.run_job("job", ("add a\nmail ada\nabort",)).await.unwrap_err();
    assert_eq!(aborted.kind(), RunErrorKind::Aborted);
    assert!(aborted.to_string().starts_with("the job aborted with 403: No, with 1,"), "{aborted}");
    let failed = site.site.run_job("job", ("add a\ndivide",)).await.unwrap_err();
    assert_eq!(failed.kind(), RunErrorKind::Arithmetic);
    site.assert_nothing_saved().await;
    assert!(site.probe.notes().is_empty());
}

async fn two_jobs_at_once_run_as_if_in_turn() {
    let site = Fixture::new().await;
    let job = |item| site.site.run_job("job", (format!("abort_unless_empty\nmeet\nadd {item}"),));
    let (one, other) = tokio::join!(tokio::spawn(job("a")), tokio::spawn(job("b")));
    assert_ne!(one.unwrap().is_ok(), other.unwrap().is_ok());
    assert_eq!(site.items().await.len(), 1);
}

tests! {
    a_job_commits_and_is_not_recorded
    an_abort_or_a_fault_is_an_error_and_rolls_back
    two_jobs_at_once_run_as_if_in_turn
}
