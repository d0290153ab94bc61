//! Follows links and submits forms with no server, as a test would.

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let program = tinylinks::tinylinks! {
        fun secret(user) { assert LoggedIn(user); <p>"The answer is 42, " {user}</p> }
        form([user], { event LoggedIn(user); <a href={href(secret(user))}>"Tell me"</a> })
    };
    let login = program.run()?.into_value();
    let home = login.forms()[0].submit(&[("user", "Ada")])?.into_value();
    let secret = home.link("Tell me").ok_or("no such link")?.follow()?;
    println!("{login}\n{home}\n{secret}\nafter {}", secret.events()[0]);
    Ok(())
}
