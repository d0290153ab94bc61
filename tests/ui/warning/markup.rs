fn main() {
    let _ = tinylinks::tinylinks! {
        fun greet(name) { <p data-text={name}/> }
        <><base href="/"/> <form action="/?sort=new"/> {form([name], greet(name))}</>
    };
    // Only a build that fails has its output compared.
    compile_error!("this is the only error");
}
