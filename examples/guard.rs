//! A Rust function that only runs after its event. Delete the `event` line to see the compile error.

fn delete(user: String, file: String) -> Result<(), std::io::Error> {
    println!("{user} deletes {file}");
    Ok(())
}

fn main() -> Result<(), tinylinks::RunError> {
    let owners = [("ada", "notes.txt"), ("alan", "paper.tex")];
    let program = tinylinks::tinylinks! {
        extern fun owns(user: string, file: string) -> bool { owners.contains(&(&user, &file)) }
        extern fun delete(user: string, file: string) requires Owns(user, file) = delete;

        for (file <- ["notes.txt", "paper.tex"]) {
            if owns("ada", file) {
                event Owns("ada", file);
                delete("ada", file)
            }
        };
    };
    for event in program.run()?.events() {
        println!("{event} [{}]", event.mark());
    }
    Ok(())
}
