//! `PRECEDENT_LOG`.

/// What a check of one small file writes to standard error under this filter.
fn log_with(filter: &str) -> String {
    let scratch = crate::scratch();
    scratch.write("a.swift", "let x = a + b * c");
    let output = scratch.command("check").env("PRECEDENT_LOG", filter).output().unwrap();
    assert!(output.status.success());
    String::from_utf8(output.stderr).unwrap()
}

#[test]
fn it_shows_each_query_with_its_key_and_its_time() {
    let log = log_with("precedent=debug");
    let shows =
        |span: &str| log.lines().any(|line| line.contains(span) && line.contains("time.busy"));
    assert!(shows("parse{file=a.swift}"), "{log}");
    assert!(
        shows("fold{item=a.swift, the item with + *}:resolve{operator=* fixity=infix}"),
        "{log}"
    );
}

#[test]
fn the_level_info_leaves_out_the_queries_on_single_items() {
    let log = log_with("precedent=info");
    assert!(log.contains("parse{") && !log.contains("fold{"), "{log}");
}

#[test]
fn a_filter_that_makes_no_sense_is_a_warning() {
    let log = log_with("precedent=loud");
    assert!(log.contains("PRECEDENT_LOG is ignored") && !log.contains("parse{"), "{log}");
}
