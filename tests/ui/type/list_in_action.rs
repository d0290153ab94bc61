fn main() {
    let _ = tinylinks::tinylinks! {
        <form action={[1]}/>
    };
}
