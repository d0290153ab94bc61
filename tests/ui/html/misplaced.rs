fn main() {
    let _ = tinylinks::tinylinks! {
        <div>
            <svg><g><p>"Label"</p></g></svg>
            <svg>{form([], <p/>)}</svg>
            <noscript><style>"/* </noscript> */"</style></noscript>
        </div>
    };
}
