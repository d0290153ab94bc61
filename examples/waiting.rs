//! An async extern. The two runs wait side by side, on one thread.

use std::time::Duration;

async fn look_up(city: String) -> i64 {
    println!("asking about {city}");
    tokio::time::sleep(Duration::from_millis(100)).await;
    city.len() as i64 + 10
}

#[tokio::main(flavor = "current_thread")]
async fn main() -> Result<(), tinylinks::RunError> {
    let forecast = |city: &str| {
        tinylinks::tinylinks! {
            extern var city: string = city.to_owned();
            extern async fun degrees(city: string) -> int = look_up;
            <p>{city} ": " {degrees(city)} " °C"</p>
        }
    };
    let (pisa, cambridge) = (forecast("Pisa"), forecast("Cambridge"));
    let (first, second) = tokio::try_join!(pisa.run_async(), cambridge.run_async())?;
    println!("{first}\n{second}");
    Ok(())
}
