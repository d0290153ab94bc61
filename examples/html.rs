//! HTML literals, and how holes keep text as text.

fn main() -> Result<(), tinylinks::RunError> {
    let program = tinylinks::tinylinks! {
        fun row(name, site) {
            <li title={name}>{name} {if site != "" { <a href={site}>"site"</a> }}</li>
        }
        <ul>
            {row("Tom & Jerry", "https://example.org")}
            {row("<script>", "javascript:alert(1)")}
            {row("Plain", "")}
        </ul>
    };
    println!("{}", program.run()?);
    Ok(())
}
