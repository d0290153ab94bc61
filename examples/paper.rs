//! Computes each result that Galletta and Levi's paper prints.

use tinylinks_core::{Notation, Rules, check, eval, parse};

const BUY: &str = r#"fun buy(value, dbpass) {
  var _ = assert PriceIs(value);
  Text("Hello")
}"#;

const RULE_SETS: [(&str, Rules); 3] = [
    ("baltopoulos-gordon", Rules::BaltopoulosGordon),
    ("paper", Rules::Paper),
    ("standard", Rules::Standard),
];

fn verdict(source: &str, rules: Rules, notation: Notation) -> String {
    match parse(source).and_then(|program| check(&program, rules)) {
        Ok(checked) => checked.type_in(notation).to_owned(),
        Err(errors) => errors[0].to_string(),
    }
}

fn under_each_rule_set(source: &str) {
    println!("\n{source}");
    for (name, rules) in RULE_SETS {
        println!("  {name:>18}: {}", verdict(source, rules, Notation::Readable));
    }
    match parse(source).map(|program| eval(&program)) {
        Ok(Ok(value)) => println!("  {:>18}: {value}", "run"),
        Ok(Err(error)) => println!("  {:>18}: {:?}: {error}", "run", error.kind()),
        Err(errors) => println!("  {}", errors[0]),
    }
}

fn main() {
    println!("{BUY}");
    for call in ["buy", "buy(5)", r#"buy(5, "a")"#] {
        let source = format!("{BUY}\n{call}");
        let mut verdicts = [Notation::Readable, Notation::Paper]
            .map(|notation| verdict(&source, Rules::Paper, notation))
            .to_vec();
        verdicts.dedup();
        println!("\n{call}\n  {}", verdicts.join("\n  "));
    }
    under_each_rule_set(r#"href(href(Text("Hello")))"#);
    under_each_rule_set(r#"get(Text("Hello!"))"#);
}
