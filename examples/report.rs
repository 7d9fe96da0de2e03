//! Lists a file's assignments and faults: `cargo run --example report -- www/samples/coolant-skid.stp`

use step_inspector::{AssignmentQuery, Options, StepFile, Window};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let path = std::env::args().nth(1).ok_or("usage: report FILE")?;
    let file = StepFile::open(std::fs::read(&path)?, &Options::default())?;
    println!("{} instances", file.summary().instance_count);
    for assignment in file.assignments(&AssignmentQuery::default(), Window::ALL, 5).items {
        let items: Vec<&str> = assignment.items.iter().map(|item| item.label.as_str()).collect();
        let (role, value) = (assignment.role.unwrap_or_default(), assignment.value.unwrap_or_default());
        // `{:?}` escapes any control character that the file holds.
        println!("#{} {:?} {role:?} {value:?} on {items:?}", assignment.id, assignment.kind);
    }
    for found in file.check() {
        println!("{path}:{}:{}: {:?}", found.line, found.column, found.message);
    }
    Ok(())
}
